#include <fmt/format.h>

#include <functional>

#include <headcount/audit.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/parallel.hpp>
#include <headcount/detail/progress.hpp>
#include <headcount/prove.hpp>

namespace headcount {
namespace {

template <class Kind>
Kind about_instance(std::size_t index, const Kind& error) {
  return Kind(fmt::format("instance {}: {}", index + 1, error.what()));
}

std::vector<ProofAttempt> attempt_each(
    std::size_t count, unsigned threads, const Control& control,
    const std::function<ProofAttempt(std::size_t, const Control&)>& attempt) {
  const detail::DefaultFloatingPoint floating_point;
  if (count == 1) {
    return {attempt(0, control)};
  }
  std::vector<ProofAttempt> attempts(count);
  const detail::Reporter progress(control, "prove");
  detail::parallel_for(
      count, threads,
      [&](std::size_t i) {
        try {
          attempts[i] = attempt(i, {.force = control.force});
        } catch (const InputError& error) {
          throw about_instance(i, error);
        } catch (const LimitError& error) {
          throw about_instance(i, error);
        } catch (const NoOptimumError& error) {
          throw about_instance(i, error);
        }
      },
      [&](std::size_t finished) { progress.part(finished - 1, count)(1); });
  return attempts;
}

}  // namespace

std::vector<ProofAttempt> prove_all(const std::vector<Instance>& instances, unsigned threads,
                                    const Control& control) {
  return attempt_each(instances.size(), threads, control, [&](std::size_t i, const Control& each) {
    return ProofAttempt{.proof = prove(instances[i], each)};
  });
}

std::vector<ProofAttempt> prove_all(const std::vector<Instance>& instances,
                                    const std::vector<ClaimedResult>& results, unsigned threads,
                                    const Control& control) {
  const std::vector<const ClaimedResult*> matches = match_results(instances, results);
  return attempt_each(instances.size(), threads, control, [&](std::size_t i, const Control& each) {
    return matches[i] == nullptr ? ProofAttempt{.reason = "the result is missing"}
                                 : prove(instances[i], *matches[i], each);
  });
}

}  // namespace headcount
