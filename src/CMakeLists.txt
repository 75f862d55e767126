file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX simd/kernels.cpp)  # compiled once for each CPU, below
add_library(geos_turbo_engine STATIC ${sources})
precompile_standard_headers(geos_turbo_engine)
# It alone calls libm, which the preloaded library must not come to need.
set_source_files_properties(geometry.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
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
