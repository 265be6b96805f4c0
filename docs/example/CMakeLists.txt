cmake_minimum_required(VERSION 3.25)
project(example LANGUAGES CXX)

set(MPCC_REPOSITORY "" CACHE STRING "A git URL to fetch MPCC Explorer from; empty uses the installed package")
if(MPCC_REPOSITORY)
    include(FetchContent)
    FetchContent_Declare(mpcc GIT_REPOSITORY ${MPCC_REPOSITORY} GIT_TAG main)
    FetchContent_MakeAvailable(mpcc)
else()
    find_package(mpcc 1.0 REQUIRED)
endif()

add_executable(example main.cpp)
target_link_libraries(example PRIVATE mpcc::core)
