# What only the command and the Python extension share. It is not installed, so it may change freely.
file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(headcount_front STATIC ${sources})
headcount_source_flags(headcount_front)
target_include_directories(headcount_front PUBLIC include)
target_link_libraries(headcount_front PUBLIC headcount::headcount PRIVATE fmt::fmt)
set_target_properties(headcount_front PROPERTIES POSITION_INDEPENDENT_CODE ON)
