find_path(GMPXX_INCLUDE_DIR gmpxx.h REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_package(LibLZMA REQUIRED)

add_library(turbo_oracle STATIC oracle.cpp)
target_include_directories(turbo_oracle SYSTEM PRIVATE "${GMPXX_INCLUDE_DIR}")
target_link_libraries(turbo_oracle PUBLIC turbo_corpus PRIVATE "${GMPXX_LIBRARY}" "${GMP_LIBRARY}")

add_executable(oracle_test oracle_test.cpp engine_test.cpp overlay_test.cpp
  ../support/corpus_test.cpp ../support/figure_test.cpp)
target_link_libraries(oracle_test PRIVATE turbo_oracle turbo_generators LibLZMA::LibLZMA GTest::gtest_main)
add_test(NAME oracle_test COMMAND oracle_test)
