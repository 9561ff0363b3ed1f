#include "simd_baselines.hpp"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd_baselines.cpp"
#include <hwy/foreach_target.h>  // Compiles this file once for each instruction set.

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace headcount::benchmarks::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

void plain_triangle(double* f, std::size_t count, double survival, double* out) {
  const double turnover = 1 - survival;
  for (std::size_t y = 0; y < count; ++y) {
    out[y] = f[0];
    for (std::size_t k = 0; k < count - 1 - y; ++k) {
      f[k] = turnover * f[k] + survival * f[k + 1];
    }
  }
}

double multiply_add_peak(std::size_t count) {
  const hn::ScalableTag<double> tag;
  std::array<hn::Vec<decltype(tag)>, 12> chains{};
#pragma GCC unroll 12
  for (std::size_t i = 0; i < chains.size(); ++i) {
    chains[i] = hn::Iota(tag, static_cast<double>(i));
  }
  for (std::size_t done = 0; done < count; done += chains.size() * hn::Lanes(tag)) {
#pragma GCC unroll 12
    for (auto& chain : chains) {
      chain = hn::MulAdd(chain, hn::Set(tag, 0.999), hn::Set(tag, 1));
    }
  }
  auto total = hn::Zero(tag);
#pragma GCC unroll 12
  for (const auto& chain : chains) {
    total = hn::Add(total, chain);
  }
  return hn::GetLane(hn::SumOfLanes(tag, total));
}

}  // namespace headcount::benchmarks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace headcount::benchmarks {

HWY_EXPORT(plain_triangle);
HWY_EXPORT(multiply_add_peak);

void plain_triangle(std::vector<double>& f, double survival, std::vector<double>& out) {
  HWY_DYNAMIC_DISPATCH(plain_triangle)(f.data(), f.size(), survival, out.data());
}

double multiply_add_peak(std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(multiply_add_peak)(count);
}

}  // namespace headcount::benchmarks
#endif
