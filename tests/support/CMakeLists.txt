find_package(pugixml REQUIRED)

get_filename_component(default_shared "${PROJECT_SOURCE_DIR}/../shared" ABSOLUTE)

add_library(turbo_corpus STATIC corpus.cpp)
target_compile_definitions(turbo_corpus PRIVATE GEOS_TURBO_DEFAULT_SHARED="${default_shared}")
target_link_libraries(turbo_corpus PUBLIC turbo_figure PRIVATE bench_files pugixml::pugixml)
