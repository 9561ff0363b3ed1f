#include "posix/convert.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <type_traits>

#include <headcount/error.hpp>

#include "text.hpp"

namespace headcount::detail {

std::string convert(std::string_view bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError("the encoding", in_quotes(encoding), "a name that iconv --list prints");
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened,
                                                                                    iconv_close);
  std::string text;
  std::array<char, 1 << 14> block{};
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it.
  std::size_t unread = bytes.size();
  // The last round, with no input, collects any character that iconv has held back.
  for (bool last = false; !last;) {
    last = unread == 0;
    char* out = block.data();
    std::size_t room = block.size();
    const bool stopped =
        iconv(converter.get(), last ? nullptr : &in, &unread, &out, &room) == SIZE_MAX;
    const bool invalid = stopped && errno != E2BIG;
    text.append(block.data(), out);
    if (invalid) {
      throw InputError(
          fmt::format("line {} is not valid {}; save the file as UTF-8, or give its --encoding",
                      std::count(text.begin(), text.end(), '\n') + 1, encoding));
    }
  }
  return text;
}

}  // namespace headcount::detail
