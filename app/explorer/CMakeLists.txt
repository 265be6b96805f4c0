file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(mpcc_window STATIC ${sources})
mpcc_unite_folders(mpcc_window)
set_target_properties(mpcc_window PROPERTIES AUTOMOC ON)
target_link_libraries(mpcc_window PUBLIC mpcc_widgets mpcc_arguments PRIVATE Qt6::Svg GIF::GIF)
target_precompile_headers(mpcc_window PRIVATE <QWidget> <QLabel> <QBoxLayout> <QTimer> <thread> <condition_variable>)
qt_add_resources(mpcc_window resources PREFIX / BASE ${PROJECT_SOURCE_DIR}
                 FILES ${PROJECT_SOURCE_DIR}/resources/mpcc-explorer.svg ${PROJECT_SOURCE_DIR}/docs/language.md)

add_executable(mpcc-explorer main.cpp)
target_link_libraries(mpcc-explorer PRIVATE mpcc_window)
