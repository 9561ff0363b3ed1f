#include "linear_system.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

// Dixon's method: factor A once modulo m, find x modulo m, m², m³, ... one digit at a time, and
// read the fractions off as soon as they solve the system.

namespace headcount::detail {
namespace {

using IntegerRow = std::vector<Integer>;

Integer residue(const Integer& value, const Integer& modulus) {
  Integer result;
  mpz_mod(result.backend().data(), value.backend().data(), modulus.backend().data());
  return result;
}

/// `start` less the sum of row[j] x[j], for j from `from` up to before `to`.
Integer less_products(Integer start, const IntegerRow& row, const IntegerRow& x, std::size_t from,
                      std::size_t to) {
  for (std::size_t j = from; j < to; ++j) {
    mpz_submul(start.backend().data(), row[j].backend().data(), x[j].backend().data());
  }
  return start;
}

/// A = L U modulo m, with the rows reordered. The diagonal holds the inverses of the pivots.
struct Factors {
  Integer modulus;
  std::vector<IntegerRow> rows;
  std::vector<std::size_t> order;

  /// There are none if A is singular modulo m.
  static std::optional<Factors> of(std::vector<IntegerRow> rows, const Integer& modulus,
                                   const Reporter& report) {
    const std::size_t n = rows.size();
    std::vector<std::size_t> order(n);
    std::iota(order.begin(), order.end(), 0);
    for (std::size_t k = 0; k < n; ++k) {
      report(0);
      Integer inverse;
      std::size_t pivot = k;
      while (pivot < n && mpz_invert(inverse.backend().data(), rows[pivot][k].backend().data(),
                                     modulus.backend().data()) == 0) {
        ++pivot;
      }
      if (pivot == n) {
        return std::nullopt;
      }
      std::swap(rows[k], rows[pivot]);
      std::swap(order[k], order[pivot]);
      rows[k][k] = inverse;
      for (Integer& entry : rows[k]) {
        entry = residue(entry, modulus);
      }
      for (std::size_t i = k + 1; i < n; ++i) {
        rows[i][k] = residue(rows[i][k] * inverse, modulus);
        for (std::size_t j = k + 1; j < n; ++j) {
          mpz_submul(rows[i][j].backend().data(), rows[i][k].backend().data(),
                     rows[k][j].backend().data());
        }
      }
    }
    return Factors{modulus, std::move(rows), std::move(order)};
  }

  IntegerRow solve(const IntegerRow& b) const {
    const std::size_t n = rows.size();
    IntegerRow x(n);
    for (std::size_t i = 0; i < n; ++i) {
      x[i] = residue(less_products(b[order[i]], rows[i], x, 0, i), modulus);
    }
    for (std::size_t i = n; i-- > 0;) {
      x[i] = residue(less_products(x[i], rows[i], x, i + 1, n) * rows[i][i], modulus);
    }
    return x;
  }
};

/// Only the finitely many primes that divide the determinant fail. A modulus about as long as the
/// entries makes the fewest and most efficient products.
Factors factorise(const std::vector<IntegerRow>& A, const Reporter& report) {
  constexpr std::size_t prime_bits = 64;
  const std::size_t bits = std::min<std::size_t>(mpz_sizeinbase(A[0][0].backend().data(), 2), 2048);
  for (Integer prime = Integer(1) << (prime_bits - 1);;) {
    mpz_nextprime(prime.backend().data(), prime.backend().data());
    if (auto factors =
            Factors::of(A, pow(prime, static_cast<unsigned>(bits / prime_bits + 1)), report)) {
      return std::move(*factors);
    }
  }
}

/// The least d for which d × value is congruent to a number of size `most` or less.
Integer denominator_of(const Integer& value, const Integer& modulus, const Integer& most,
                       const Reporter& report) {
  Integer larger = modulus;
  Integer smaller = residue(value, modulus);
  Integer before = 0;
  Integer result = 1;
  Integer quotient;
  for (std::size_t steps = 1; smaller > most; ++steps) {
    if (steps % 4096 == 0) {
      report(0);
    }
    mpz_tdiv_qr(quotient.backend().data(), larger.backend().data(), larger.backend().data(),
                smaller.backend().data());
    mpz_addmul(before.backend().data(), quotient.backend().data(), result.backend().data());
    larger.swap(smaller);
    before.swap(result);
  }
  return result;
}

/// The solution, if `x` has enough of its digits.
std::optional<Fractions> fractions_of(IntegerRow x, const Integer& modulus,
                                      const std::vector<IntegerRow>& A, const IntegerRow& b,
                                      const Reporter& report) {
  const Integer most = sqrt(modulus / 2);
  Integer common = 1;
  for (const Integer& value : x) {
    common *= denominator_of(value * common, modulus, most, report);
    if (common > most) {
      return std::nullopt;
    }
  }
  for (Integer& value : x) {
    value = residue(value * common + most, modulus) - most;
  }
  for (std::size_t i = 0; i < x.size(); ++i) {
    report(0);
    if (less_products(b[i] * common, A[i], x, 0, x.size()) != 0) {
      return std::nullopt;
    }
  }
  return Fractions{std::move(x), std::move(common)};
}

}  // namespace

Fractions solve_linear(const std::vector<IntegerRow>& A, const IntegerRow& b,
                       const Reporter& report) {
  const Factors factors = factorise(A, report);
  IntegerRow x(b.size());
  IntegerRow left = b;  // (b - A x) / power.
  Integer power = 1;
  for (std::size_t digits = 1, next_try = 2;; ++digits) {
    report(0);
    const IntegerRow digit = factors.solve(left);
    for (std::size_t i = 0; i < x.size(); ++i) {
      x[i] += digit[i] * power;
      left[i] = less_products(left[i], A[i], digit, 0, x.size()) / factors.modulus;
    }
    power *= factors.modulus;
    if (digits == next_try) {
      if (auto solution = fractions_of(x, power, A, b, report)) {
        return std::move(*solution);
      }
      next_try += next_try / 2;
    }
  }
}

}  // namespace headcount::detail
