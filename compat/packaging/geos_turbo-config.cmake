# geos_turbo::geos_c      link it in place of GEOS::geos_c: the drop-in, then GEOS's C library
# geos_turbo::geos_turbo  the drop-in alone
# geos_turbo::engine      the C++ API, which needs no GEOS
include("${CMAKE_CURRENT_LIST_DIR}/geos_turbo-targets.cmake")

if(NOT TARGET GEOS::geos_c)
  find_package(GEOS CONFIG QUIET)
endif()
if(TARGET GEOS::geos_c AND NOT TARGET geos_turbo::geos_c)
  add_library(geos_turbo::geos_c INTERFACE IMPORTED)
  target_link_libraries(geos_turbo::geos_c INTERFACE geos_turbo::geos_turbo GEOS::geos_c)
  # Both stay linked under --as-needed, ours first, however CMake orders the other libraries.
  target_link_options(geos_turbo::geos_c INTERFACE
    "LINKER:--push-state,--no-as-needed,$<TARGET_FILE:geos_turbo::geos_turbo>,$<TARGET_FILE:GEOS::geos_c>,--pop-state")
endif()
