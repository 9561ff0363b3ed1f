#include "plan/numbers.hpp"

#include <fmt/format.h>

#include <headcount/rational.hpp>

#include "text.hpp"

namespace headcount::detail {
namespace {

bool is_whole_kind(const PlanField& field) {
  return field.kind != FieldKind::rate && field.kind != FieldKind::money;
}

bool is_text_to_parse(const PlanField& field) {
  return holds_list(field) || field.kind == FieldKind::regime;
}

const char* name_of(DecimalMark mark) { return mark == DecimalMark::point ? "point" : "comma"; }

// Takes a cell apart, without the span in "36%/year".
CellNumber number_in(const PlanField& field, const Cell& cell, int& spans) {
  std::string_view text = cell.text;
  if (const int own = take_unit(field, text); text.size() < cell.text.size()) {
    spans = own;
  }
  CellNumber number = split_number(text);
  if (cell.kind == CellKind::stored) {
    number.with_comma = number.with_point;
  }
  return number;
}

// Whether a cell with no percent sign is above 1, and so cannot be a fraction.
bool is_bare_percentage(const CellNumber& cell, std::string_view field) {
  const std::string& digits = cell.with_point.empty() ? cell.with_comma : cell.with_point;
  return cell.is_number() && !cell.percent && Number::parse(digits, field) > 1;
}

}  // namespace

std::vector<const Column*> value_columns(const SheetTable& table, const Request& request) {
  std::vector<const Column*> columns;
  for (const Column& column : table.columns) {
    if (column.heading.holds_numbers() && !request.supplies(*column.heading.field)) {
      columns.push_back(&column);
    }
  }
  return columns;
}

SheetNumbers::SheetNumbers(const Layout& layout, const Request& request, Notes& notes)
    : delimiter_(layout.front().grid.is_records ? ',' : layout.front().grid.delimiter),
      rounding_(request.options.round_staff),
      mark_(request.options.decimal_mark) {
  for (const SheetTable& table : layout) {
    const std::vector<const Column*> columns = value_columns(table, request);
    for (const PlanRows& plan : table.plans) {
      for (const GridRow* const row : plan.periods) {
        for (const Column* const column : columns) {
          const auto place = [&table, row, column] {
            return table.grid.place(row->number, column->index);
          };
          at_place(place, [&] { survey(*column, row->at(column->index), place); });
        }
      }
    }
    for (const Column* const column : columns) {
      if (column->heading.unit.lost_sign && in_percentages_.contains(column)) {
        notes.push_back(fmt::format(
            "the heading {} seems to have lost its %, and its values pass 1, so they were read as "
            "percentages",
            in_quotes(column->title)));
      }
    }
  }
  if (mark_ == DecimalMark::detect && assumption_) {
    notes.push_back(assumption_());
  }
}

void SheetNumbers::survey(const Column& column, const Cell& cell, const Place& place) {
  const PlanField& field = *column.heading.field;
  if (is_text_to_parse(field)) {
    return;
  }
  int spans = 0;
  const CellNumber number = number_in(field, cell, spans);
  const Unit& unit = column.heading.unit;
  if ((unit.percent || unit.lost_sign) && is_bare_percentage(number, field.name)) {
    in_percentages_.insert(&column);
  }
  if (number.is_number() && !number.currency.empty()) {
    if (currency_.empty()) {
      currency_ = number.currency;
      currency_source_ = place();
    } else if (number.currency != currency_) {
      throw InputError(field.name, in_quotes(cell.text),
                       "in the same currency as " + currency_source_);
    }
  }
  if (number.is_ambiguous() && !assumption_) {
    assumption_ = [this, &column, &cell, number, place] {
      return fmt::format("{}: {} was read as {}, since {}; --decimal-mark can say otherwise",
                         place(), in_quotes(cell.text),
                         at_place(place, [&] { return spelling(column, cell, number); }),
                         delimiter_ == ',' ? "commas separate the cells" : "staff are whole");
    };
  }
  if (number.with_point.empty() == number.with_comma.empty()) {
    return;
  }
  const DecimalMark shown = number.with_comma.empty() ? DecimalMark::point : DecimalMark::comma;
  if (mark_ == DecimalMark::detect) {
    mark_ = shown;
    mark_source_ = "in " + place();
  } else if (shown != mark_) {
    throw InputError(field.name, in_quotes(cell.text),
                     fmt::format("written with a decimal {}, as {}", name_of(mark_), mark_source_));
  }
}

std::string SheetNumbers::spelling(const Column& column, const Cell& cell,
                                   const CellNumber& number) const {
  const PlanField& field = *column.heading.field;
  if (mark_ != DecimalMark::detect || !number.is_ambiguous()) {
    return mark_ == DecimalMark::comma ? number.with_comma : number.with_point;
  }
  // The cell is like 1,500 or 1.500, and no other cell tells which mark the sheet uses.
  const bool has_comma = number.with_comma.find('.') != std::string::npos;
  const std::string& grouped = has_comma ? number.with_point : number.with_comma;
  const std::string& decimal = has_comma ? number.with_comma : number.with_point;
  const bool whole = is_whole_kind(field) && column.heading.unit.scale == 1 &&
                     !(field.kind == FieldKind::staff && rounding_ != StaffRounding::refuse);
  if (delimiter_ == ',' && (has_comma || !whole)) {
    return number.with_point;
  }
  if (delimiter_ != ',' && whole && !decimal.ends_with("000")) {
    return grouped;
  }
  throw InputError(
      fmt::format("{} is {}, which could be {} or {}; say which with --decimal-mark point or comma",
                  field.name, in_quotes(cell.text), grouped, Number::parse(decimal).to_string()));
}

// The digits of a cell that has no % of its own, under a heading that has one or may have had.
std::string SheetNumbers::with_sign(const Column& column, std::string digits) const {
  const std::string_view field = column.heading.field->name;
  if (Number::parse(digits, field) == 0) {
    return digits;
  }
  if (!in_percentages_.contains(&column)) {
    throw InputError(
        fmt::format("{0} is {1} under {2}, which could be {1}% or the fraction {1}; put % in the "
                    "cells, or head fractions with just \"{0}\"",
                    field, digits.substr(0, 40),
                    column.heading.unit.percent
                        ? "a heading in %"
                        : in_quotes(column.title) + ", a heading that may have lost its %"));
  }
  return digits + "%";
}

FieldValue SheetNumbers::read(const Column& column, const Cell& cell) const {
  const PlanField& field = *column.heading.field;
  const Unit& unit = column.heading.unit;
  if (cell.kind == CellKind::formula) {
    throw InputError(fmt::format(
        "{} is the formula {}, whose value was not saved; open the workbook in a spreadsheet "
        "program, recalculate it and save it",
        field.name, in_quotes(cell.text)));
  }
  if (is_text_to_parse(field) || means_none(field, cell.text)) {
    return parse_value(field, cell.text, field.name, rounding_);
  }
  int spans = unit.spans_per_year;
  const CellNumber number = number_in(field, cell, spans);
  if (!number.is_number()) {
    throw InputError(field.name, cell.text.empty() ? "empty" : in_quotes(cell.text), "a number");
  }
  if (number.percent && field.kind != FieldKind::rate) {
    throw InputError(field.name, in_quotes(cell.text), "a number, not a percentage");
  }
  if (!number.currency.empty() && field.kind != FieldKind::money) {
    throw InputError(field.name, in_quotes(cell.text), "a number, not an amount of money");
  }
  std::string digits = spelling(column, cell, number);
  if ((unit.percent || unit.lost_sign) && !number.percent) {
    digits = with_sign(column, digits);
  }
  // A spreadsheet shows 15 digits, so its 100 * 1.1 is 110 people, and not a little more.
  if (cell.kind == CellKind::stored && is_whole_kind(field) && digits.size() > 16) {
    digits = to_decimal(to_rational(Number::parse(digits, field.name)), 15);
  }
  if (unit.scale != 1) {
    digits = to_number(unit.scale * to_rational(Number::parse(digits, field.name))).to_string();
  }
  FieldValue value = parse_amount(field, digits, spans, field.name, rounding_);
  if (const Number& amount = std::get<Number>(value.content); spans == 0 || amount < 0) {
    check_range(field, amount, field.name);
  }
  return value;
}

}  // namespace headcount::detail
