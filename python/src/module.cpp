#include <exception>

#include <headcount/error.hpp>
#include <headcount/limits.hpp>
#include <headcount/milp/errors.hpp>
#include <headcount/result_json.hpp>
#include <headcount/words.hpp>

#include "parts.hpp"

namespace headcount::python {
namespace {

void raise_as(const char* name, const Error& error) {
  const nb::object raised =
      call_function("headcount._messages", "error_of", name, printable(error.what()));
  PyErr_SetObject(raised.type().ptr(), raised.ptr());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise_as("InputError", error);
  } catch (const LimitError& error) {
    raise_as("LimitError", error);
  } catch (const NoOptimumError& error) {
    raise_as("NoOptimumError", error);
  } catch (const Cancelled& error) {
    raise_as("Cancelled", error);
  } catch (const milp::SolverError& error) {
    raise_as("SolverError", error);
  } catch (const milp::TimeLimitError& error) {
    raise_as("TimeLimitError", error);
  } catch (const Error& error) {
    raise_as("Error", error);
  }
}

void bind_numbers(nb::module_& core) {
  core.attr("max_level") = max_level;
  core.attr("max_digits") = max_digits;
  core.def("fraction_text", [](nb::handle value) { return rational_from(value, "value").str(); });
  core.def("decimal_text", [](nb::handle value, int digits) {
    return to_decimal(rational_from(value, "value"), digits);
  });
  core.def("show_fraction",
           [](nb::handle value) { return show_fraction(rational_from(value, "value")); });
  core.def("nearest_double", [](nb::handle value, std::string_view name) {
    return to_double(rational_from(value, name));
  });
  core.def("show_cost", [](double cost, double low, double high) {
    return show_proved_cost(cost, {low, high});
  });
}

}  // namespace
}  // namespace headcount::python

NB_MODULE(_core, core) {
  using namespace headcount::python;
  nb::set_leak_warnings(false);  // A plan that the host still holds at exit is no fault of ours.
  nb::register_exception_translator(translate);
  core.attr("version") = HEADCOUNT_VERSION;
  bind_numbers(core);
  bind_plans(core);
  bind_solving(core);
  bind_checks(core);
  bind_audits(core);
  bind_estimates(core);
  bind_milp(core);
}
