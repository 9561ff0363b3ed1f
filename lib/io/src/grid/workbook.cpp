#include "grid/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>
#include <optional>
#include <utility>

#include "text.hpp"

namespace headcount::detail {
namespace {

constexpr std::size_t max_sheet_rows = 1'048'576;
constexpr std::size_t max_sheets = 10'000;

std::optional<std::size_t> index_from(std::string_view digits, int base = 10) {
  std::size_t index = 0;
  const char* const last = digits.data() + digits.size();
  const auto [end, error] = std::from_chars(digits.data(), last, index, base);
  return error == std::errc() && end == last ? std::optional(index) : std::nullopt;
}

bool is_true(std::string_view flag) { return flag == "1" || flag == "true"; }

// What `part` links to, by id. The package's own links are those of the part "".
std::map<std::string, PartLink> links_of(XmlPackage& package, const std::filesystem::path& part) {
  const std::filesystem::path folder = part.parent_path();
  const pugi::xml_document list =
      package.read((folder / "_rels" / (part.filename().string() + ".rels")).generic_string());
  std::map<std::string, PartLink> links;
  for (const pugi::xml_node node : children_named(list.document_element(), "Relationship")) {
    const std::string_view type = attribute_named(node, "Type");
    const std::filesystem::path target = folder / with_slashes(attribute_named(node, "Target"));
    links[std::string(attribute_named(node, "Id"))] = {
        std::string(type.substr(type.rfind('/') + 1)),
        target.lexically_normal().relative_path().generic_string()};
  }
  return links;
}

std::string part_of_type(const std::map<std::string, PartLink>& links, std::string_view type) {
  for (const auto& [id, link] : links) {
    if (link.type == type) {
      return link.part;
    }
  }
  return {};
}

// The UTF-16 unit of an escape such as _x00E9_ at the start of `text`, or 0.
std::size_t escaped_unit(std::string_view text) {
  const bool is_escape = text.size() >= 7 && text.starts_with("_x") && text[6] == '_';
  return is_escape ? index_from(text.substr(2, 4), 16).value_or(0) : 0;
}

// Any character may be written as an escape, and so is the _ of text that looks like one.
std::string unescaped(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    std::size_t code = escaped_unit(text);
    std::size_t length = 7;
    if (code >= 0xD800 && code < 0xE000) {
      const std::size_t low = escaped_unit(text.substr(7));
      const bool is_pair = code < 0xDC00 && low >= 0xDC00 && low < 0xE000;
      code = is_pair ? 0x10000 + (code - 0xD800) * 0x400 + (low - 0xDC00) : 0;
      length = 14;
    }
    if (code == 0) {
      result += text[0];
      length = 1;
    } else {
      result += utf8_of(static_cast<char32_t>(code));
    }
    text.remove_prefix(length);
  }
  return result;
}

// Text is one piece, or runs that each have a font. Its phonetic guide is no part of it.
std::string rich_text(pugi::xml_node node) {
  std::string text = child_named(node, "t").text().get();
  for (const pugi::xml_node run : children_named(node, "r")) {
    text += child_named(run, "t").text().get();
  }
  return unescaped(text);
}

// The column of a reference such as "AB12". A cell without one follows the last.
std::size_t column_of(std::string_view reference, std::size_t next) {
  std::size_t number = 0;
  for (std::size_t i = 0; i < reference.size() && i < 4 && !is_digit(reference[i]); ++i) {
    number = 26 * number + (static_cast<unsigned char>(reference[i]) & 0x1FU);
  }
  return number == 0 ? next : number - 1;
}

// A range such as "C2:C3".
Merge merge_of(std::string_view range) {
  const auto row_of = [](std::string_view cell) {
    return index_from(cell.substr(std::min(cell.find_first_of("0123456789"), cell.size())))
        .value_or(0);
  };
  const std::string_view first = range.substr(0, range.find(':'));
  const std::string_view last = range.substr(range.find(':') + 1);
  const Merge merge{row_of(first), row_of(last), column_of(first, 0), column_of(last, 0)};
  if (merge.top == 0 || merge.bottom < merge.top || merge.right < merge.left) {
    throw InputError("the workbook is damaged: it merges the cells " + in_quotes(range));
  }
  return merge;
}

}  // namespace

