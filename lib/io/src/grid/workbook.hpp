#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "grid/grid.hpp"
#include "grid/package.hpp"
#include "grid/stored_number.hpp"

namespace headcount::detail {

/// An .xlsx file.
class Workbook {
 public:
  struct Sheet {
    std::string name;
    std::string part;
    bool hidden = false;
  };

  /// A sheet's cells, and whether it hides any of its rows or columns.
  struct Contents {
    Grid grid{};
    bool hides_cells = false;
  };

  /// `bytes` must outlive it. Throws InputError, which says how to save a file of a related kind.
  explicit Workbook(std::string_view bytes);

  /// Those that hold cells, in the order of their tabs.
  const std::vector<Sheet>& sheets() const { return sheets_; }

  Contents read(const Sheet& sheet);

 private:
  void read_styles(const std::string& part);
  Cell read_cell(pugi::xml_node node) const;

  XmlPackage package_;
  std::vector<Sheet> sheets_;
  std::vector<std::string> strings_;
  std::vector<NumberFormat> formats_;  ///< By style.
  bool dates_from_1904_ = false;
};

}  // namespace headcount::detail
