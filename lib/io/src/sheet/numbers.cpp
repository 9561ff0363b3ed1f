#include "sheet/numbers.hpp"

#include <fmt/format.h>

#include <headcount/detail/validation.hpp>

#include "text.hpp"

namespace headcount::detail {
namespace {

bool is_rate(std::string_view field) { return field == "turnover" || field == "discount"; }

bool is_staff(std::string_view field) {
  return field == "required_staff" || field == "initial_staff";
}

const char* name_of(DecimalMark mark) { return mark == DecimalMark::point ? "point" : "comma"; }

void check_range(std::string_view field, const Number& value) {
  if (is_staff(field)) {
    check_level({field}, whole_number(value, field));
  } else if (field == "turnover") {
    check_probability({field}, value);
  } else if (field == "discount") {
    check_positive_probability({field}, value);
  } else {
    check_cost({field}, value);
  }
}

// Whether a cell with no percent sign is above 1, and so cannot be a fraction.
bool is_bare_percentage(const CellNumber& cell, std::string_view field) {
  const std::string& digits = cell.with_point.empty() ? cell.with_comma : cell.with_point;
  return cell.is_number() && !cell.percent && Number::parse(digits, field) > 1;
}

}  // namespace

SheetNumbers::SheetNumbers(const Sheet& sheet, DecimalMark stated)
    : sheet_(sheet), mark_(stated), mark_is_stated_(stated != DecimalMark::detect) {
  for (std::size_t i = 0; i < sheet.rows.size(); ++i) {
    for (const SheetColumn& column : sheet.columns) {
      if (column.heading.holds_numbers()) {
        at_place(sheet.place(column, i), [&] { survey(column, i); });
      }
    }
  }
}

void SheetNumbers::survey(const SheetColumn& column, std::size_t period_index) {
  const std::string& text = column.cells[period_index];
  const CellNumber cell = split_number(text);
  if (column.heading.in_percent && is_bare_percentage(cell, column.heading.field)) {
    in_percentages_.insert(column.index);
  }
  if (cell.is_number() && !cell.currency.empty()) {
    if (currency_.empty()) {
      currency_ = cell.currency;
      currency_source_ = sheet_.place(column, period_index);
    } else if (cell.currency != currency_) {
      throw InputError(column.heading.field, in_quotes(text),
                       "in the same currency as " + currency_source_);
    }
  }
  if (cell.with_point.empty() == cell.with_comma.empty()) {
    return;
  }
  const DecimalMark shown = cell.with_comma.empty() ? DecimalMark::point : DecimalMark::comma;
  if (mark_ == DecimalMark::detect) {
    mark_ = shown;
    mark_source_ = sheet_.place(column, period_index);
  } else if (shown != mark_) {
    throw InputError(column.heading.field, in_quotes(text),
                     fmt::format("written with a decimal {}, as {}", name_of(mark_),
                                 mark_is_stated_ ? "--decimal-mark says" : "in " + mark_source_));
  }
}

std::string SheetNumbers::spelling(const SheetColumn& column, std::size_t period_index,
                                   const CellNumber& cell) {
  if (mark_ != DecimalMark::detect || !cell.is_ambiguous()) {
    return mark_ == DecimalMark::comma ? cell.with_comma : cell.with_point;
  }
  // The cell is like 1,500 or 1.500, and no other cell tells which mark the sheet uses.
  const std::string& text = column.cells[period_index];
  const bool has_comma = cell.with_comma.find('.') != std::string::npos;
  const std::string& grouped = has_comma ? cell.with_point : cell.with_comma;
  const std::string& decimal = has_comma ? cell.with_comma : cell.with_point;
  const bool staff = is_staff(column.heading.field);
  const bool by_delimiter = sheet_.delimiter == ',' && (has_comma || !staff);
  const bool by_wholeness = sheet_.delimiter != ',' && staff && !decimal.ends_with("000");
  if (!by_delimiter && !by_wholeness) {
    throw InputError(fmt::format(
        "{} is {}, which could be {} or {}; say which with --decimal-mark point or comma",
        column.heading.field, in_quotes(text), grouped, Number::parse(decimal).to_string()));
  }
  const std::string& chosen = by_delimiter ? cell.with_point : grouped;
  if (assumption_.empty()) {
    assumption_ = fmt::format("{}: {} was read as {}, since {}; --decimal-mark can say otherwise",
                              sheet_.place(column, period_index), in_quotes(text), chosen,
                              by_delimiter ? "commas separate the cells" : "staff are whole");
  }
  return chosen;
}

Number SheetNumbers::read(const SheetColumn& column, std::size_t period_index) {
  const std::string_view field = column.heading.field;
  const std::string& text = column.cells[period_index];
  if (text.empty()) {
    throw InputError(field, "empty", "a number");
  }
  const CellNumber cell = split_number(text);
  if (!cell.is_number()) {
    throw InputError(field, in_quotes(text), "a number");
  }
  if (cell.percent && !is_rate(field)) {
    throw InputError(field, in_quotes(text), "a number, not a percentage");
  }
  if (!cell.currency.empty() && (is_rate(field) || is_staff(field))) {
    throw InputError(field, in_quotes(text), "a number, not an amount of money");
  }
  const std::string digits = spelling(column, period_index, cell);
  Number value = Number::parse(digits, field);
  if (column.heading.in_percent && !cell.percent && value != 0) {
    if (value <= 1 && !in_percentages_.contains(column.index)) {
      throw InputError(
          fmt::format("{0} is {1} under a heading in %, which could be {1}% or the "
                      "fraction {1}; put % in the cell or take it out of the heading",
                      field, digits.substr(0, 40)));
    }
    value = Number::parse(digits + "%", field);
  }
  check_range(field, value);
  return value;
}

Number SheetNumbers::at(const SheetColumn& column, std::size_t period_index) {
  return at_place(sheet_.place(column, period_index), [&] { return read(column, period_index); });
}

}  // namespace headcount::detail
