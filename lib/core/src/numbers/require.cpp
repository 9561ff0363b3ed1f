#include <headcount/detail/validation.hpp>
#include <headcount/require.hpp>

namespace headcount {

void require_not_negative(std::string_view name, const Number& value) {
  detail::check_cost({name}, value);
}

void require_probability(std::string_view name, const Number& value) {
  detail::check_probability({name}, value);
}

}  // namespace headcount
