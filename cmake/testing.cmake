# What the tests of the bindings, the hosts and the examples share.

find_package(OpenMP REQUIRED COMPONENTS C CXX)

# /usr/bin comes first because its Python sees the system's packages.
find_program(ZETAMAG_PYTHON python3 HINTS /usr/bin REQUIRED)
# The same, with the package of the source tree.
set(zetamag_python ${CMAKE_COMMAND} -E env PYTHONPATH=${PROJECT_SOURCE_DIR}/capi/python ${ZETAMAG_PYTHON} -B)

# Julia is looked for when a test runs, so it may be installed during the build. Without it the status is 77.
set(zetamag_julia ${PROJECT_SOURCE_DIR}/tests/capi/julia.sh)

# A test that loads the library into a program built elsewhere, which cannot be done under the sanitizers or
# for another processor. The arguments after the name are the command.
function(zetamag_add_outside_test name)
  if(ZETAMAG_SANITIZE OR CMAKE_CROSSCOMPILING)
    return()
  endif()
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77
    ENVIRONMENT "ZETAMAG_LIBRARY=$<TARGET_FILE:zetamag>")
endfunction()
