function(embed folder header function output)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*)
    add_custom_command(
        OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/${folder} -DHEADER=${header} -DFUNCTION=${function}
                -DOUTPUT=${output} -P ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
        DEPENDS ${files} ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
        VERBATIM)
endfunction()
embed(problems core/library/embedded.h embeddedFiles embedded.cpp)
embed(resources/page core/page/files.h pageFiles page_files.cpp)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(mpcc_core STATIC ${sources})
mpcc_unite_folders(mpcc_core)
target_sources(mpcc_core PRIVATE embedded.cpp page_files.cpp)
add_library(mpcc::core ALIAS mpcc_core)
set_target_properties(mpcc_core PROPERTIES EXPORT_NAME core)
target_compile_features(mpcc_core PUBLIC cxx_std_20)
target_include_directories(mpcc_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                                            $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/mpcc>)
target_link_libraries(mpcc_core PRIVATE PkgConfig::NLOPT PkgConfig::MULTIPRECISION Threads::Threads
                                        $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen>
                                        $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
# These let loops with sqrt and selections use vector instructions. NaN and infinity keep their meaning.
target_compile_options(mpcc_core PRIVATE -fno-math-errno -fno-trapping-math
                                         $<$<CXX_COMPILER_ID:GNU>:-fvect-cost-model=dynamic -fno-semantic-interposition>)
# GCC's budget for inlining is a share of the unit, except in small ones. This gives a folder what its files would have.
target_compile_options(mpcc_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=100>)
# Parsing these would take half of the time of most files.
target_precompile_headers(mpcc_core PRIVATE <algorithm> <array> <atomic> <chrono> <cmath> <functional> <map> <memory>
                          <numbers> <optional> <span> <stdexcept> <string> <unordered_map> <vector>)
