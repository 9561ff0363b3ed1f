#pragma once

#include <zip.h>

#include <cstddef>
#include <map>
#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace headcount::detail {

/// The zip archive of XML parts that a workbook is.
class XmlPackage {
 public:
  /// `bytes` must outlive it. Throws InputError unless they are a zip archive.
  explicit XmlPackage(std::string_view bytes);

  bool has(const std::string& part) const;

  /// Throws InputError for a part that is missing or damaged. Throws LimitError when the parts read
  /// so far pass `max_input_bytes` or the limit on XML nodes, or this one passes `max_xml_depth`.
  pugi::xml_document read(const std::string& part);

 private:
  std::string unpack(const std::string& part);

  std::unique_ptr<zip_t, void (*)(zip_t*)> archive_;
  std::map<std::string, zip_uint64_t> entries_;  ///< By name, in lower case and with slashes.
  std::size_t unpacked_ = 0;
  std::size_t nodes_ = 0;
};

/// The name of a part, which some writers spell with backslashes.
std::string with_slashes(std::string_view name);

/// Writers choose their own namespace prefixes, so these go by the name after any prefix.
std::string_view local_name(const char* name);
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name);
std::string_view attribute_named(pugi::xml_node node, std::string_view name);

}  // namespace headcount::detail
