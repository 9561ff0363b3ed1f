#include "grid/package.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <new>

#include <headcount/read.hpp>
#include <headcount/words.hpp>

#include "text.hpp"

namespace headcount::detail {
namespace {

// pugixml takes up to 64 bytes for a node, which makes 1.9 GB. What is copied from a node takes at
// most 56 more, and the text of the part is held twice, so a workbook stays within 4 GB.
constexpr std::size_t max_xml_nodes = 30'000'000;

// At least the number of tags that open, attributes, and runs of text.
std::size_t count_nodes(const std::string& xml) {
  std::size_t nodes = 0;
  for (std::size_t i = 0; i < xml.size(); ++i) {
    const char next = xml[i + 1];
    if (xml[i] == '=' || (xml[i] == '<' && next != '/') || (xml[i] == '>' && next != '<')) {
      ++nodes;
    }
  }
  return nodes;
}

std::string entry_key(std::string_view name) { return lower_case(with_slashes(name)); }

[[noreturn]] void refuse_damage(std::string_view cause) {
  throw InputError(
      fmt::format("the workbook is damaged ({}); save it again, or save the sheet as CSV",
                  printable(cause.substr(0, 200))));
}

zip_t* open_archive(std::string_view bytes) {
  zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source == nullptr) {
    throw std::bad_alloc();
  }
  zip_t* const archive = zip_open_from_source(source, ZIP_RDONLY, nullptr);
  if (archive == nullptr) {
    zip_source_free(source);
    refuse_damage("it is not a whole zip archive");
  }
  return archive;
}

struct DepthCheck : pugi::xml_tree_walker {
  bool for_each(pugi::xml_node& node) override {
    return node.type() != pugi::node_element || static_cast<std::size_t>(depth()) < max_xml_depth;
  }
};

}  // namespace

XmlPackage::XmlPackage(std::string_view bytes) : archive_(open_archive(bytes), zip_discard) {
  const auto count = static_cast<zip_uint64_t>(zip_get_num_entries(archive_.get(), 0));
  for (zip_uint64_t i = 0; i < count; ++i) {
    if (const char* const name = zip_get_name(archive_.get(), i, 0)) {
      entries_.try_emplace(entry_key(name), i);
    }
  }
}

bool XmlPackage::has(const std::string& part) const { return entries_.contains(entry_key(part)); }

// The size that an archive declares may be false, so bytes are counted as they come.
std::string XmlPackage::unpack(const std::string& part) {
  const auto entry = entries_.find(entry_key(part));
  if (entry == entries_.end()) {
    refuse_damage(part + " is missing");
  }
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen_index(archive_.get(), entry->second, 0), zip_fclose);
  if (!file) {
    refuse_damage(part + ": " + zip_strerror(archive_.get()));
  }
  std::string text;
  std::array<char, 1 << 16> block{};
  while (const zip_int64_t count = zip_fread(file.get(), block.data(), block.size())) {
    if (count < 0) {
      refuse_damage(part + ": " + zip_file_strerror(file.get()));
    }
    unpacked_ += static_cast<std::size_t>(count);
    check_input_size(unpacked_, "the unpacked workbook");
    text.append(block.data(), static_cast<std::size_t>(count));
  }
  return text;
}

pugi::xml_document XmlPackage::read(const std::string& part) {
  const std::string text = unpack(part);
  nodes_ += count_nodes(text);
  if (nodes_ > max_xml_nodes) {
    throw LimitError(
        fmt::format("the workbook has more XML tags, attributes and texts than the limit of {}",
                    max_xml_nodes));
  }
  pugi::xml_document document;
  const pugi::xml_parse_result parsed = document.load_buffer(
      text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
  if (parsed.status == pugi::status_out_of_memory) {
    throw std::bad_alloc();
  }
  if (DepthCheck check; !document.traverse(check)) {
    throw LimitError(
        fmt::format("the workbook's XML is nested past the limit of {} deep", max_xml_depth));
  }
  if (!parsed) {
    refuse_damage(part + ": " + parsed.description());
  }
  return document;
}

std::string with_slashes(std::string_view name) {
  std::string path(name);
  std::replace(path.begin(), path.end(), '\\', '/');
  return path;
}

std::string_view local_name(const char* name) {
  const std::string_view whole = name;
  return whole.substr(whole.find(':') + 1);
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([name](pugi::xml_node node) { return local_name(node.name()) == name; });
}

std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> nodes;
  for (const pugi::xml_node node : parent.children()) {
    if (local_name(node.name()) == name) {
      nodes.push_back(node);
    }
  }
  return nodes;
}

std::string_view attribute_named(pugi::xml_node node, std::string_view name) {
  return node
      .find_attribute([name](pugi::xml_attribute each) { return local_name(each.name()) == name; })
      .value();
}

}  // namespace headcount::detail
