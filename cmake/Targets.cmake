# The flags of the project's own source. None of them reaches a consumer.
function(headcount_source_flags target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE ${HEADCOUNT_SOURCE_FLAGS})
  set_target_properties(${target} PROPERTIES COMPILE_WARNING_AS_ERROR "${HEADCOUNT_WERROR}")
endfunction()

# Defines headcount::<component> from the given sources and the headers under ./include.
function(headcount_library component)
  set(target headcount_${component})
  add_library(${target} ${ARGN})
  add_library(headcount::${component} ALIAS ${target})
  headcount_source_flags(${target})
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${component}
    POSITION_INDEPENDENT_CODE ON
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
    INSTALL_RPATH "${HEADCOUNT_ORIGIN}")
  target_compile_options(${target} PRIVATE ${HEADCOUNT_LIBRARY_FLAGS})
  if(HEADCOUNT_INSTALL)
    install(TARGETS ${target} EXPORT headcount-${component})
    install(DIRECTORY include/ TYPE INCLUDE)
    install(EXPORT headcount-${component} NAMESPACE headcount::
      DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/headcount)
  endif()
endfunction()
