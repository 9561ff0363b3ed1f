#include "grid/delimited.hpp"

#include <csv.h>
#include <fmt/format.h>

#include <algorithm>
#include <new>
#include <string>
#include <unordered_set>
#include <utility>

#include "text.hpp"

namespace headcount::detail {
namespace {

class RowParser {
 public:
  RowParser(std::string_view text, char delimiter) : text_(text) {
    result_.grid.delimiter = delimiter;
    csv_init(&parser_, strict);
    csv_set_delim(&parser_, static_cast<unsigned char>(delimiter));
    csv_set_space_func(&parser_, [](unsigned char c) { return c == ' ' ? 1 : 0; });
    csv_set_blk_size(&parser_, std::max(block_size, text.size() / 64));
  }
  RowParser(const RowParser&) = delete;
  RowParser& operator=(const RowParser&) = delete;
  ~RowParser() { csv_free(&parser_); }

  DelimitedRows read(std::size_t enough_rows) {
    std::string_view rest = text_;
    for (bool last = false; !last && !result_.failure && result_.grid.rows.size() < enough_rows;) {
      const std::string_view block = rest.substr(0, block_size);
      rest.remove_prefix(block.size());
      last = block.empty();
      const bool good = last ? csv_fini(&parser_, on_cell, on_row_end, this) == 0 : parse(block);
      if (!good) {
        guarded([this] { refuse_quote(); });
      }
    }
    if (has_row_names()) {
      GridRow& header = result_.grid.rows.front();
      ++header.width;
      for (Cell& cell : header.cells) {
        ++cell.column;
      }
    }
    return std::move(result_);
  }

 private:
  static constexpr std::size_t block_size = 1 << 12;
  // Without the strict modes, one stray quote in a quoted cell would swallow the rows after it.
  static constexpr unsigned char lenient = CSV_REPALL_NL | CSV_EMPTY_IS_NULL;
  static constexpr unsigned char strict = lenient | CSV_STRICT | CSV_STRICT_FINI;

  // The strict mode also stops at a quote in an unquoted cell, as in 24" screens, which is text.
  bool parse(std::string_view block) {
    const auto feed = [&](std::size_t count, unsigned char options) {
      csv_set_opts(&parser_, options);
      const std::size_t taken = csv_parse(&parser_, block.data(), count, on_cell, on_row_end, this);
      block.remove_prefix(taken);
      return taken == count;
    };
    while (!feed(block.size(), strict)) {
      if (parser_.quoted != 0 || block.front() != '"' || !feed(1, lenient)) {
        return false;
      }
    }
    return true;
  }

  // An exception must not cross C code.
  template <class Work>
  void guarded(Work work) noexcept {
    try {
      if (!result_.failure) {
        work();
      }
    } catch (...) {
      result_.failure = std::current_exception();
    }
  }

  [[noreturn]] void refuse_quote() {
    if (csv_error(&parser_) != CSV_EPARSE) {
      throw std::bad_alloc();
    }
    throw InputError(
        result_.grid.place(row_.number, row_.width) +
        ": a quote is misplaced or never closed; put the whole cell in quotes and double those "
        "inside it");
  }

  // R's write.table starts each row with a name that has no heading. A row that is too long for
  // another reason must not pass for that, so the names have to be quoted as R quotes them, or
  // else count the rows and be followed by what can only be a label.
  bool has_row_names() const {
    const std::vector<GridRow>& rows = result_.grid.rows;
    if (rows.size() < 2 || ends_in_delimiter_ || rows[0].cells.size() != rows[0].width) {
      return false;
    }
    const bool quoted = text_.starts_with('"') && text_.substr(text_.find('\n') + 1, 1) == "\"";
    std::unordered_set<std::string_view> names;
    for (std::size_t i = 1; i < rows.size(); ++i) {
      const std::string& name = rows[i].at(0).text;
      const std::string& next = rows[i].at(1).text;
      const bool is_label = next == name || next.find_first_not_of("0123456789.,") < next.size();
      const bool counts = result_.grid.delimiter != ',' && name == std::to_string(i) && is_label;
      if (rows[i].width != rows[0].width + 1 || !(quoted || counts) || !names.insert(name).second) {
        return false;
      }
    }
    return true;
  }

  static void on_cell(void* bytes, std::size_t size, void* self) noexcept {
    RowParser& parser = *static_cast<RowParser*>(self);
    parser.guarded([&] {
      GridRow& row = parser.row_;
      if (row.width == max_columns) {
        throw LimitError(
            fmt::format("row {} has more columns than the limit of {}", row.number, max_columns));
      }
      parser.last_cell_is_absent_ = bytes == nullptr;
      const std::string_view text(static_cast<const char*>(bytes), size);
      parser.budget_.add(row, {std::string(text), row.width});
    });
  }

  static void on_row_end(int /*character*/, void* self) noexcept {
    RowParser& parser = *static_cast<RowParser*>(self);
    parser.guarded([&] {
      GridRow row = std::exchange(parser.row_, {parser.row_.number + 1});
      if (!row.cells.empty()) {
        parser.ends_in_delimiter_ = parser.ends_in_delimiter_ || parser.last_cell_is_absent_;
        parser.result_.grid.rows.push_back(std::move(row));
      }
    });
  }

  std::string_view text_;
  csv_parser parser_{};
  CellBudget budget_;
  GridRow row_{1};
  bool last_cell_is_absent_ = false;
  bool ends_in_delimiter_ = false;  // Some row does.
  DelimitedRows result_;
};

}  // namespace

DelimitedRows read_delimited(std::string_view text, char delimiter, std::size_t enough_rows) {
  return RowParser(text, delimiter).read(enough_rows);
}

}  // namespace headcount::detail
