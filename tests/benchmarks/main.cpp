// mpcc-bench [--json] [frames] [surface] [window] [shadow] [solving] [classifying] [proving] [reading]: the named
// groups of figures, or all.
#include "tests/benchmarks/figures.h"

#include <QApplication>
#include <QTemporaryDir>

#include <iostream>

int main(int argc, char** argv) {
    using namespace mpcc::test;
    const QTemporaryDir home; // so that the user's layout does not change the figures
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        qputenv(name, home.path().toUtf8());
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "default.warning=false");
    const QApplication application(argc, argv);
    QApplication::setStyle("Fusion");
    QStringList groups = QApplication::arguments().mid(1);
    const bool json = groups.removeAll("--json") > 0;
    if (groups.contains("--first-picture")) {
        showFirstPicture();
        return 0;
    }

    Figures figures;
    for (const auto& [group, measure] : {std::pair("frames", &measureFrames),
                                         {"surface", &measureSurface},
                                         {"window", &measureWindow},
                                         {"shadow", &measureShadows},
                                         {"solving", &measureSolving},
                                         {"classifying", &measureClassifying},
                                         {"proving", &measureProving},
                                         {"reading", &measureReading}})
        if (groups.isEmpty() || groups.contains(group)) measure(figures);
    if (figures.empty()) {
        std::cerr << "usage: mpcc-bench [--json] [frames] [surface] [window] [shadow] [solving] [classifying] "
                     "[proving] [reading]\n";
        return 2;
    }
    for (const auto& [name, value] : figures) {
        const std::string number = mpcc::formatExact(mpcc::roundToResolution(value, value / 1000));
        if (json)
            std::cout << (name == figures[0].first ? "{\"" : ", \"") << name << "\": " << number;
        else
            std::cout << name << " " << number << "\n";
    }
    if (json) std::cout << "}\n";
}
