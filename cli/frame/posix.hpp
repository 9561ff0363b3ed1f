#pragma once

// All that the command asks of the system beyond the standard library.

namespace headcount::cli {

bool stderr_is_terminal();

/// Sets up what belongs to the whole process, which only the command may touch. Ctrl-C and a lack
/// of memory then end it with one line, and a failed write is an error instead of a signal.
void prepare_process();

}  // namespace headcount::cli
