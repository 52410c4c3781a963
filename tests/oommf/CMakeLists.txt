# Both routes into a real OOMMF. ZETAMAG_OOMMF, in the environment of the test run, is the path of its oommf.tcl.
if(NOT TARGET zetamag_cli OR ZETAMAG_SANITIZE OR CMAKE_CROSSCOMPILING)
  return()
endif()

find_program(ZETAMAG_PYTHON python3 HINTS /usr/bin REQUIRED)
set(environment ZETAMAG_COMMAND=$<TARGET_FILE:zetamag_cli> ZETAMAG_LIBRARY=$<TARGET_FILE:zetamag>
  PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli)
foreach(name tensor_files energy_class with_probes)
  add_test(NAME oommf.${name} COMMAND ${ZETAMAG_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
  set_tests_properties(oommf.${name} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT "${environment}")
endforeach()
