add_executable(geos_turbo_launcher main.cpp doctor.cpp launch.cpp loader_trace.cpp standin.cpp)
set_target_properties(geos_turbo_launcher PROPERTIES
  OUTPUT_NAME geos-turbo
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
add_dependencies(geos_turbo_launcher geos_turbo)

# A relative path, so that an installation can be moved.
file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
target_compile_definitions(geos_turbo_launcher PRIVATE
  GEOS_TURBO_VERSION="${PROJECT_VERSION}"
  GEOS_TURBO_BIN_TO_LIB="${bin_to_lib}"
  GEOS_TURBO_SONAME="$<TARGET_SONAME_FILE_NAME:geos_turbo>")
target_compile_features(geos_turbo_launcher PRIVATE cxx_std_20)
target_link_libraries(geos_turbo_launcher PRIVATE ${CMAKE_DL_LIBS})
if(SKBUILD)  # a wheel may be installed where the C++ run time is older than the compiler's
  target_link_options(geos_turbo_launcher PRIVATE -static-libstdc++ -static-libgcc)
endif()
