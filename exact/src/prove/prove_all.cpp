
#include <functional>

#include <headcount/audit.hpp>
#include <headcount/batch.hpp>
#include <headcount/prove.hpp>

namespace headcount {
namespace {

std::vector<ProofAttempt> attempt_each(
    std::size_t count, unsigned threads, const Control& control,
    const std::function<ProofAttempt(std::size_t, const Control&)>& attempt) {
  std::vector<ProofAttempt> attempts(count);
  run_batch(count, threads, control, "prove",
            [&](std::size_t i, const Control& each) { attempts[i] = attempt(i, each); });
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
