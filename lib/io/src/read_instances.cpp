#include <fmt/format.h>

#include <filesystem>
#include <utility>

#include <headcount/read.hpp>

#include "decode.hpp"
#include "json/instance.hpp"
#include "json/lines.hpp"
#include "json/parse.hpp"
#include "sheet/plan.hpp"
#include "text.hpp"

namespace headcount {
namespace {

InputFormat settle(InputFormat asked, std::string_view text) {
  if (asked != InputFormat::detect) {
    return asked;
  }
  if (detail::is_json_lines(text) && text.find('{') != std::string_view::npos) {
    return InputFormat::json_lines;
  }
  const char first = detail::trimmed(text).front();
  return first == '{' || first == '[' ? InputFormat::json : InputFormat::csv;
}

}  // namespace

InputFormat format_of(std::string_view path) {
  const std::string extension =
      detail::lower_case(std::filesystem::path(path).extension().string());
  if (extension == ".jsonl" || extension == ".ndjson") {
    return InputFormat::json_lines;
  }
  if (extension == ".csv" || extension == ".tsv") {
    return InputFormat::csv;
  }
  return extension == ".json" ? InputFormat::json : InputFormat::detect;
}

struct InstanceReader::State {
  ReadOptions options;
  std::string text;
  std::vector<detail::Line> pieces{};  // Views of `text`, one for each instance.

  const detail::Line& piece(std::size_t index) const {
    if (index >= pieces.size()) {
      throw InputError("index", std::to_string(index), fmt::format("below {}", pieces.size()));
    }
    return pieces[index];
  }
};

InstanceReader::InstanceReader(std::string_view bytes, const ReadOptions& options) {
  auto state = std::make_shared<State>(State{options, detail::decode(bytes, options.encoding)});
  state->options.format = settle(options.format, state->text);
  if (state->options.format == InputFormat::json_lines) {
    detail::Lines lines(state->text);
    while (const auto line = lines.next()) {
      state->pieces.push_back(*line);
    }
  } else {
    state->pieces.push_back({1, state->text});
  }
  state_ = std::move(state);
}

bool InstanceReader::is_batch() const { return state_->options.format == InputFormat::json_lines; }

std::size_t InstanceReader::size() const { return state_->pieces.size(); }

std::size_t InstanceReader::line(std::size_t index) const { return state_->piece(index).number; }

Instance InstanceReader::read(std::size_t index) const {
  const std::string_view text = state_->piece(index).text;
  const ReadOptions& options = state_->options;
  if (options.format == InputFormat::csv) {
    return detail::instance_from_sheet(text, options);
  }
  if (options.format == InputFormat::json && detail::is_json_lines(text) &&
      detail::is_json(detail::Lines(text).next()->text)) {
    throw InputError("there is more after the first JSON value; a batch belongs in a .jsonl file");
  }
  const detail::Request request(options);
  detail::Notes notes;
  const detail::Json object = detail::parse_json(text, {.lists_are_periods = true});
  return detail::complete(detail::draft_from_json(object, request), request, notes);
}

std::string InstanceReader::place(std::size_t index) const {
  return is_batch() ? fmt::format("line {}", line(index)) : "";
}

void validate(const ReadOptions& options) { static_cast<void>(detail::Request(options)); }

std::vector<Instance> read_instances(std::string_view bytes, const ReadOptions& options) {
  const InstanceReader reader(bytes, options);
  std::vector<Instance> instances;
  for (std::size_t i = 0; i < reader.size(); ++i) {
    const auto read = [&] { return reader.read(i); };
    instances.push_back(reader.is_batch()
                            ? detail::at_place(fmt::format("line {}", reader.line(i)), read)
                            : read());
  }
  return instances;
}

Instance read_instance(std::string_view bytes, const ReadOptions& options) {
  const InstanceReader reader(bytes, options);
  if (reader.size() != 1) {
    throw InputError("the number of instances", std::to_string(reader.size()), "1");
  }
  return reader.read(0);
}

}  // namespace headcount
