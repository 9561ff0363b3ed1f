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

std::optional<std::size_t> index_from(std::string_view digits, int base = 10) {
  std::size_t index = 0;
  const char* const last = digits.data() + digits.size();
  const auto [end, error] = std::from_chars(digits.data(), last, index, base);
  return error == std::errc() && end == last ? std::optional(index) : std::nullopt;
}

bool is_true(std::string_view flag) { return flag == "1" || flag == "true"; }

struct Link {
  std::string type;  // The last word of it, such as "worksheet".
  std::string part;
};

// What `part` links to, by id. The package's own links are those of the part "".
std::map<std::string, Link> links_of(XmlPackage& package, const std::filesystem::path& part) {
  const std::filesystem::path folder = part.parent_path();
  const pugi::xml_document list =
      package.read((folder / "_rels" / (part.filename().string() + ".rels")).generic_string());
  std::map<std::string, Link> links;
  for (const pugi::xml_node node : children_named(list.document_element(), "Relationship")) {
    const std::string_view type = attribute_named(node, "Type");
    const std::filesystem::path target = folder / attribute_named(node, "Target");
    links[std::string(attribute_named(node, "Id"))] = {
        std::string(type.substr(type.rfind('/') + 1)),
        target.lexically_normal().relative_path().generic_string()};
  }
  return links;
}

std::string part_of_type(const std::map<std::string, Link>& links, std::string_view type) {
  for (const auto& [id, link] : links) {
    if (link.type == type) {
      return link.part;
    }
  }
  return {};
}

// A character that XML cannot hold is written as in _x000D_, and so is the _ of such text.
std::string unescaped(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const bool is_escape = text.size() >= 7 && text.starts_with("_x00") && text[6] == '_';
    const std::size_t code = is_escape ? index_from(text.substr(4, 2), 16).value_or(0) : 0;
    const bool is_ascii = code > 0 && code < 0x80;
    result += is_ascii ? static_cast<char>(code) : text[0];
    text.remove_prefix(is_ascii ? 7 : 1);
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
  const std::map<std::string, Link> links = links_of(package_, main_part);
  for (const pugi::xml_node node : children_named(child_named(root, "sheets"), "sheet")) {
    const auto link = links.find(std::string(attribute_named(node, "id")));
    if (link != links.end() && link->second.type == "worksheet") {
      sheets_.push_back({unescaped(attribute_named(node, "name")), link->second.part,
                         is_among(attribute_named(node, "state"), "hidden veryHidden")});
    }
  }
  if (const std::string part = part_of_type(links, "sharedStrings"); package_.has(part)) {
    const pugi::xml_document strings = package_.read(part);
    for (const pugi::xml_node node : children_named(strings.document_element(), "si")) {
      strings_.emplace_back(trimmed(rich_text(node)));
    }
  }
  if (const std::string part = part_of_type(links, "styles"); !part.empty()) {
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
  if (value.empty()) {
    const pugi::xml_node formula = child_named(node, "f");
    return formula.empty() || type == "str"
               ? Cell{}
               : Cell{.text = std::string("=") + formula.text().get(), .kind = CellKind::formula};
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
  const pugi::xml_document document = package_.read(sheet.part);
  const pugi::xml_node root = document.document_element();
  const auto is_hidden = [](pugi::xml_node node) {
    return is_true(attribute_named(node, "hidden"));
  };
  Contents contents{.hides_cells = !child_named(root, "cols").find_child(is_hidden).empty()};
  CellBudget budget;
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
      budget.add(row, std::move(cell));
    }
    last = std::max(last, row.number);
    if (!row.cells.empty()) {
      contents.hides_cells = contents.hides_cells || is_hidden(line);
      contents.grid.rows.push_back(std::move(row));
    }
  }
  return contents;
}

}  // namespace headcount::detail
