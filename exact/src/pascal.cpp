#include "pascal.hpp"

#include <algorithm>

#include "pascal_kernels.hpp"

// Pass j of Pascal's rule adds f(k - 1) to f(k) for all k >= j. A big-number addition is bound by
// its chain of carries. So each number is cut into 32-bit digits in 64-bit words, where 30 passes
// fit without a carry, and SIMD adds many digits at once.

namespace headcount::detail {
namespace {

using pascal::digit_bits;
using pascal::strip_width;
using pascal::Word;

constexpr std::size_t digits_per_limb = GMP_NUMB_BITS / digit_bits;
static_assert(GMP_NUMB_BITS % digit_bits == 0 && strip_width % digits_per_limb == 0);

/// The digits of all numbers, in strips that each hold `strip_width` digits of every number and so
/// stay in cache. Digit d is in strip d % strips, at place d / strips.
class Digits {
 public:
  explicit Digits(const std::vector<Integer>& numbers) : count_(numbers.size()) {
    const Integer& largest = *std::max_element(numbers.begin(), numbers.end());
    // Each pass at most doubles a number.
    const std::size_t bits = mpz_sizeinbase(largest.backend().data(), 2) + count_;
    const std::size_t strips = bits / (digit_bits * strip_width) + 1;
    offsets_.reserve(strips * strip_width);
    for (std::size_t digit = 0; digit < strips * strip_width; ++digit) {
      offsets_.push_back(digit % strips * strip_size() + digit / strips);
    }
    words_.resize(strips * strip_size());
    for (std::size_t row = 0; row < numbers.size(); ++row) {
      write(row, numbers[row].backend().data());
    }
  }

  /// The next `pascal::passes` passes, after `done` of them.
  void add_neighbours(std::size_t done) {
    const std::size_t rows = std::max(count_ - done, pascal::passes);
    for (std::size_t strip = 0; strip < words_.size(); strip += strip_size()) {
      pascal::add_neighbours(&words_[strip + done * strip_width], rows);
    }
  }

  /// Brings every digit from row `first` on below 2^33.
  void carry(std::size_t first) {
    const std::size_t skipped = first * strip_width;
    const std::size_t count = count_ * strip_width - skipped;
    // The last strip carries into the next place of the first. Its last place has nothing to carry.
    const Word* const last = &words_[words_.size() - strip_size() + skipped];
    carries_.assign(count, 0);
    std::transform(last, last + count - 1, carries_.begin() + 1,
                   [](Word word) { return word >> digit_bits; });
    for (std::size_t strip = 0; strip < words_.size(); strip += strip_size()) {
      pascal::carry(&words_[strip + skipped], carries_.data(), count);
    }
  }

  void read(std::size_t row, mpz_ptr number) const {
    const Word* const words = &words_[row * strip_width];
    const auto size = static_cast<mp_size_t>(offsets_.size() / digits_per_limb);
    constexpr mp_size_t room = 32;  // Numbers keep growing, and reallocating would dominate.
    mp_limb_t* limb = mpz_limbs_write(number, (size / room + 1) * room);
    Word carry = 0;
    for (std::size_t digit = 0; digit < offsets_.size(); digit += digits_per_limb) {
      Word joined = 0;
      for (std::size_t j = 0; j < digits_per_limb; ++j) {
        carry += words[offsets_[digit + j]];
        joined |= (carry & pascal::digit_mask) << j * digit_bits;
        carry >>= digit_bits;
      }
      *limb++ = static_cast<mp_limb_t>(joined);
    }
    mpz_limbs_finish(number, size);
  }

 private:
  /// The last passes run on into spare rows, which nobody reads.
  std::size_t strip_size() const { return (count_ + pascal::passes) * strip_width; }

  void write(std::size_t row, mpz_srcptr number) {
    Word* const words = &words_[row * strip_width];
    const mp_limb_t* const limbs = mpz_limbs_read(number);
    for (std::size_t i = 0, size = mpz_size(number); i < size; ++i) {
      for (std::size_t j = 0; j < digits_per_limb; ++j) {
        words[offsets_[digits_per_limb * i + j]] = limbs[i] >> j * digit_bits & pascal::digit_mask;
      }
    }
  }

  std::size_t count_;
  std::vector<std::size_t> offsets_;
  std::vector<Word> words_;
  std::vector<Word> carries_;
};

}  // namespace

void binomial_transform(std::vector<Integer>& f, const Reporter& report) {
  constexpr std::size_t passes_between_carries = 30;  // Digits below 2^33 stay below 2^63.
  static_assert(passes_between_carries % pascal::passes == 0);
  Digits digits(f);
  for (std::size_t done = 0; done + 1 < f.size(); done += pascal::passes) {
    if (done > 0 && done % passes_between_carries == 0) {
      digits.carry(done);
      const double left = 1 - static_cast<double>(done) / static_cast<double>(f.size());
      report(1 - left * left);
    }
    digits.add_neighbours(done);
  }
  for (std::size_t row = 0; row < f.size(); ++row) {
    digits.read(row, f[row].backend().data());
  }
}

}  // namespace headcount::detail
