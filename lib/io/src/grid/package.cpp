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

// pugixml takes up to 128 bytes for each tag and the text after it, so this keeps it under 4 GB.
constexpr std::ptrdiff_t max_tags = 30'000'000;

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

XmlPackage::XmlPackage(std::string_view bytes) : archive_(open_archive(bytes), zip_discard) {}

bool XmlPackage::has(const std::string& part) const {
  return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

// The size that an archive declares may be false, so bytes are counted as they come.
std::string XmlPackage::unpack(const std::string& part) {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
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
  if (std::count_if(text.begin(), text.end(), [](char c) { return c == '<' || c == '='; }) >
      max_tags) {
    throw LimitError(fmt::format(
        "the workbook has more XML tags and attributes than the limit of {}", max_tags));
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
