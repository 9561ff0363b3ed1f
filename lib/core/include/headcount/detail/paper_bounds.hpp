#pragma once

#include <cstddef>
#include <vector>

#include <headcount/detail/model.hpp>

namespace headcount::detail {

/// Whether bound A is the least that its argument gives, or may be a closed form above that. In
/// double, a few hundred levels are swept in less time than the search takes.
enum class BoundSearch { least, closed_form };

/// The lower of bounds A and B for periods `first` to T of a plain model that ends. There are none
/// if one is past `max_level`, or if a long plan often lacks bound A. Throws as `level_bounds`
/// does.
std::vector<Level> level_bounds_from(const Model& model, std::size_t first, const Control& control,
                                     BoundSearch search);

}  // namespace headcount::detail
