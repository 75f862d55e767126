# The tests are optimised lightly: they take longer to compile than to run.
add_compile_options(-O1 -Wno-missing-field-initializers)
add_compile_definitions(GEOS_TURBO_SOURCE="${PROJECT_SOURCE_DIR}")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

if(CMAKE_CROSSCOMPILING)
  add_subdirectory(/usr/src/googletest googletest EXCLUDE_FROM_ALL)
else()
  find_package(GTest REQUIRED)
endif()

add_library(turbo_figure STATIC support/figure.cpp)
file(GLOB scenes CONFIGURE_DEPENDS support/*scenes.cpp)
list(FILTER scenes EXCLUDE REGEX untidy_scenes.cpp)  # those are made by GEOS
add_library(turbo_generators STATIC support/generators.cpp ${scenes})
target_link_libraries(turbo_generators PUBLIC turbo_figure geos_turbo::engine)

add_kernel_variant(wide 64)
file(GLOB unit_tests CONFIGURE_DEPENDS unit/*_test.cpp)
add_executable(engine_test ${unit_tests})
precompile_standard_headers(engine_test <gtest/gtest.h>)
target_link_libraries(engine_test PRIVATE turbo_generators wide_kernels GTest::gtest_main)
add_test(NAME engine_test COMMAND engine_test)

# Runs a test program under the preload: on the system's GEOS, and on each in GEOS_TURBO_TEST_GEOS.
# Any ENVIRONMENT is added to the test's.
set(GEOS_TURBO_TEST_GEOS "" CACHE STRING "More copies of libgeos_c to run the tests on")
set(GEOS_TURBO_TEST_OLD_GEOS "" CACHE FILEPATH "A libgeos_c too old to be accelerated")
function(add_preloaded_test name program)
  cmake_parse_arguments(PARSE_ARGV 2 test "" "" ENVIRONMENT)
  string(JOIN : others ${GEOS_TURBO_TEST_GEOS} ${GEOS_TURBO_TEST_OLD_GEOS})
  foreach(geos libgeos_c.so.1 ${GEOS_TURBO_TEST_GEOS})
    get_filename_component(file ${geos} NAME)
    add_test(NAME ${name}/${file} COMMAND ${program} ${test_UNPARSED_ARGUMENTS})
    set_property(TEST ${name}/${file} PROPERTY ENVIRONMENT LD_PRELOAD=${preload}
      GEOS_TURBO_TEST_GEOS=${geos} GEOS_TURBO_TEST_OTHERS=${others} ${test_ENVIRONMENT})
  endforeach()
endfunction()

file(GLOB functions CONFIGURE_DEPENDS differential/*functions.cpp)
add_library(turbo_session STATIC support/geos_session.cpp support/overlay_untidy_scenes.cpp
  differential/signatures.cpp ${functions})
target_link_libraries(turbo_session PUBLIC turbo_generators ${CMAKE_DL_LIBS})

# It opens GEOS by its path and needs no other library, so it can be built for another CPU too.
set(compat_sources geos/checked_memory.cpp geos/layout_search.cpp geos/loaded_object.cpp)
list(TRANSFORM compat_sources PREPEND ${PROJECT_SOURCE_DIR}/compat/)
file(GLOB dropin_tests CONFIGURE_DEPENDS dropin/*_test.cpp)
list(FILTER dropin_tests EXCLUDE REGEX fault_test.cpp)  # these replace the allocator
add_executable(dropin_test ${dropin_tests} ${compat_sources})
precompile_standard_headers(dropin_test <gtest/gtest.h>)
target_link_libraries(dropin_test PRIVATE turbo_session GTest::gtest_main)
if(CMAKE_CROSSCOMPILING)
  return()  # the rest needs the target's GEOS and GMP
endif()

add_executable(stored_test postgres/stored_test.cpp)
target_link_libraries(stored_test PRIVATE postgres_formats GTest::gtest_main)
add_test(NAME stored_test COMMAND stored_test)

add_subdirectory(support)
add_subdirectory(oracle)

add_library(turbo_harness STATIC differential/harness.cpp)
target_link_libraries(turbo_harness PUBLIC turbo_session turbo_oracle GTest::gtest)

if(GEOS_TURBO_FUZZ)
  add_subdirectory(fuzz)
endif()

set(preload $<TARGET_FILE:geos_turbo>)
if(GEOS_TURBO_SANITIZE MATCHES address AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # GCC's AddressSanitizer has to come before everything else that is preloaded.
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libasan.so
    OUTPUT_VARIABLE asan OUTPUT_STRIP_TRAILING_WHITESPACE)
  set(preload ${asan}:${preload})
endif()

file(GLOB differential_tests CONFIGURE_DEPENDS differential/*_test.cpp)
add_executable(differential_test ${differential_tests})
precompile_standard_headers(differential_test <gtest/gtest.h>)
target_link_libraries(differential_test PRIVATE turbo_harness GTest::gtest_main)
add_preloaded_test(differential differential_test --gtest_filter=-Shared*:EditsInPlace*)
add_preloaded_test(edits differential_test --gtest_filter=EditsInPlace*)
add_preloaded_test(differential_by_c_api differential_test --gtest_filter=-Shared*:EditsInPlace*
  ENVIRONMENT GEOS_TURBO_IN_PLACE=0 GEOS_TURBO_TEST_SCALE=0.3)
add_preloaded_test(edits_by_c_api differential_test --gtest_filter=EditsInPlace*
  ENVIRONMENT GEOS_TURBO_IN_PLACE=0)
add_preloaded_test(corpora differential_test --gtest_filter=Shared*)

add_preloaded_test(dropin dropin_test)
add_preloaded_test(dropin_by_c_api dropin_test ENVIRONMENT GEOS_TURBO_IN_PLACE=0)

if(NOT GEOS_TURBO_SANITIZE)
  file(GLOB fault_tests CONFIGURE_DEPENDS dropin/*fault_test.cpp)
  add_executable(fault_test ${fault_tests})
  target_link_libraries(fault_test PRIVATE turbo_session GTest::gtest_main)
  add_preloaded_test(faults fault_test)

  add_executable(client dropin/client.c)
  target_link_libraries(client PRIVATE geos_c ${CMAKE_DL_LIBS})
  add_executable(odd_hosts dropin/odd_hosts.c)
  target_link_libraries(odd_hosts PRIVATE geos_c ${CMAKE_DL_LIBS} -pthread -rdynamic -Wl,-z,now)
  add_library(odd_plugin MODULE dropin/odd_plugin.c)
  foreach(binding now lazy)
    add_executable(attaching_host_${binding} dropin/attaching_host.c)
    target_link_libraries(attaching_host_${binding} PRIVATE
      geos_c ${CMAKE_DL_LIBS} -rdynamic -Wl,-z,relro,-z,${binding})
  endforeach()
  add_library(other_interposer MODULE dropin/other_interposer.c)
  add_executable(reloading_host dropin/reloading_host.c)
  target_link_libraries(reloading_host PRIVATE ${CMAKE_DL_LIBS})
  add_test(NAME process COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/dropin/test_process.py)
  set_tests_properties(process PROPERTIES ENVIRONMENT GEOS_TURBO_BUILD=${PROJECT_BINARY_DIR})
endif()