Workbook::Workbook(std::string_view bytes) : package_(bytes) {
  const std::string main_part = package_.has("_rels/.rels")
                                    ? part_of_type(links_of(package_, ""), "officeDocument")
                                    : std::string();
  const pugi::xml_document book =
      main_part.ends_with(".xml") ? package_.read(main_part) : pugi::xml_document();
  const pugi::xml_node root = book.document_element();
  if (local_name(root.name()) != "workbook") {
    throw InputError(fmt::format(
        "this is {}, which is not read; open it and use Save As to make an .xlsx or CSV file",
        package_.has("content.xml") ? "an OpenDocument file such as .ods"
                                    : "a zip archive but no .xlsx workbook"));
  }
  dates_from_1904_ = is_true(attribute_named(child_named(root, "workbookPr"), "date1904"));
  awaits_calculation_ = is_true(attribute_named(child_named(root, "calcPr"), "fullCalcOnLoad"));
  links_ = links_of(package_, main_part);
  for (const pugi::xml_node node : children_named(child_named(root, "sheets"), "sheet")) {
    const auto link = links_.find(std::string(attribute_named(node, "id")));
    if (link != links_.end() && link->second.type == "worksheet") {
      sheets_.push_back({unescaped(attribute_named(node, "name")), link->first,
                         is_among(attribute_named(node, "state"), "hidden veryHidden")});
    }
    if (sheets_.size() > max_sheets) {
      throw LimitError(
          fmt::format("the workbook has more sheets than the limit of {}", max_sheets));
    }
  }
  if (const std::string part = part_of_type(links_, "sharedStrings"); package_.has(part)) {
    const pugi::xml_document strings = package_.read(part);
    const std::vector<pugi::xml_node> nodes = children_named(strings.document_element(), "si");
    strings_.reserve(nodes.size());
    for (const pugi::xml_node node : nodes) {
      strings_.emplace_back(trimmed(rich_text(node)));
    }
  }
  if (const std::string part = part_of_type(links_, "styles"); !part.empty()) {
    read_styles(part);
  }
}

void Workbook::read_styles(const std::string& part) {
  const pugi::xml_document styles = package_.read(part);
  const pugi::xml_node root = styles.document_element();
  const auto id_of = [](pugi::xml_node node) {
    return index_from(attribute_named(node, "numFmtId")).value_or(0);
  };
  std::map<std::size_t, NumberFormat> defined;
  for (const pugi::xml_node node : children_named(child_named(root, "numFmts"), "numFmt")) {
    defined[id_of(node)] = format_of_code(attribute_named(node, "formatCode"));
  }
  for (const pugi::xml_node node : children_named(child_named(root, "cellXfs"), "xf")) {
    const auto found = defined.find(id_of(node));
    formats_.push_back(found != defined.end() ? found->second : built_in_format(id_of(node)));
  }
}

Cell Workbook::read_cell(pugi::xml_node node) const {
  const std::string_view type = attribute_named(node, "t");
  const std::string_view value = trimmed(child_named(node, "v").text().get());
  if (type == "inlineStr") {
    return {rich_text(child_named(node, "is"))};
  }
  // A writer that cannot calculate saves nothing for a formula, or else 0. Empty text is a value.
  if (const pugi::xml_node formula = child_named(node, "f"); !formula.empty()) {
    const bool is_placeholder = awaits_calculation_ && type != "s" && type != "b" &&
                                value.find_first_not_of("0.") == std::string_view::npos;
    if (is_placeholder || (value.empty() && type != "str")) {
      return {.text = std::string("=") + formula.text().get(), .kind = CellKind::formula};
    }
  }
  if (value.empty()) {
    return {};
  }
  if (type == "s") {
    const std::size_t index = index_from(value).value_or(strings_.size());
    if (index >= strings_.size()) {
      throw InputError("the workbook is damaged, and lacks the cell's text");
    }
    return {strings_[index]};
  }
  if (type == "b") {
    return {is_true(value) ? "TRUE" : "FALSE"};
  }
  if (!type.empty() && type != "n") {  // A formula's text, an error, or a date in ISO form.
    return {unescaped(value)};
  }
  const std::size_t style = index_from(attribute_named(node, "s")).value_or(0);
  return stored_cell(value, style < formats_.size() ? formats_[style] : NumberFormat::plain,
                     dates_from_1904_);
}

Workbook::Contents Workbook::read(const Sheet& sheet) {
  const pugi::xml_document document = package_.read(links_.at(sheet.link).part);
  const pugi::xml_node root = document.document_element();
  const auto is_hidden = [](pugi::xml_node node) {
    return is_true(attribute_named(node, "hidden"));
  };
  Contents contents{.hides_cells = !child_named(root, "cols").find_child(is_hidden).empty()};
  std::size_t last = 0;
  for (const pugi::xml_node line : children_named(child_named(root, "sheetData"), "row")) {
    GridRow row{index_from(attribute_named(line, "r")).value_or(last + 1)};
    for (const pugi::xml_node node : children_named(line, "c")) {
      const std::size_t column = column_of(attribute_named(node, "r"), row.width);
      if (row.number <= last || row.number > max_sheet_rows || column < row.width ||
          column >= max_columns) {
        throw InputError(
            fmt::format("the workbook is damaged: row {} is out of order", row.number));
      }
      Cell cell = at_place([&] { return contents.grid.place(row.number, column); },
                           [&] { return read_cell(node); });
      cell.column = column;
      budget_.add(row, std::move(cell));
    }
    last = std::max(last, row.number);
    if (!row.cells.empty()) {
      contents.hides_cells = contents.hides_cells || is_hidden(line);
      contents.grid.rows.push_back(std::move(row));
    }
  }
  for (const pugi::xml_node node : children_named(child_named(root, "mergeCells"), "mergeCell")) {
    contents.grid.merges.push_back(merge_of(attribute_named(node, "ref")));
  }
  return contents;
}

}  // namespace headcount::detail
