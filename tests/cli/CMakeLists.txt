if(NOT TARGET zetamag_cli)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
zetamag_add_test(cli ${sources})
find_package(ZLIB REQUIRED)
target_link_libraries(test_cli PRIVATE zetamag_cli_commands ZLIB::ZLIB)

# The commands are tested from outside, with numpy. /usr/bin comes first because its Python sees the system's packages.
find_program(ZETAMAG_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME cli.${name} COMMAND ${ZETAMAG_PYTHON} -B ${script})
  set_tests_properties(cli.${name} PROPERTIES SKIP_RETURN_CODE 77
    ENVIRONMENT "ZETAMAG_COMMAND=$<TARGET_FILE:zetamag_cli>;ZETAMAG_OUTSIDE_DATA=${ZETAMAG_OUTSIDE_DATA}")
endforeach()

add_subdirectory(fuzz)
