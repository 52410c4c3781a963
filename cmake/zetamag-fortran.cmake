# Makes zetamag::fortran from the module's source. Module files belong to one compiler, so a project that finds
# the installed package builds its own with this function too.
function(zetamag_add_fortran_module source module_directory)
  add_library(zetamag_fortran STATIC ${source})
  add_library(zetamag::fortran ALIAS zetamag_fortran)
  set_target_properties(zetamag_fortran PROPERTIES
    Fortran_MODULE_DIRECTORY ${module_directory} POSITION_INDEPENDENT_CODE ON)
  # CMake needs the source's folder to see the files that it includes.
  cmake_path(GET source PARENT_PATH source_directory)
  target_include_directories(zetamag_fortran PRIVATE ${source_directory} INTERFACE ${module_directory})
  target_link_libraries(zetamag_fortran PUBLIC zetamag::zetamag)
  # Keeps every local variable on the stack, so that threads may call the module at once.
  target_compile_options(zetamag_fortran PRIVATE $<$<Fortran_COMPILER_ID:GNU>:-frecursive>)
endfunction()
