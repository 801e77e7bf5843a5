# Runs cargo, lays the libraries out in lib/ as they are installed, and defines ncfrs::ncfrs.

include(${CMAKE_CURRENT_LIST_DIR}/platform.cmake)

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
  find_program(NCFRS_PYTHON NAMES python3 python REQUIRED)
endif()

set(built_dir "${target_dir}/${NCFRS_TARGET}/release")
set(lib "${PROJECT_BINARY_DIR}/lib")
set(library_files "${lib}/${library}")
file(MAKE_DIRECTORY "${lib}")
if(import)
  set(link_file "${lib}/${import}")
  set(import_file "${link_file}")
  set(copy_import COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${built_dir}/${built_import}" "${link_file}")
else()
  set(link_file "${lib}/${built}")
  list(APPEND library_files "${lib}/${soname}")
  file(CREATE_LINK ${library} "${lib}/${soname}" SYMBOLIC)
  file(CREATE_LINK ${soname} "${link_file}" SYMBOLIC)
endif()

if(NOT NCFRS_WITH_RUNTIME)
  unset(runtime)
else()
  set(runtime_dir "${PROJECT_BINARY_DIR}/onnxruntime")
  add_custom_command(
    OUTPUT "${lib}/${runtime}"
    COMMAND "${NCFRS_PYTHON}" build/fetch_runtime.py "${runtime_dir}" ${platform}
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
          "${cargo}" build --release --locked ${target_flag}
          "$<$<BOOL:${NCFRS_WITH_TRAIN}>:--workspace;--exclude=ncfrs-python>"
  COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${built_dir}/${built}" "${lib}/${library}"
  ${copy_import}
  BYPRODUCTS "${lib}/${library}" ${import_file}
  DEPENDS ${runtime_file}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM COMMAND_EXPAND_LISTS)

add_library(ncfrs::ncfrs SHARED IMPORTED GLOBAL)
add_dependencies(ncfrs::ncfrs ncfrs_cargo)
set_target_properties(ncfrs::ncfrs PROPERTIES
  IMPORTED_LOCATION "${lib}/${library}"
  IMPORTED_SONAME "${loaded_as}"
  IMPORTED_IMPLIB "${link_file}"
  INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/include")
set(ncfrs_LIBRARY_FILES "${library_files}" CACHE INTERNAL "What a program that links ncfrs ships")
