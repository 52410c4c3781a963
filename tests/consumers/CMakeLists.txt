set(consume ${CMAKE_CURRENT_SOURCE_DIR}/consume.sh ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR}
  $<BOOL:${ZETAMAG_BUILD_FORTRAN}> ${ZETAMAG_PYTHON})

foreach(route pkg_config find_package julia python deb archive fetch_content)
  zetamag_add_outside_test(consumers.${route} ${consume} ${route})
endforeach()

if(TEST consumers.fetch_content)
  # It compiles the whole library again, so `./dev test` leaves it to `./dev consumers`.
  set_tests_properties(consumers.fetch_content PROPERTIES LABELS slow)
endif()
