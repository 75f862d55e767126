find_package(LibLZMA REQUIRED)
find_package(pugixml REQUIRED)

get_filename_component(repo_root "${CMAKE_CURRENT_SOURCE_DIR}/../.." ABSOLUTE)
get_filename_component(default_shared "${repo_root}/../shared" ABSOLUTE)

add_library(turbo_corpus STATIC corpus.cpp figure.cpp)
target_compile_features(turbo_corpus PUBLIC cxx_std_20)
target_compile_definitions(turbo_corpus PRIVATE GEOS_TURBO_DEFAULT_SHARED="${default_shared}")
target_include_directories(turbo_corpus PUBLIC "${repo_root}" "${repo_root}/include")
target_link_libraries(turbo_corpus PRIVATE LibLZMA::LibLZMA pugixml::pugixml)
