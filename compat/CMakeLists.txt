add_library(geos_turbo SHARED
  dispatch/attach.cpp dispatch/exports.cpp dispatch/mismatch.cpp
  functions/distances.cpp functions/lifetime.cpp functions/linear.cpp
  functions/overlay.cpp functions/overlay_cascade.cpp
  functions/relation_solver.cpp functions/relations.cpp functions/shortcuts.cpp functions/validity.cpp
  geos/call.cpp geos/geos.cpp geos/loaded_object.cpp geos/owner.cpp geos/progress.cpp
  geos/queries.cpp geos/reader.cpp geos/writer.cpp
  operands/acquired.cpp operands/edits.cpp operands/index.cpp operands/prepared.cpp
  operands/resident.cpp operands/resident_store.cpp
  runtime/lock.cpp runtime/options.cpp runtime/output.cpp runtime/statistics.cpp)
precompile_standard_headers(geos_turbo)
set_target_properties(geos_turbo PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION 0
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/dispatch/exports.map)
target_compile_definitions(geos_turbo PRIVATE GEOS_TURBO_VERSION="${PROJECT_VERSION}")
target_include_directories(geos_turbo INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_link_libraries(geos_turbo PRIVATE geos_turbo_engine ${CMAKE_DL_LIBS} -pthread)
# Never unloaded: handles and fork handlers point into it.
target_link_options(geos_turbo PRIVATE
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/dispatch/exports.map
  LINKER:--exclude-libs,ALL,--gc-sections,--as-needed,-z,now,-z,nodelete)
if(NOT GEOS_TURBO_SANITIZE)
  # A private C++ run time, so that preloading has no say in which one the host gets.
  target_link_options(geos_turbo PRIVATE -static-libstdc++ -static-libgcc LINKER:-z,defs)
endif()
