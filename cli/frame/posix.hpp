#pragma once

// All that the command asks of the system beyond the standard library.

namespace headcount::cli {

bool stderr_is_terminal();

/// Makes a failed write return an error, which can be cleaned up and reported, and raise no signal.
void survive_failed_writes();

}  // namespace headcount::cli
