#include "sheet/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <new>
#include <utility>

#include "text.hpp"

namespace headcount::detail {
namespace {

constexpr std::size_t max_columns = 16'384;
constexpr std::size_t block_size = 1 << 14;

}  // namespace

std::string column_letters(std::size_t column) {
  return (column < 26 ? "" : column_letters(column / 26 - 1)) +
         static_cast<char>('A' + column % 26);
}

SheetRows::SheetRows(std::string_view text, char delimiter) : rest_(text) {
  // Without the strict modes, one stray quote would swallow the rows after it.
  csv_init(&parser_, CSV_STRICT | CSV_STRICT_FINI | CSV_REPALL_NL);
  csv_set_delim(&parser_, static_cast<unsigned char>(delimiter));
  csv_set_space_func(&parser_, [](unsigned char c) { return c == ' ' ? 1 : 0; });
  csv_set_blk_size(&parser_, std::max(block_size, text.size() / 64));
}

SheetRows::~SheetRows() { csv_free(&parser_); }

std::optional<SheetRow> SheetRows::next() {
  while (ready_.empty() && !finished_ && !failure_) {
    read_more();
  }
  if (ready_.empty()) {
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    return std::nullopt;
  }
  SheetRow row = std::move(ready_.front());
  ready_.pop_front();
  return row;
}

void SheetRows::read_more() {
  const std::string_view block = rest_.substr(0, block_size);
  rest_.remove_prefix(block.size());
  finished_ = block.empty();
  const bool good = finished_ ? csv_fini(&parser_, on_cell, on_row_end, this) == 0
                              : csv_parse(&parser_, block.data(), block.size(), on_cell, on_row_end,
                                          this) == block.size();
  if (good || failure_) {
    return;
  }
  if (csv_error(&parser_) != CSV_EPARSE) {
    throw std::bad_alloc();
  }
  failure_ = std::make_exception_ptr(InputError(fmt::format(
      "row {}, column {}: a quote is misplaced or never closed; put the whole cell in quotes and "
      "double those inside it",
      current_.number, column_letters(current_.cells.size()))));
}

void SheetRows::on_cell(void* bytes, std::size_t size, void* self) noexcept {
  SheetRows& rows = *static_cast<SheetRows*>(self);
  if (rows.failure_) {
    return;
  }
  try {
    if (rows.current_.cells.size() == max_columns) {
      throw LimitError(fmt::format("row {} has more columns than the limit of {}",
                                   rows.current_.number, max_columns));
    }
    rows.current_.cells.emplace_back(trimmed({static_cast<const char*>(bytes), size}));
  } catch (...) {
    rows.failure_ = std::current_exception();
  }
}

void SheetRows::on_row_end(int, void* self) noexcept {
  SheetRows& rows = *static_cast<SheetRows*>(self);
  SheetRow row = std::exchange(rows.current_, {rows.current_.number + 1});
  const bool blank = std::all_of(row.cells.begin(), row.cells.end(),
                                 [](const auto& cell) { return cell.empty(); });
  if (blank || rows.failure_) {
    return;
  }
  try {
    rows.ready_.push_back(std::move(row));
  } catch (...) {
    rows.failure_ = std::current_exception();
  }
}

}  // namespace headcount::detail
