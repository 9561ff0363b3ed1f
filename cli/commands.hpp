#pragma once

#include <memory>
#include <vector>

#include "frame/command.hpp"

namespace headcount::cli {

std::shared_ptr<Command> solve_command();
std::shared_ptr<Command> table_command();
std::shared_ptr<Command> evaluate_command();
std::shared_ptr<Command> audit_command();
std::shared_ptr<Command> report_command();
std::shared_ptr<Command> estimate_command();
std::shared_ptr<Command> check_command();
std::shared_ptr<Command> refute_command();
std::shared_ptr<Command> prove_command();
std::shared_ptr<Command> approximate_command();
std::shared_ptr<Command> study_command();

/// Every subcommand, in the order of `--help`.
inline std::vector<std::shared_ptr<Command>> all_commands() {
  return {
      solve_command(),  table_command(),       evaluate_command(), audit_command(),
      report_command(), estimate_command(),    check_command(),    refute_command(),
      prove_command(),  approximate_command(), study_command(),
  };
}

}  // namespace headcount::cli
