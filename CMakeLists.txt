# Builds ncfrs with cargo, for FetchContent, add_subdirectory and `cmake --install`.
# Either way, link the target ncfrs::ncfrs.
cmake_minimum_required(VERSION 3.21)

file(STRINGS Cargo.toml version LIMIT_COUNT 1 REGEX "^version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(ncfrs VERSION ${version} LANGUAGES NONE)

option(NCFRS_INSTALL "Install the library, headers and programs" ${PROJECT_IS_TOP_LEVEL})
option(NCFRS_WITH_RUNTIME "Fetch ONNX Runtime with pip, and put it beside the library" ON)
option(NCFRS_WITH_TRAIN "Build ncfrs-train too" OFF)

include(cmake/build.cmake)
if(NCFRS_INSTALL)
  include(cmake/install.cmake)
endif()
