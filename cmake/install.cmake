# The installed tree. Its files find each other by relative paths, so it can be moved.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/zetamag)
set(pkgconfig_dir ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
set(fortran_source_dir ${CMAKE_INSTALL_DATADIR}/zetamag/fortran)
set(generated ${PROJECT_BINARY_DIR}/package-files)

install(TARGETS zetamag EXPORT zetamag-targets)
install(DIRECTORY include/ TYPE INCLUDE)
install(DIRECTORY capi/fortran/ DESTINATION ${fortran_source_dir})
install(DIRECTORY capi/julia/ DESTINATION ${CMAKE_INSTALL_DATADIR}/zetamag/julia PATTERN Manifest.toml EXCLUDE)
install(DIRECTORY capi/python/zetamag DESTINATION ${CMAKE_INSTALL_DATADIR}/zetamag/python PATTERN __pycache__ EXCLUDE)
install(DIRECTORY capi/oommf/ DESTINATION ${CMAKE_INSTALL_DATADIR}/zetamag/oommf)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/zetamag RENAME copyright)

install(EXPORT zetamag-targets NAMESPACE zetamag:: DESTINATION ${package_dir})
configure_package_config_file(cmake/zetamag-config.cmake.in ${generated}/zetamag-config.cmake
  INSTALL_DESTINATION ${package_dir} PATH_VARS fortran_source_dir)
write_basic_package_version_file(${generated}/zetamag-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${generated}/zetamag-config.cmake ${generated}/zetamag-config-version.cmake
  cmake/zetamag-fortran.cmake DESTINATION ${package_dir})

cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
  OUTPUT_VARIABLE pkgconfig_to_prefix)
file(RELATIVE_PATH prefix_to_lib ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH prefix_to_include ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(RELATIVE_PATH prefix_to_data ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_DATADIR})
configure_file(cmake/zetamag.pc.in ${generated}/zetamag.pc @ONLY)
install(FILES ${generated}/zetamag.pc DESTINATION ${pkgconfig_dir})

# Under the prefix /usr, as in the .deb, this lets Debian's Python find the package.
file(CONFIGURE OUTPUT ${generated}/zetamag.pth CONTENT "../../../${prefix_to_data}/zetamag/python\n")
install(FILES ${generated}/zetamag.pth DESTINATION lib/python3/dist-packages)

if(ZETAMAG_BUILD_FORTRAN)
  install(TARGETS zetamag_fortran)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/fortran DESTINATION ${CMAKE_INSTALL_LIBDIR}/zetamag)
  configure_file(cmake/zetamag-fortran.pc.in ${generated}/zetamag-fortran.pc @ONLY)
  install(FILES ${generated}/zetamag-fortran.pc DESTINATION ${pkgconfig_dir})
endif()
