find_package(PkgConfig REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
pkg_check_modules(GSL REQUIRED IMPORTED_TARGET gsl)
pkg_check_modules(HWY REQUIRED IMPORTED_TARGET libhwy>=1.0.3)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3>=3.3.9)
# This library holds the lock that makes FFTW's planner thread-safe. It has no pkg-config file.
find_library(FFTW_THREADS_LIBRARY fftw3_threads HINTS ${FFTW_LIBDIR} REQUIRED)
