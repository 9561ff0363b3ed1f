#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string_view>

#include <headcount/detail/floating_point.hpp>
#include <headcount/error.hpp>
#include <headcount/milp/linear_program.hpp>

namespace headcount::milp {
namespace {

// Readers have fixed buffers, and take what overflows a comment's line as part of the model.
constexpr std::size_t line_width = 100;

void write_comment(std::string& out, std::string_view text) {
  std::size_t line_start = out.size();
  out += "\\ ";
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    const bool continues_utf8 = (byte & 0xc0U) == 0x80U;
    if (out.size() - line_start >= line_width + (continues_utf8 ? 3 : 0)) {
      out += "\n\\ ";
      line_start = out.size() - 2;
    }
    if (byte < ' ' || byte == 0x7f) {
      out += fmt::format("\\x{:02x}", byte);
    } else {
      out += character;
    }
  }
  out += '\n';
}

const std::string& identifier(const std::string& name) {
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto is_allowed = [&](char c) {
    return is_letter(c) || (c >= '0' && c <= '9') || c == '_';
  };
  if (name.empty() || name.size() > line_width || !is_letter(name.front()) ||
      !std::all_of(name.begin(), name.end(), is_allowed)) {
    throw InputError("a name in the linear program", name,
                     "a letter and then up to 99 letters, digits and underscores");
  }
  return name;
}

std::string number(double value) {
  if (!std::isfinite(value)) {
    throw InputError("a number in the linear program", fmt::format("{}", value), "finite");
  }
  return fmt::format("{}", value + 0.0);  // Adding zero turns -0 into 0.
}

void write_sum(std::string& out, const std::string& name, const std::vector<Term>& terms,
               const std::vector<Variable>& variables) {
  std::size_t line_start = out.size();
  out += ' ' + identifier(name) + ':';
  if (terms.empty()) {
    throw InputError("the number of terms in " + name, "0", "at least 1");
  }
  for (const auto& [variable, coefficient] : terms) {
    if (variable >= variables.size()) {
      throw InputError("a variable's index in " + name, std::to_string(variable),
                       "below " + std::to_string(variables.size()));
    }
    if (out.size() - line_start >= line_width) {
      out += "\n ";
      line_start = out.size();
    }
    out += fmt::format(" {} {} {}", coefficient < 0 ? '-' : '+', number(std::abs(coefficient)),
                       identifier(variables[variable].name));
  }
}

const char* symbol(Sense sense) {
  if (sense == Sense::equal) {
    return "=";
  }
  return sense == Sense::at_most ? "<=" : ">=";
}

}  // namespace

std::string to_lp_format(const LinearProgram& program) {
  const detail::DefaultFloatingPoint floating_point;
  std::string out;
  for (const std::string& comment : program.comments) {
    write_comment(out, comment);
  }

  std::vector<Term> objective;
  std::string bounds, binaries;
  for (const Variable& variable : program.variables) {
    objective.push_back({objective.size(), variable.cost});
    if (variable.binary) {
      binaries += ' ' + variable.name + '\n';
    } else {
      bounds += fmt::format(" {} <= {} <= {}\n", number(variable.lower), variable.name,
                            number(variable.upper));
    }
  }
  out += "Minimize\n";
  write_sum(out, "cost", objective, program.variables);
  out += "\nSubject To\n";
  for (const Constraint& row : program.constraints) {
    write_sum(out, row.name, row.terms, program.variables);
    out += fmt::format(" {} {}\n", symbol(row.sense), number(row.bound));
  }
  out += "Bounds\n" + bounds + "Binaries\n" + binaries + "End\n";
  return out;
}

}  // namespace headcount::milp
