#pragma once

#include "layout/layout.hpp"

namespace headcount::detail {

/// A slip in a team's name would make two plans of one. So this throws InputError when two names
/// differ only in case, spaces or a last full stop, and notes plans of unequal length.
void check_plans_are_whole(const Layout& layout, Notes& notes);

}  // namespace headcount::detail
