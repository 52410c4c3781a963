file(GLOB sources CONFIGURE_DEPENDS *.cpp)
set(version_script ${PROJECT_SOURCE_DIR}/cmake/zetamag.map)

add_library(zetamag SHARED ${sources})
add_library(zetamag::zetamag ALIAS zetamag)
target_include_directories(zetamag PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(zetamag PRIVATE zetamag_core)
# Never unloaded: FFTW keeps pointers to the planner lock that came with us, and OpenMP keeps its threads.
target_link_options(zetamag PRIVATE LINKER:--version-script=${version_script} LINKER:-z,nodelete)
set_source_files_properties(core.cpp PROPERTIES COMPILE_DEFINITIONS ZETAMAG_VERSION_TEXT="${PROJECT_VERSION}")
set_target_properties(zetamag PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1 LINK_DEPENDS ${version_script})
