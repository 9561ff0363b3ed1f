#include "frame/policy_file.hpp"

#include <fmt/format.h>

#include <utility>

namespace headcount::cli {

PolicyFile::PolicyFile(const std::string& path) : source_(source_name(path)) {
  for (ClaimedResult& result : read_with(read_policies, path)) {
    if (!result.name.empty()) {
      index_by_name_.emplace(result.name, policies_.size());
    }
    policies_.push_back(std::move(result.policy).value_or(Policy{}));
  }
}

std::size_t PolicyFile::index_for(const Job& job) const {
  if (policies_.size() == 1) {
    return 0;
  }
  const std::string& name = job.instance.name();
  if (index_by_name_.size() == policies_.size() && !name.empty()) {
    const auto found = index_by_name_.find(name);
    if (found == index_by_name_.end()) {
      throw InputError(fmt::format("no policy is named \"{}\"", name));
    }
    return found->second;
  }
  if (policies_.size() != job.count) {
    throw InputError("the number of policies", std::to_string(policies_.size()),
                     "1, or the number of instances, unless they are matched by name");
  }
  return job.index;
}

const Policy& PolicyFile::policy_for(const Job& job) const {
  try {
    const Policy& policy = policies_[index_for(job)];
    validate(policy, job.instance);
    return policy;
  } catch (const Error& error) {
    throw InputError(source_ + ": " + error.what());
  }
}

}  // namespace headcount::cli
