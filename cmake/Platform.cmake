# All that the build knows of particular compilers and systems.

# The error bounds count IEEE roundings, so a parent project's -ffast-math must not apply here, and
# no compiler may fuse operations unasked. The tests' own code is built for compile speed.
if(MSVC)
  set(HEADCOUNT_SOURCE_FLAGS /fp:strict /utf-8 /W4)
  set(HEADCOUNT_TEST_FLAGS /utf-8)
else()
  set(HEADCOUNT_SOURCE_FLAGS -fno-fast-math -ffp-contract=off -Wall -Wextra -Wconversion)
  set(HEADCOUNT_TEST_FLAGS -O0 -ffp-contract=off)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # On ARM, GCC would note each call that GCC 6 made differently.
  list(APPEND HEADCOUNT_SOURCE_FLAGS -Wno-psabi)
  list(APPEND HEADCOUNT_TEST_FLAGS -Wno-psabi)
endif()

# Elsewhere, iconv is part of the C library.
if(APPLE)
  set(HEADCOUNT_ICONV iconv)
endif()

# How an installed binary names its own folder, and what lets a library inline its own functions.
if(APPLE)
  set(HEADCOUNT_ORIGIN "@loader_path")
elseif(UNIX)
  set(HEADCOUNT_ORIGIN "$ORIGIN")
  set(HEADCOUNT_LIBRARY_FLAGS -fno-semantic-interposition)
endif()
