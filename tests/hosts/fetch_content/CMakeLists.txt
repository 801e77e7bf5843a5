# A host that builds ncfrs from the git URL in NCFRS_URL.
cmake_minimum_required(VERSION 3.21)
project(fetching_host CXX)

include(FetchContent)
FetchContent_Declare(ncfrs GIT_REPOSITORY ${NCFRS_URL} GIT_TAG ${NCFRS_COMMIT})
FetchContent_MakeAvailable(ncfrs)
find_package(Threads REQUIRED)

add_executable(transport_system ${ncfrs_SOURCE_DIR}/cpp-example/main.cpp)
target_compile_features(transport_system PRIVATE cxx_std_17)
target_link_libraries(transport_system PRIVATE ncfrs::ncfrs Threads::Threads)
