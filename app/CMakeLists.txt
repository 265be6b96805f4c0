add_library(mpcc_arguments STATIC common/arguments.cpp)
target_link_libraries(mpcc_arguments PUBLIC mpcc::core PRIVATE CLI11::CLI11)
target_compile_definitions(mpcc_arguments PUBLIC MPCC_VERSION="${PROJECT_VERSION}")

if(MPCC_BUILD_CLI)
    add_executable(mpcc cli/main.cpp cli/ampl_command.cpp cli/prove_command.cpp cli/shadow_command.cpp cli/suite.cpp
        cli/sweep_command.cpp)
    target_link_libraries(mpcc PRIVATE mpcc_arguments)
    if(MPCC_WITH_IPOPT)
        pkg_check_modules(IPOPT IMPORTED_TARGET ipopt)
    endif()
    # Ipopt (EPL) and QCustomPlot (GPL-3) must never be linked into one program.
    if(MPCC_WITH_IPOPT AND IPOPT_FOUND)
        target_sources(mpcc PRIVATE cli/ipopt_backend.cpp cli/lifted_problem.cpp)
        target_link_libraries(mpcc PRIVATE PkgConfig::IPOPT)
    else()
        target_sources(mpcc PRIVATE cli/no_ipopt.cpp)
    endif()
    mpcc_unite_folders(mpcc)
endif()

if(MPCC_BUILD_WINDOW)
    add_subdirectory(explorer)
endif()
