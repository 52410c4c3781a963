find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(GSL REQUIRED IMPORTED_TARGET gsl)
pkg_check_modules(HWY REQUIRED IMPORTED_TARGET libhwy>=1.0.3)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3>=3.3.9)
pkg_check_modules(FFTWL REQUIRED IMPORTED_TARGET fftw3l>=3.3.9)

# FFTW's planner, wisdom and thread count are global. A static copy, which the version script hides, keeps ours apart
# from the host's. It can only go into a shared library if it is position-independent.
option(ZETAMAG_HIDE_FFTW "Link a hidden copy of FFTW where the system has a position-independent one" ON)
set(zetamag_hides_fftw OFF)
if(ZETAMAG_HIDE_FFTW)
  find_library(FFTW_ARCHIVE libfftw3.a HINTS ${FFTW_LIBDIR})
  find_library(FFTWL_ARCHIVE libfftw3l.a HINTS ${FFTWL_LIBDIR})
  if(FFTW_ARCHIVE AND FFTWL_ARCHIVE)
    if(NOT DEFINED ZETAMAG_FFTW_LINKS_HIDDEN)
      try_compile(ZETAMAG_FFTW_LINKS_HIDDEN ${PROJECT_BINARY_DIR}/fftw-check ${CMAKE_CURRENT_LIST_DIR}/fftw-check fftw_check
        CMAKE_FLAGS -DFFTW_ARCHIVE=${FFTW_ARCHIVE} -DFFTWL_ARCHIVE=${FFTWL_ARCHIVE}
          -DCMAKE_C_COMPILER=${CMAKE_C_COMPILER} -DCMAKE_TOOLCHAIN_FILE=${CMAKE_TOOLCHAIN_FILE})
    endif()
    set(zetamag_hides_fftw ${ZETAMAG_FFTW_LINKS_HIDDEN})
  endif()
  if(NOT zetamag_hides_fftw)
    message(WARNING "There is no position-independent static FFTW, so zetamag shares FFTW's planner with its host. "
      "The manual's page on host programs says what that means.")
  endif()
endif()

add_library(zetamag_fftw INTERFACE)
if(zetamag_hides_fftw)
  target_include_directories(zetamag_fftw SYSTEM INTERFACE ${FFTW_INCLUDE_DIRS})
  target_link_libraries(zetamag_fftw INTERFACE ${FFTW_ARCHIVE} ${FFTWL_ARCHIVE})
else()
  target_link_libraries(zetamag_fftw INTERFACE PkgConfig::FFTW PkgConfig::FFTWL)
endif()
