#pragma once

#include <map>
#include <string>
#include <vector>

#include <headcount/claimed_result.hpp>

#include "frame/batch.hpp"

namespace headcount::cli {

/// The policies in a file. One serves every instance. Several are matched to the instances by name
/// when each has its own, and otherwise by order.
class PolicyFile {
 public:
  /// `path` may instead be a pair such as "42,64", unless a file has that name.
  explicit PolicyFile(const std::string& path);

  /// Throws InputError when there is no policy for the job, or it does not fit.
  Policy policy_for(const Job& job) const;

 private:
  std::size_t index_for(const Job& job) const;

  std::string source_;
  std::vector<ClaimedResult> policies_;
  std::map<std::string, std::size_t> index_by_name_;
};

}  // namespace headcount::cli
