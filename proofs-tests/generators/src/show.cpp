#include <string>

#include <headcount/generators.hpp>

namespace headcount {
namespace {

std::string json(Level level) { return std::to_string(level); }

/// Most JSON readers round a number to double, so only a short decimal goes without quotes.
std::string json(const Number& number) {
  const std::string text = number.to_string();
  return text.size() <= 15 && text.find_first_of("/e") == std::string::npos ? text
                                                                            : '"' + text + '"';
}

template <class Value>
std::string json(const std::vector<Value>& values) {
  std::string text;
  for (const Value& value : values) {
    text.append(text.empty() ? "" : ", ").append(json(value));
  }
  return '[' + text + ']';
}

std::string json(const PerPeriod& each) {
  return each.values.size() == 1 ? json(each.values.front()) : json(each.values);
}

}  // namespace

void showValue(const Instance& instance, std::ostream& out) {
  const InstanceData& data = instance.data();
  out << R"({"required_staff": )" << json(data.required_staff)  //
      << R"(, "turnover": )" << json(data.turnover)             //
      << R"(, "fixed_cost": )" << json(data.fixed_cost)         //
      << R"(, "hire_cost": )" << json(data.hire_cost)           //
      << R"(, "salary": )" << json(data.salary)                 //
      << R"(, "penalty": )" << json(data.penalty)               //
      << R"(, "initial_staff": )" << json(data.initial_staff)   //
      << R"(, "discount": )" << json(data.discount) << '}';
}

void showValue(const Number& number, std::ostream& out) { out << number.to_string(); }

void gen::showValue(const KConvexFunction& function, std::ostream& out) {
  out << "K = " << function.K << ", f = ";
  rc::show(function.values, out);
}

}  // namespace headcount
