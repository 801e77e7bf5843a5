# Runs cargo, lays the libraries out in lib/ as they are installed, and defines ncfrs::ncfrs.

if(APPLE)
  set(suffix .dylib)
  set(soname libncfrs.${PROJECT_VERSION_MAJOR}.dylib)
  set(library libncfrs.${PROJECT_VERSION}.dylib)
elseif(CMAKE_SYSTEM_NAME STREQUAL Linux)
  set(suffix .so)
  set(soname libncfrs.so.${PROJECT_VERSION_MAJOR})
  set(library libncfrs.so.${PROJECT_VERSION})
else()
  message(FATAL_ERROR "The CMake build of ncfrs knows Linux and macOS, not ${CMAKE_SYSTEM_NAME}")
endif()
if(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "The CMake build of ncfrs does not cross-compile; use a package for the target")
endif()

set(NCFRS_CARGO "$ENV{CARGO}" CACHE STRING "The cargo program; empty looks for it")
set(NCFRS_CARGO_TARGET_DIR "$ENV{CARGO_TARGET_DIR}" CACHE PATH "Where cargo builds; empty is here")
find_program(NCFRS_FOUND_CARGO cargo HINTS $ENV{HOME}/.cargo/bin)
set(cargo "${NCFRS_CARGO}")
if(NOT cargo)
  set(cargo "${NCFRS_FOUND_CARGO}")
endif()
if(NOT cargo)
  message(FATAL_ERROR "Building ncfrs needs Rust's cargo. The ncfrs package needs none.")
endif()
set(target_dir "${NCFRS_CARGO_TARGET_DIR}")
if(NOT target_dir)
  set(target_dir "${PROJECT_BINARY_DIR}/cargo")
endif()
if(NCFRS_WITH_RUNTIME OR NCFRS_INSTALL)
  find_program(NCFRS_PYTHON python3 REQUIRED)
endif()

set(lib "${PROJECT_BINARY_DIR}/lib")
set(library_files "${lib}/${library}" "${lib}/${soname}")
file(MAKE_DIRECTORY "${lib}")
file(CREATE_LINK ${library} "${lib}/${soname}" SYMBOLIC)
file(CREATE_LINK ${soname} "${lib}/libncfrs${suffix}" SYMBOLIC)

if(NCFRS_WITH_RUNTIME)
  set(runtime libncfrs_onnxruntime${suffix})
  set(runtime_dir "${PROJECT_BINARY_DIR}/onnxruntime")
  add_custom_command(
    OUTPUT "${lib}/${runtime}"
    COMMAND "${NCFRS_PYTHON}" build/fetch_runtime.py "${runtime_dir}"
    COMMAND "${CMAKE_COMMAND}" -E rename "${runtime_dir}/${runtime}" "${lib}/${runtime}"
    COMMAND "${CMAKE_COMMAND}" -E touch "${lib}/${runtime}"
    DEPENDS build/fetch_runtime.py
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    COMMENT "Fetching ONNX Runtime (-DNCFRS_WITH_RUNTIME=OFF does without)"
    VERBATIM)
  set(runtime_file "${lib}/${runtime}")
  list(APPEND library_files "${runtime_file}")
endif()

# Cargo knows best what is out of date, so it always runs.
add_custom_target(ncfrs_cargo ALL
  COMMAND "${CMAKE_COMMAND}" -E env "CARGO_TARGET_DIR=${target_dir}"
          "${cargo}" build --release --locked $<$<BOOL:${NCFRS_WITH_TRAIN}>:--workspace>
  COMMAND "${CMAKE_COMMAND}" -E copy_if_different
          "${target_dir}/release/libncfrs${suffix}" "${lib}/${library}"
  BYPRODUCTS "${lib}/${library}"
  DEPENDS ${runtime_file}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM COMMAND_EXPAND_LISTS)

add_library(ncfrs::ncfrs SHARED IMPORTED GLOBAL)
add_dependencies(ncfrs::ncfrs ncfrs_cargo)
set_target_properties(ncfrs::ncfrs PROPERTIES
  IMPORTED_LOCATION "${lib}/${library}"
  IMPORTED_SONAME ${soname}
  INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/include")
set(ncfrs_LIBRARY_FILES "${library_files}" CACHE INTERNAL "What a program that links ncfrs ships")
