cmake_minimum_required(VERSION 3.16)
project(client C CXX)

find_package(geos_turbo 0.1 REQUIRED)
add_executable(relinked client.c)
target_link_libraries(relinked PRIVATE geos_turbo::geos_c)
add_library(plugin MODULE plugin.c)
target_link_libraries(plugin PRIVATE geos_turbo::geos_c)
add_executable(engine engine.cpp)
target_link_libraries(engine PRIVATE geos_turbo::engine)

# As in a project that knows nothing of geos-turbo, and gets it through the linker flags.
add_executable(unaware client.c)
target_link_libraries(unaware PRIVATE GEOS::geos_c)
