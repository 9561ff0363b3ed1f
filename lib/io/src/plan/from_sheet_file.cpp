#include <utility>

#include "layout/sheet_file.hpp"
#include "plan/source.hpp"
#include "text.hpp"

namespace headcount::detail {

Source delimited_source(std::string text, const Request& request, Notes& notes) {
  const auto find_header = [&](const Grid& grid) { return HeaderSearch(request).best(grid); };
  return grid_source(delimited_grid(std::move(text), find_header, notes), request, notes);
}

Source workbook_source(std::string_view bytes, const Request& request, Notes& notes) {
  HeaderSearch search(request);
  const auto find_header = [&](const Grid& grid) { return search.best(grid); };
  ChosenSheet sheet = choose_sheet(bytes, request.options.sheet, "plan", find_header, notes);
  return at_place(sheet.place, [&] { return grid_source(std::move(sheet.grid), request, notes); });
}

}  // namespace headcount::detail
