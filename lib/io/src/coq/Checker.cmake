# Compiled Coq files serve only the Coq that made them, so the library carries the checker as source
# and building it needs no Coq. The same files are installed for people to read and compile.
set(checker_dir ${PROJECT_SOURCE_DIR}/proofs-tests/coq)
file(STRINGS ${checker_dir}/_CoqProject checker_files REGEX "\\.v$")

set(checker_entries "")
foreach(name IN LISTS checker_files)
  file(READ ${checker_dir}/${name} text)
  string(APPEND checker_entries "      CoqSource{\"${name}\", R\"coq(${text})coq\"},\n")
endforeach()
file(CONFIGURE OUTPUT checker_sources.cpp @ONLY CONTENT [[
#include <array>

#include "coq/sources.hpp"

namespace headcount::detail {

std::span<const CoqSource> checker_sources() {
  static constexpr std::array sources{
@checker_entries@  };
  return sources;
}

}  // namespace headcount::detail
]])
target_sources(headcount_io PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/checker_sources.cpp)

list(APPEND checker_files _CoqProject)
list(TRANSFORM checker_files PREPEND ${checker_dir}/)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${checker_files})
if(HEADCOUNT_INSTALL)
  install(FILES ${checker_files} DESTINATION ${CMAKE_INSTALL_DATADIR}/headcount/coq)
endif()
