# What pip installs beside the Python sources. The prefix is the package's own folder; see pyproject.toml.

# A wheel holds no links, so the file itself is named after the soname. The run path lets the library find the
# OpenMP runtime that wheel.sh puts beside it.
get_target_property(soversion zetamag SOVERSION)
set_target_properties(zetamag PROPERTIES VERSION ${soversion} INSTALL_RPATH "$ORIGIN" INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS zetamag LIBRARY NAMELINK_SKIP)
install(DIRECTORY include/ TYPE INCLUDE)

if(ZETAMAG_BUILD_CLI)
  set_target_properties(zetamag_cli PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(PROGRAMS capi/python/command.py DESTINATION ${SKBUILD_SCRIPTS_DIR} RENAME zetamag)
endif()
