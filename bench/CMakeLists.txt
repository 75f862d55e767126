# GEOS supplies only its header: the benchmark opens whichever libgeos_c it is asked to.
find_path(GEOS_INCLUDE_DIR geos_c.h REQUIRED)
find_package(benchmark REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

# GCC 12 sees an overlap that is not there in "literal" + std::string.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)

add_library(bench_input STATIC harness/geos.cpp input/input.cpp input/text_file.cpp)
target_compile_definitions(bench_input PUBLIC GEOS_TURBO_BENCH_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
target_include_directories(bench_input SYSTEM PUBLIC ${GEOS_INCLUDE_DIR})
target_link_libraries(bench_input PUBLIC nlohmann_json::nlohmann_json
                      PRIVATE bench_files ${CMAKE_DL_LIBS})

file(GLOB sources CONFIGURE_DEPENDS harness/*.cpp suites/*.cpp)
list(FILTER sources EXCLUDE REGEX harness/geos.cpp)
add_executable(geos_turbo_ab ${sources} input/awkward.cpp input/shapes.cpp input/synthetic.cpp)
target_compile_definitions(geos_turbo_ab PRIVATE
                           GEOS_TURBO_BENCH_LIBRARY="$<TARGET_FILE:geos_turbo>")
target_link_libraries(geos_turbo_ab PRIVATE bench_input geos_turbo::engine benchmark::benchmark
                      Threads::Threads)
add_dependencies(geos_turbo_ab geos_turbo)

if(GEOS_TURBO_TESTS)
  find_package(GTest REQUIRED)
  add_executable(bench_input_test input/input_test.cpp)
  target_link_libraries(bench_input_test PRIVATE bench_input GTest::gtest_main)
  add_test(NAME bench_input_test COMMAND bench_input_test)
endif()
