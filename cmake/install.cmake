# The installed tree, which is also the package. It can be moved: every path in it is relative,
# and `ncfrs` looks for ONNX Runtime in ../lib, so the folders' names are fixed.

include(CMakePackageConfigHelpers)

set(docs share/doc/ncfrs)
set(programs "${built_dir}/ncfrs${program_suffix}" "${built_dir}/ncfrs-vroom${program_suffix}")
set(crates ncfrs-cli)
if(NCFRS_WITH_TRAIN)
  list(APPEND programs "${built_dir}/ncfrs-train${program_suffix}")
  list(APPEND crates ncfrs-train)
endif()

set(notices "${PROJECT_BINARY_DIR}/THIRD-PARTY-LICENSES.txt")
add_custom_command(
  OUTPUT "${notices}"
  COMMAND "${CMAKE_COMMAND}" -E env "CARGO=${cargo}" "NCFRS_TARGET=${NCFRS_TARGET}"
          "${NCFRS_PYTHON}" scripts/licences.py "${notices}" ${crates}
  DEPENDS Cargo.lock scripts/licences.py
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  VERBATIM)
add_custom_target(ncfrs_licences ALL DEPENDS "${notices}")

configure_file(cmake/ncfrsConfig.cmake.in config/ncfrsConfig.cmake @ONLY)
configure_file(cmake/ncfrs.pc.in config/ncfrs.pc @ONLY)
# With no language enabled CMake knows no pointer size. Every supported target has 64 bits.
set(CMAKE_SIZEOF_VOID_P 8)
write_basic_package_version_file(config/ncfrsConfigVersion.cmake COMPATIBILITY SameMajorVersion)

set(config "${PROJECT_BINARY_DIR}/config")
install(PROGRAMS ${programs} DESTINATION bin)
install(PROGRAMS ${library_files} DESTINATION ${library_folder})
install(FILES "${link_file}" DESTINATION lib)
install(DIRECTORY include/ DESTINATION include)
install(FILES "${config}/ncfrsConfig.cmake" "${config}/ncfrsConfigVersion.cmake"
        DESTINATION lib/cmake/ncfrs)
install(FILES "${config}/ncfrs.pc" DESTINATION lib/pkgconfig)
install(FILES README.md LICENSE-MIT LICENSE-APACHE "${notices}" DESTINATION ${docs})
install(DIRECTORY docs samples cpp-example java-example DESTINATION ${docs}
        PATTERN build EXCLUDE PATTERN target EXCLUDE PATTERN .gitignore EXCLUDE)
if(NCFRS_WITH_RUNTIME)
  install(FILES "${runtime_dir}/LICENSE" "${runtime_dir}/ThirdPartyNotices.txt"
          DESTINATION ${docs}/onnxruntime)
endif()
