cmake_minimum_required(VERSION 3.16)
project(transport_system CXX)

find_package(ncfrs 1 CONFIG REQUIRED)
find_package(Threads REQUIRED)

add_executable(transport_system main.cpp)
target_compile_features(transport_system PRIVATE cxx_std_17)
target_link_libraries(transport_system PRIVATE ncfrs::ncfrs Threads::Threads)
