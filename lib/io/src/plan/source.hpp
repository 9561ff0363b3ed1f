#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "grid/grid.hpp"
#include "plan/draft.hpp"

namespace headcount::detail {

/// The plans of one input, of which there is at least one. Its calls are safe from several threads.
class PlanSource {
 public:
  virtual ~PlanSource() = default;

  virtual std::size_t size() const = 0;
  virtual bool is_batch() const { return size() > 1; }

  /// The line or row on which a plan starts, and what a message calls the plan.
  virtual std::size_t line(std::size_t index) const = 0;
  virtual std::string place(std::size_t index) const = 0;

  /// The name that the input gives a plan. Empty when it has none, or none that can be read.
  virtual std::string name(std::size_t index) const = 0;

  virtual Draft draft(std::size_t index, Notes& notes) const = 0;
};

using Source = std::unique_ptr<const PlanSource>;

/// The format `asked` for, or else the one that a decoded text shows.
InputFormat format_of_text(InputFormat asked, std::string_view text);

/// Only the plan called `name`. Throws InputError unless there is exactly one.
Source selected_source(Source all, const std::string& name);

/// `request` must outlive each of these.
Source grid_source(Grid grid, const Request& request, Notes& notes);
Source delimited_source(std::string text, const Request& request, Notes& notes);
Source workbook_source(std::string_view bytes, const Request& request, Notes& notes);
Source json_source(std::string_view text, const Request& request, Notes& notes);
Source json_lines_source(std::string text, const Request& request, Notes& notes);

}  // namespace headcount::detail
