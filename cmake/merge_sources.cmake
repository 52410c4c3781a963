# Compiles each folder of a target as one translation unit. The compilers and clang-tidy spend most of their time in
# the standard headers, so this is several times faster. The shipped library is never built this way.
function(zetamag_merge_sources target)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources EXCLUDE REGEX "_simd\\.cpp$") # Highway includes these again by their names.
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME name)
    # Clang's analyzer looks into included sources only if the including file has this word in its name.
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP UnifiedSource_${name})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()
