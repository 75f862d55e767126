find_package(GTest REQUIRED)
find_package(Threads REQUIRED)
# The tests are optimised lightly: they take longer to compile than to run.
add_compile_options(-O1 -Wno-missing-field-initializers)
add_compile_definitions(GEOS_TURBO_SOURCE="${PROJECT_SOURCE_DIR}")

add_subdirectory(corpus)
add_subdirectory(oracle)

add_library(turbo_generators STATIC support/generators.cpp)
target_link_libraries(turbo_generators PUBLIC turbo_corpus geos_turbo::engine)

add_library(turbo_harness STATIC
  support/geos_session.cpp differential/functions.cpp differential/harness.cpp)
target_link_libraries(turbo_harness PUBLIC turbo_generators turbo_oracle GTest::gtest ${CMAKE_DL_LIBS})

add_executable(differential_test differential/generated_test.cpp differential/corpus_test.cpp)
target_link_libraries(differential_test PRIVATE turbo_harness GTest::gtest_main)
