cmake_minimum_required(VERSION 3.25)
project(mpcc-explorer VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Explore mathematical programs with complementarity constraints")

# A project that fetches this one gets only the core, unless it asks for more.
option(MPCC_BUILD_CLI "Build mpcc, the command line" ${PROJECT_IS_TOP_LEVEL})
option(MPCC_BUILD_WINDOW "Build mpcc-explorer, the window" ${PROJECT_IS_TOP_LEVEL})
option(MPCC_BUILD_TESTS "Build the tests and the benchmark" ${PROJECT_IS_TOP_LEVEL})
option(MPCC_BUILD_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(MPCC_WITH_IPOPT "Link Ipopt into mpcc, if it is found" ON)
option(MPCC_UNITY "Compile the sources of a folder as one unit: quicker from cold, slower after an edit" ON)
option(MPCC_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
    endif()
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF) # moc need not wait for the libraries that a target links
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# Aggregates leave trailing members at their defaults on purpose. GCC's -Wconversion leaves signs alone, and Clang
# is told to do the same. Never add -ffast-math: NaN marks the points where a function is undefined.
add_compile_options(-Wall -Wextra -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers
                    $<$<BOOL:${MPCC_WERROR}>:-Werror>)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Unity.cmake)

add_subdirectory(core)
if(MPCC_BUILD_WINDOW)
    add_subdirectory(widgets)
endif()
if(MPCC_BUILD_CLI OR MPCC_BUILD_WINDOW)
    add_subdirectory(app)
endif()
if(MPCC_BUILD_TESTS AND MPCC_BUILD_CLI AND MPCC_BUILD_WINDOW)
    enable_testing()
    add_subdirectory(tests)
endif()
if(MPCC_BUILD_FUZZERS)
    add_subdirectory(tests/fuzz)
endif()
if(PROJECT_IS_TOP_LEVEL)
    include(cmake/Package.cmake)
endif()
