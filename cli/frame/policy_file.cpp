#include "frame/policy_file.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <system_error>
#include <utility>

namespace headcount::cli {
namespace {

std::vector<ClaimedResult> policies_at(const std::string& path) {
  const std::size_t comma = path.find(',');
  if (std::error_code unknown; comma == std::string::npos ||
                               path.find_first_not_of("0123456789, ()") != std::string::npos ||
                               std::filesystem::exists(path, unknown)) {
    return read_with(read_policies, path);
  }
  const auto level = [](const char* name, std::string digits) {
    digits.erase(0, digits.find_first_not_of("( "));
    digits.erase(digits.find_last_not_of(") ") + 1);
    return static_cast<Level>(Options::parse_whole(name, digits, 0, max_level));
  };
  const PeriodPolicy pair{level("s in --policy", path.substr(0, comma)),
                          level("S in --policy", path.substr(comma + 1))};
  return {{.policy = Policy{pair}, .same_in_every_period = true}};
}

}  // namespace

PolicyFile::PolicyFile(const std::string& path) : source_(source_name(path)) {
  for (ClaimedResult& result : policies_at(path)) {
    if (!result.name.empty()) {
      index_by_name_.emplace(result.name, policies_.size());
    }
    policies_.push_back(std::move(result));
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

Policy PolicyFile::policy_for(const Job& job) const {
  try {
    Policy policy = policies_[index_for(job)].policy_for(job.instance).value_or(Policy{});
    validate(policy, job.instance);
    return policy;
  } catch (const Error& error) {
    throw InputError(source_ + ": " + error.what());
  }
}

}  // namespace headcount::cli
