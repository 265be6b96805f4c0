file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(mpcc_widgets STATIC ${sources})
mpcc_unite_folders(mpcc_widgets)
set_target_properties(mpcc_widgets PROPERTIES AUTOMOC ON)
target_link_libraries(mpcc_widgets PUBLIC mpcc::core Qt6::Widgets PRIVATE QCustomPlotQt6::QCustomPlotQt6 Qt6::PrintSupport)

target_precompile_headers(mpcc_widgets PRIVATE <QWidget> <QPainter> <QLabel> <QBoxLayout> <QApplication>)
