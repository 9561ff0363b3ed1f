#include <fmt/format.h>

#include <exception>
#include <filesystem>
#include <mutex>
#include <unordered_set>
#include <utility>

#include <headcount/detail/floating_point.hpp>
#include <headcount/read.hpp>

#include "decode.hpp"
#include "history/for_plans.hpp"
#include "json/lines.hpp"
#include "plan/source.hpp"
#include "text.hpp"

namespace headcount {

InputFormat detail::format_of_text(InputFormat asked, std::string_view text) {
  if (asked != InputFormat::detect && asked != InputFormat::xlsx) {
    return asked;
  }
  if (detail::is_json_lines(text) && text.find('{') != std::string_view::npos) {
    return InputFormat::json_lines;
  }
  const char first = detail::trimmed(text).front();
  return first == '{' || first == '[' ? InputFormat::json : InputFormat::csv;
}

InputFormat format_of(std::string_view path) {
  const std::string extension =
      detail::lower_case(std::filesystem::path(path).extension().string());
  if (detail::is_among(extension, ".jsonl .ndjson")) {
    return InputFormat::json_lines;
  }
  if (detail::is_among(extension, ".csv .tsv")) {
    return InputFormat::csv;
  }
  if (detail::is_among(extension, ".xlsx .xlsm")) {
    return InputFormat::xlsx;
  }
  return extension == ".json" ? InputFormat::json : InputFormat::detect;
}

void validate(const ReadOptions& options) {
  const detail::DefaultFloatingPoint floating_point;
  static_cast<void>(detail::Request(detail::without_history(options)));
}

struct InstanceReader::State {
  State(std::string_view bytes, const ReadOptions& options)
      : request(detail::without_history(options)) {
    request.estimates = detail::estimates_for_plans(options, unsaid);
    detail::check_input_size(bytes.size(), "the input");
    const bool is_workbook = bytes.starts_with("PK\x03\x04");
    std::string text = is_workbook ? "" : detail::decode(bytes, options.encoding);
    // What is wrong with a plan is an error of `read`, even when it is found here.
    try {
      if (!is_workbook && !options.sheet.empty()) {
        throw InputError("--sheet is for .xlsx workbooks, but this is text");
      }
      source =
          is_workbook ? detail::workbook_source(bytes, request, unsaid) : open(std::move(text));
      if (!options.select.empty()) {
        source = detail::selected_source(std::move(source), options.select);
      }
    } catch (const Error&) {
      failure = std::current_exception();
    }
  }

  detail::Source open(std::string text) {
    switch (detail::format_of_text(request.options.format, text)) {
      case InputFormat::json:
        return detail::json_source(text, request, unsaid);
      case InputFormat::json_lines:
        return detail::json_lines_source(std::move(text), request, unsaid);
      default:
        return detail::delimited_source(std::move(text), request, unsaid);
    }
  }

  void check(std::size_t index) const {
    if (const std::size_t size = source ? source->size() : 1; index >= size) {
      throw InputError("index", std::to_string(index), fmt::format("below {}", size));
    }
  }

  void tell(const detail::Notes& notes) const {
    const std::lock_guard lock(mutex);
    const detail::CallersFloatingPoint callers;
    detail::Notes all = std::exchange(unsaid, {});
    all.insert(all.end(), notes.begin(), notes.end());
    for (const std::string& note : all) {
      if (request.options.note && said.insert(note).second) {
        request.options.note(note);
      }
    }
  }

  detail::Request request;
  mutable std::mutex mutex;
  mutable detail::Notes unsaid;  // About the whole input.
  mutable std::unordered_set<std::string> said;
  detail::Source source;
  std::exception_ptr failure;
};

InstanceReader::InstanceReader(std::string_view bytes, const ReadOptions& options) {
  const detail::DefaultFloatingPoint floating_point;
  state_ = std::make_shared<const State>(bytes, options);
}

bool InstanceReader::is_batch() const { return state_->source && state_->source->is_batch(); }

std::size_t InstanceReader::size() const { return state_->source ? state_->source->size() : 1; }

std::size_t InstanceReader::line(std::size_t index) const {
  state_->check(index);
  return state_->source ? state_->source->line(index) : 1;
}

std::string InstanceReader::place(std::size_t index) const {
  state_->check(index);
  return is_batch() ? state_->source->place(index) : "";
}

Instance InstanceReader::read(std::size_t index) const {
  Provenance unwanted;
  return read(index, unwanted);
}

Instance InstanceReader::read(std::size_t index, Provenance& provenance) const {
  const detail::DefaultFloatingPoint floating_point;
  state_->check(index);
  if (state_->failure) {
    std::rethrow_exception(state_->failure);
  }
  detail::Notes notes;
  Instance instance =
      detail::complete(state_->source->draft(index, notes), state_->request, notes, provenance);
  state_->tell(notes);
  return instance;
}

std::vector<Instance> read_instances(std::string_view bytes, const ReadOptions& options) {
  const InstanceReader reader(bytes, options);
  std::vector<Instance> instances;
  for (std::size_t i = 0; i < reader.size(); ++i) {
    const auto read = [&] { return reader.read(i); };
    instances.push_back(reader.is_batch() ? detail::at_place(reader.place(i), read) : read());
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
