#pragma once

#include <nlohmann/json.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "workspace.hpp"

namespace headcount::testing {

/// Runs commands on the made-up employers of the reference data.
struct Employers : Workspace {
  static std::string employer(const std::string& name) {
    return " data/employers.jsonl --select " + name + " ";
  }

  /// The stdout of a line that must succeed, and may warn.
  std::string answer(const std::string& line) const {
    const Ran ran = run(line);
    INFO(line << '\n' << ran.err);
    REQUIRE(ran.status == 0);
    return ran.out;
  }

  static std::vector<nlohmann::json> each_line(const std::string& text) {
    std::vector<nlohmann::json> values;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
      values.push_back(nlohmann::json::parse(line));
    }
    return values;
  }

  std::vector<nlohmann::json> results(const std::string& line) const {
    return each_line(answer(line + " --format json"));
  }
  nlohmann::json result(const std::string& line) const { return results(line).at(0); }
};

}  // namespace headcount::testing
