option(ZETAMAG_BUILD_FUZZERS "Link the fuzz targets with libFuzzer; needs clang" OFF)

if(ZETAMAG_BUILD_FUZZERS)
  target_compile_options(zetamag_cli_files PRIVATE -fsanitize=fuzzer-no-link)
endif()

foreach(reader expression ovf script)
  if(ZETAMAG_BUILD_FUZZERS)
    add_executable(fuzz_${reader} ${reader}.cpp)
    target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
  else()
    # Compiled in every build, so that they keep up with the readers.
    add_library(fuzz_${reader} OBJECT ${reader}.cpp)
  endif()
  target_link_libraries(fuzz_${reader} PRIVATE zetamag_cli_files)
endforeach()
