#pragma once

#include "values.hpp"

/// \file
/// The parts of headcount._core. Their signatures are in headcount/_core.pyi.

namespace headcount::python {

void bind_plans(nb::module_& core);
void bind_solving(nb::module_& core);
void bind_checks(nb::module_& core);
void bind_audits(nb::module_& core);
void bind_estimates(nb::module_& core);
void bind_milp(nb::module_& core);

}  // namespace headcount::python
