function(add_fuzzer name)
  add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
  target_link_libraries(${name}_fuzzer PRIVATE ${ARGN})
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
endfunction()

# The library and geos_c.h give GEOS's opaque types different names.
target_compile_options(turbo_session PRIVATE -fno-sanitize=function)
target_compile_options(turbo_harness PRIVATE -fno-sanitize=function)

# Linked ahead of GEOS, which comes to the same as a preload.
file(GLOB against_geos CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} differential*_fuzzer.cpp)
list(TRANSFORM against_geos REPLACE _fuzzer.cpp "")
foreach(name ${against_geos})
  add_fuzzer(${name} turbo_harness -Wl,--no-as-needed geos_turbo)
  target_sources(${name}_fuzzer PRIVATE differential_entry.cpp)
endforeach()
add_fuzzer(variants turbo_generators wide_kernels)
add_fuzzer(overlay turbo_generators)
add_fuzzer(stored postgres_formats)
add_fuzzer(parsers turbo_figure bench_input)
target_sources(parsers_fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/compat/hosts/launcher/loader_trace.cpp)
