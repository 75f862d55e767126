add_library(geos_turbo_engine STATIC
  base/memory.cpp
  boxes/box_tree.cpp
  distance/approaches.cpp distance/distance.cpp distance/hausdorff.cpp distance/nearest_segments.cpp
  exact/orientation.cpp
  graph/close_pairs.cpp graph/crossing.cpp graph/cuts.cpp graph/edge.cpp graph/lines.cpp
  graph/node_table.cpp graph/noder.cpp graph/planar_graph.cpp graph/polygons.cpp graph/rings.cpp
  graph/snap_index.cpp
  index/active_edges.cpp index/contact_search.cpp index/fan.cpp
  index/slice_scan.cpp
  linear/line_measure.cpp
  locate/grid.cpp locate/locate.cpp locate/locator.cpp locate/winding.cpp
  operand/indexed_shape.cpp operand/profile.cpp
  overlay/area_check.cpp overlay/clearance.cpp overlay/clipping.cpp overlay/edges.cpp
  overlay/labels.cpp overlay/local_validity.cpp overlay/noding.cpp overlay/overlay.cpp
  overlay/points.cpp overlay/replay.cpp overlay/result_edges.cpp overlay/unary_union.cpp
  overlay/window.cpp
  relate/box_contact.cpp relate/contacts.cpp relate/nodes.cpp relate/paths.cpp relate/relate.cpp
  shape/shape.cpp
  simd/dispatch.cpp
  valid/faults.cpp valid/self_contact.cpp valid/simple.cpp valid/valid.cpp
  geometry.cpp)
precompile_standard_headers(geos_turbo_engine)
add_library(geos_turbo::engine ALIAS geos_turbo_engine)
set_target_properties(geos_turbo_engine PROPERTIES EXPORT_NAME engine)
target_compile_features(geos_turbo_engine PUBLIC cxx_std_20)
target_include_directories(geos_turbo_engine PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)

# Compiles the kernels as the object library NAME_kernels, with vectors of BYTES and the given flags.
function(add_kernel_variant name bytes)
  add_library(${name}_kernels OBJECT ${PROJECT_SOURCE_DIR}/src/simd/kernels.cpp)
  target_compile_definitions(${name}_kernels PRIVATE
    GEOS_TURBO_VARIANT=${name} GEOS_TURBO_VECTOR_BYTES=${bytes})
  target_compile_options(${name}_kernels PRIVATE -Wno-psabi ${ARGN})
endfunction()

add_kernel_variant(baseline 16)
target_sources(geos_turbo_engine PRIVATE $<TARGET_OBJECTS:baseline_kernels>)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_kernel_variant(avx2 32 -mavx2 -mbmi)
  add_kernel_variant(avx512 64 -mavx512f -mavx512dq -mavx512vl -mbmi)
  target_sources(geos_turbo_engine PRIVATE
    $<TARGET_OBJECTS:avx2_kernels> $<TARGET_OBJECTS:avx512_kernels>)
endif()
