# What `cmake --install`, the .deb and the wheel hold. Installed files find one another by relative
# paths, so the prefix can be chosen at install time.

if(SKBUILD)  # the wheel: the library and the launcher, inside the Python package
  install(FILES $<TARGET_FILE:geos_turbo>
    DESTINATION geos_turbo RENAME $<TARGET_SONAME_FILE_NAME:geos_turbo>)
  install(TARGETS geos_turbo_launcher DESTINATION geos_turbo)
  return()
endif()

include(CMakePackageConfigHelpers)

set(cmake_dir "${CMAKE_INSTALL_LIBDIR}/cmake/geos_turbo")
file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
file(RELATIVE_PATH lib_to_include "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
set(summary "Makes programs that use GEOS faster, with the same answers")

# Both libraries stay linked under --as-needed, ours first. They share one word because libtool and
# CMake reorder separate -Wl and -l flags.
set(link_both "-Wl,--push-state,--no-as-needed,-lgeos_turbo,-lgeos_c,--pop-state")

configure_file(geos-turbo.pc.in geos-turbo.pc @ONLY)
configure_file(geos-turbo-config.in geos-turbo-config @ONLY)
write_basic_package_version_file(geos_turbo-config-version.cmake COMPATIBILITY SameMajorVersion)

install(TARGETS geos_turbo geos_turbo_engine EXPORT geos_turbo-targets)
install(EXPORT geos_turbo-targets NAMESPACE geos_turbo:: DESTINATION "${cmake_dir}")
install(FILES geos_turbo-config.cmake "${CMAKE_CURRENT_BINARY_DIR}/geos_turbo-config-version.cmake"
  DESTINATION "${cmake_dir}")
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/geos-turbo.pc"
  DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
install(TARGETS geos_turbo_launcher)
install(PROGRAMS "${CMAKE_CURRENT_BINARY_DIR}/geos-turbo-config" TYPE BIN)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/include/geos_turbo" TYPE INCLUDE)
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE"
  DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/geos-turbo" RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME geos-turbo)
set(CPACK_PACKAGE_CONTACT "The geos-turbo authors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "${summary}")
set(CPACK_PACKAGE_DESCRIPTION "A drop-in accelerator for programs that use the GEOS C API.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)  # also has the package run ldconfig
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
include(CPack)
