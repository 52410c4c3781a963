add_executable(example_standard_problem_4 standard_problem_4.c)
target_link_libraries(example_standard_problem_4 PRIVATE zetamag::zetamag PkgConfig::GSL m)

# The library does not depend on MPI, so this example is built only where MPI is installed.
pkg_check_modules(OPEN_MPI QUIET IMPORTED_TARGET ompi-c)
find_library(FFTW_MPI_LIBRARY fftw3_mpi HINTS ${FFTW_LIBDIR})
if(OPEN_MPI_FOUND AND FFTW_MPI_LIBRARY)
  add_executable(example_mpi_field mpi_field.c)
  target_link_libraries(example_mpi_field PRIVATE
    zetamag::zetamag ${FFTW_MPI_LIBRARY} PkgConfig::FFTW PkgConfig::OPEN_MPI m)
endif()
