# Finds what the chosen parts need. If anything is missing, one message names all of it.
set(missing "")
macro(mpcc_require found what debian_package)
    if(NOT ${found})
        string(APPEND missing "\n  ${what} (Debian: ${debian_package})")
    endif()
endmacro()

set(oldest_GNU 11)   # the first with to_chars for doubles
set(oldest_Clang 16) # the first that lets a lambda capture a structured binding
set(oldest ${oldest_${CMAKE_CXX_COMPILER_ID}})
if(oldest AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS oldest)
    string(APPEND missing "\n  GCC ${oldest_GNU} or Clang ${oldest_Clang}, or newer: "
                          "${CMAKE_CXX_COMPILER} is version ${CMAKE_CXX_COMPILER_VERSION}")
endif()

find_package(Threads REQUIRED)
find_package(Boost CONFIG QUIET)
mpcc_require(Boost_FOUND "Boost's headers" libboost-dev)
find_package(Eigen3 CONFIG QUIET)
mpcc_require(Eigen3_FOUND Eigen libeigen3-dev)
find_package(nlohmann_json QUIET)
mpcc_require(nlohmann_json_FOUND nlohmann/json nlohmann-json3-dev)
find_package(PkgConfig QUIET)
mpcc_require(PKG_CONFIG_FOUND pkg-config pkgconf)
if(PKG_CONFIG_FOUND)
    pkg_check_modules(NLOPT QUIET IMPORTED_TARGET GLOBAL nlopt) # Debian's two CMake configs for NLopt clash
    mpcc_require(NLOPT_FOUND NLopt libnlopt-dev)
    pkg_check_modules(MULTIPRECISION QUIET IMPORTED_TARGET GLOBAL mpfr gmpxx)
    mpcc_require(MULTIPRECISION_FOUND "MPFR, and GMP with its C++ classes" "libmpfr-dev libgmp-dev")
endif()

if(MPCC_BUILD_CLI OR MPCC_BUILD_WINDOW)
    find_package(CLI11 QUIET)
    mpcc_require(CLI11_FOUND CLI11 libcli11-dev)
endif()

if(MPCC_BUILD_WINDOW)
    find_package(Qt6 QUIET COMPONENTS Widgets Svg PrintSupport)
    mpcc_require(Qt6_FOUND "Qt 6 with Widgets, Svg and PrintSupport" "qt6-base-dev qt6-svg-dev")
    include(${CMAKE_CURRENT_LIST_DIR}/QCustomPlot.cmake)
    mpcc_require(QCustomPlotQt6_FOUND "QCustomPlot 2.1 built for Qt 6, not Qt 5" libqcustomplot-dev)
    find_package(GIF QUIET)
    mpcc_require(GIF_FOUND giflib libgif-dev)
endif()

if(missing)
    message(FATAL_ERROR "The build needs these, and they were not found:${missing}\n"
                        "CMAKE_PREFIX_PATH names other places to look. See docs/install.md.")
endif()
