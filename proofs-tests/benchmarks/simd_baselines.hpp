#pragma once

#include <cstddef>
#include <vector>

// Yardsticks for the triangle kernel. They run on the instruction set that the kernel runs on.

namespace headcount::benchmarks {

/// The triangle as two loops, left to the compiler to vectorise.
void plain_triangle(std::vector<double>& f, double survival, std::vector<double>& out);

/// About `count` multiply-adds, in independent chains that stay in registers.
double multiply_add_peak(std::size_t count);

}  // namespace headcount::benchmarks
