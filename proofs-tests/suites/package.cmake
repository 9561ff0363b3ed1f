add_test(NAME manual.transcripts
  COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/regression/manual/transcripts.sh
    $<TARGET_FILE:headcount_cli> ${PROJECT_SOURCE_DIR})
add_test(NAME scripts.without_apt
  COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/regression/package/scripts.sh
    ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER})

if(NOT HEADCOUNT_TEST_ALL)
  return()
endif()

function(package_test name script compiler)
  add_test(NAME package.${name}
    COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/regression/package/${script}.sh
      ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR} ${compiler})
  set_tests_properties(package.${name} PROPERTIES LABELS package)
endfunction()

package_test(browser browser ${CMAKE_CXX_COMPILER})
package_test(find_package find_package ${CMAKE_CXX_COMPILER})
package_test(pkg_config pkg_config ${CMAKE_CXX_COMPILER})
find_program(HEADCOUNT_DPKG_DEB dpkg-deb)
if(HEADCOUNT_DPKG_DEB)
  package_test(deb deb ${CMAKE_CXX_COMPILER})
endif()
package_test(fetch_content fetch_content clang++)
package_test(shared_gcc shared g++)
package_test(shared_clang shared clang++)
