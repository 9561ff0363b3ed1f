#include <fmt/format.h>

#include <utility>
#include <vector>

#include "plan/source.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

class Selection : public PlanSource {
 public:
  Selection(Source all, std::size_t index) : all_(std::move(all)), index_(index) {}

  std::size_t size() const override { return 1; }
  std::size_t line(std::size_t /*index*/) const override { return all_->line(index_); }
  std::string place(std::size_t /*index*/) const override { return all_->place(index_); }
  std::string name(std::size_t /*index*/) const override { return all_->name(index_); }
  Draft draft(std::size_t /*index*/, Notes& notes) const override {
    return all_->draft(index_, notes);
  }

 private:
  Source all_;
  std::size_t index_;
};

}  // namespace

Source selected_source(Source all, const std::string& name) {
  std::vector<std::size_t> found;
  std::vector<std::string> others;
  for (std::size_t i = 0; i < all->size(); ++i) {
    if (const std::string own = all->name(i); own == name) {
      found.push_back(i);
    } else if (!own.empty()) {
      others.push_back(in_quotes(own));
    }
  }
  if (found.empty()) {
    throw InputError(
        "--select", in_quotes(name),
        others.empty() ? "left out, since no plan has a name" : "one of " + listed(others, 30));
  }
  if (found.size() > 1) {
    throw InputError(fmt::format("--select is {}, but both {} and {} have that name",
                                 in_quotes(name), all->place(found[0]), all->place(found[1])));
  }
  return std::make_unique<Selection>(std::move(all), found[0]);
}

}  // namespace headcount::detail
