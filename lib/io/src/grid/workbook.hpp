#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "grid/grid.hpp"
#include "grid/package.hpp"
#include "grid/stored_number.hpp"

namespace headcount::detail {

/// What one part of a workbook links to.
struct PartLink {
  std::string type;  ///< The last word of it, such as "worksheet".
  std::string part;
};

/// An .xlsx file.
class Workbook {
 public:
  struct Sheet {
    std::string name;
    std::string link;  ///< The id of the link to its part.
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

  /// All the sheets that are read share one budget of cells and text.
  Contents read(const Sheet& sheet);

 private:
  void read_styles(const std::string& part);
  Cell read_cell(pugi::xml_node node) const;

  XmlPackage package_;
  CellBudget budget_;
  std::map<std::string, PartLink> links_;
  std::vector<Sheet> sheets_;
  std::vector<std::string> strings_;
  std::vector<NumberFormat> formats_;  ///< By style.
  bool dates_from_1904_ = false;
  bool awaits_calculation_ = false;  ///< Its writer left the formulas to whoever opens it.
};

}  // namespace headcount::detail
