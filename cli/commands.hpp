#pragma once

#include <memory>
#include <vector>

#include "frame/command.hpp"

namespace headcount::cli {

std::shared_ptr<Command> solve_command();
std::shared_ptr<Command> check_command();

/// Every subcommand, in the order of `--help`.
inline std::vector<std::shared_ptr<Command>> all_commands() {
  return {
      solve_command(),
      check_command(),
  };
}

}  // namespace headcount::cli
