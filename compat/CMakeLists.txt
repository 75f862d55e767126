# What GEOS would do, for the drop-in and the PostgreSQL module alike.
file(GLOB sources CONFIGURE_DEPENDS rules/*.cpp)
add_library(geos_turbo_rules STATIC ${sources})
target_link_libraries(geos_turbo_rules PUBLIC geos_turbo_engine)

file(GLOB sources CONFIGURE_DEPENDS dispatch/*.cpp functions/*.cpp geos/*.cpp operands/*.cpp
  runtime/*.cpp)
add_library(geos_turbo SHARED ${sources})
precompile_standard_headers(geos_turbo)
set_target_properties(geos_turbo PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION 0
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/dispatch/exports.map)
target_compile_definitions(geos_turbo PRIVATE GEOS_TURBO_VERSION="${PROJECT_VERSION}")
target_include_directories(geos_turbo INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_link_libraries(geos_turbo PRIVATE geos_turbo_rules ${CMAKE_DL_LIBS} -pthread)
# Never unloaded: handles and fork handlers point into it.
target_link_options(geos_turbo PRIVATE
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/dispatch/exports.map
  LINKER:--exclude-libs,ALL,--gc-sections,--as-needed,-Bsymbolic-functions,-z,now,-z,nodelete)
if(NOT GEOS_TURBO_SANITIZE)
  # A private C++ run time, so that preloading has no say in which one the host gets.
  target_link_options(geos_turbo PRIVATE -static-libstdc++ -static-libgcc LINKER:-z,defs)
endif()
