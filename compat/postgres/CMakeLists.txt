# The PostgreSQL module, wherever pg_config and the headers of a server from 15 on are found.
# It stays out of the default install: `cmake --install BUILD --component postgres` puts it in
# PostgreSQL's own folders.

# These need nothing of PostgreSQL's, so they are tested and fuzzed without it.
add_library(postgres_formats STATIC EXCLUDE_FROM_ALL pglz.cpp stored_reader.cpp stored_writer.cpp)
target_link_libraries(postgres_formats PUBLIC geos_turbo_engine)

find_program(PG_CONFIG pg_config DOC "The pg_config of the PostgreSQL to build the module for")
if(SKBUILD OR CMAKE_CROSSCOMPILING OR NOT PG_CONFIG)
  return()
endif()
foreach(item includedir-server pkglibdir sharedir)
  execute_process(COMMAND ${PG_CONFIG} --${item}
    OUTPUT_VARIABLE pg_${item} OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endforeach()
if(NOT EXISTS "${pg_includedir-server}/postgres.h")
  return()
endif()
file(STRINGS "${pg_includedir-server}/pg_config.h" pg_major REGEX "#define PG_MAJORVERSION ")
string(REGEX MATCH "[0-9]+" pg_major "${pg_major}")
if(pg_major LESS 15)
  return()
endif()

# The module holds the drop-in too, so that it stays one file.
add_library(geos_turbo_postgres MODULE $<TARGET_OBJECTS:geos_turbo>
  argument.cpp cache.cpp call_site.cpp distances.cpp drop_in.cpp functions.cpp geometry.cpp
  history.cpp libraries.cpp linear.cpp module.cpp overlay_check.cpp overlays.cpp relations.cpp
  session.cpp status.cpp)
precompile_standard_headers(geos_turbo_postgres)
set_target_properties(geos_turbo_postgres PROPERTIES
  PREFIX "" OUTPUT_NAME geos_turbo
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/postgres
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_include_directories(geos_turbo_postgres SYSTEM PRIVATE "${pg_includedir-server}")
# The headers of a server that was built with an old glibc, as conda-forge's is, include xlocale.h.
# Later glibc has its contents in locale.h.
set(fallback_headers ${PROJECT_BINARY_DIR}/postgres/fallback-headers)
file(CONFIGURE OUTPUT ${fallback_headers}/xlocale.h CONTENT "#include <locale.h>\n")
target_compile_options(geos_turbo_postgres PRIVATE -idirafter${fallback_headers})
# PostgreSQL's macros read one type through a pointer to another.
target_compile_options(geos_turbo_postgres PRIVATE -fno-strict-aliasing)
target_link_libraries(geos_turbo_postgres PRIVATE postgres_formats geos_turbo_rules
  ${CMAKE_DL_LIBS} -pthread)
target_link_options(geos_turbo_postgres PRIVATE
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map
  LINKER:--exclude-libs,ALL,--gc-sections,--as-needed,-Bsymbolic-functions,-z,now,-z,nodelete)

install(TARGETS geos_turbo_postgres
  DESTINATION "${pg_pkglibdir}" COMPONENT postgres EXCLUDE_FROM_ALL)
install(FILES geos_turbo.control geos_turbo--1.0.sql
  DESTINATION "${pg_sharedir}/extension" COMPONENT postgres EXCLUDE_FROM_ALL)
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" RENAME copyright
  DESTINATION /usr/share/doc/postgresql-${pg_major}-geos-turbo COMPONENT postgres EXCLUDE_FROM_ALL)
configure_file(prerm.in ${PROJECT_BINARY_DIR}/postgres/prerm @ONLY)
configure_file(CPackConfig.cmake.in ${PROJECT_BINARY_DIR}/postgres/CPackConfig.cmake @ONLY)
