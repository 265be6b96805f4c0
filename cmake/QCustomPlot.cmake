# Sets QCustomPlotQt6_FOUND, and defines QCustomPlotQt6::QCustomPlotQt6. QCustomPlot has no build system of its own, so
# each distribution names the library in its own way, and few add a CMake config.
find_package(QCustomPlotQt6 CONFIG QUIET)
if(QCustomPlotQt6_FOUND)
    return()
endif()

# A build for Qt 5 links without complaint and then crashes. A shared library names the Qt that it needs; for any other
# there is only its own name to go by.
function(mpcc_is_for_qt6 result library)
    file(STRINGS ${library} needed REGEX "Qt[0-9]Core" LIMIT_COUNT 1)
    cmake_path(GET library FILENAME name)
    if(NOT needed MATCHES Qt6Core AND (needed OR NOT name MATCHES "[Qq]t6"))
        set(${result} FALSE PARENT_SCOPE)
    endif()
endfunction()

find_path(QCustomPlot_INCLUDE_DIR qcustomplot.h PATH_SUFFIXES qcustomplot-qt6 qcustomplot)
find_library(QCustomPlot_LIBRARY NAMES QCustomPlotQt6 qcustomplot-qt6 qcustomplotqt6 QCustomPlot qcustomplot qcustomplot2
             NAMES_PER_DIR VALIDATOR mpcc_is_for_qt6)
if(QCustomPlot_INCLUDE_DIR AND QCustomPlot_LIBRARY)
    # The validator does not see a library that the user names.
    set(QCustomPlotQt6_FOUND TRUE)
    mpcc_is_for_qt6(QCustomPlotQt6_FOUND ${QCustomPlot_LIBRARY})
    add_library(QCustomPlotQt6::QCustomPlotQt6 UNKNOWN IMPORTED)
    set_target_properties(QCustomPlotQt6::QCustomPlotQt6 PROPERTIES IMPORTED_LOCATION ${QCustomPlot_LIBRARY}
                          INTERFACE_INCLUDE_DIRECTORIES ${QCustomPlot_INCLUDE_DIR}
                          INTERFACE_LINK_LIBRARIES "Qt6::Widgets;Qt6::PrintSupport")
endif()
