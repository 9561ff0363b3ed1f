#include <string>
#include <utility>
#include <vector>

#include <headcount/history.hpp>
#include <headcount/words.hpp>

#include "parts.hpp"
#include "run.hpp"

namespace headcount::python {
namespace {

/// The JSON of each team's estimate, and the notes.
using Estimates = std::pair<std::vector<std::string>, std::vector<std::string>>;

Estimates estimate_all(std::string_view bytes, ReadOptions options) {
  Estimates found;
  options.note = [&found](const std::string& note) { found.second.push_back(printable(note)); };
  for (const History& history : read_histories(bytes, options)) {
    const Json members = estimate_json(estimate(history));
    Json result = Json::object({{"name", history.name}});
    for (std::size_t i = 0; i < members.keys().size(); ++i) {
      result.add(members.keys()[i], members.items()[i]);
    }
    if (!history.warnings.empty()) {
      result.add("warnings", Json::array({history.warnings.begin(), history.warnings.end()}));
    }
    found.first.push_back(result.dump());
  }
  return found;
}

Estimates estimate_file(const nb::bytes& content, const nb::bytes& path,
                        const FileChoices& choices) {
  const ReadOptions options = read_options(path, choices);
  return in_background([bytes = std::string(content.c_str(), content.size()), options] {
    return estimate_all(bytes, options);
  });
}

}  // namespace

void bind_estimates(nb::module_& core) { core.def("estimate", &estimate_file); }

}  // namespace headcount::python
