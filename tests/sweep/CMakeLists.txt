# Every source in this folder is a family of random calls. harness/sweep.hpp says how to write one.
find_package(Threads REQUIRED)
add_library(zetamag_sweep_harness STATIC harness/case.cpp harness/random.cpp harness/run.cpp harness/tally.cpp)
target_include_directories(zetamag_sweep_harness PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(zetamag_sweep_harness PUBLIC zetamag Threads::Threads)
target_compile_options(zetamag_sweep_harness PRIVATE -O1)
zetamag_merge_sources(zetamag_sweep_harness)

file(GLOB families CONFIGURE_DEPENDS *.cpp reference/*.cpp)
add_executable(zetamag_sweep harness/main.cpp ${families})
target_link_libraries(zetamag_sweep PRIVATE zetamag_sweep_harness zetamag_core)
target_compile_options(zetamag_sweep PRIVATE -O1)
if(ZETAMAG_MERGE_SOURCES)
  zetamag_merge_sources(zetamag_sweep)
endif()

add_test(NAME sweep.ShortSeededRun COMMAND zetamag_sweep 1 --rounds 10)
set_tests_properties(sweep.ShortSeededRun PROPERTIES ENVIRONMENT OMP_NUM_THREADS=1)

zetamag_add_test(sweep harness/harness_test.cpp)
target_link_libraries(test_sweep PRIVATE zetamag_sweep_harness)
