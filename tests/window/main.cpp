#include "app/explorer/window/introduction.h"
#include "tests/support/suite.h"

#include <QApplication>

int main(int argc, char** argv) {
    const QTemporaryDir home; // so that no test sees or changes the user's settings
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        qputenv(name, home.path().toUtf8());
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "default.warning=false"); // the offscreen platform's remarks on what it lacks
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("mpcc-explorer");
    QApplication::setStyle("Fusion");
    mpcc::Introduction::setWanted(false); // its own test turns it on
    return mpcc::test::runSuites(QApplication::arguments());
}
