// mpcc-bench [--json] [GROUP…]: the named groups of figures, or all but the slow ones.
#include "tests/benchmarks/figures.h"

#include <QApplication>
#include <QTemporaryDir>

#include <iomanip>
#include <iostream>

namespace mpcc::test {
namespace {

struct Group {
    const char* name;
    void (*measure)(Figures&);
    const char* subject;
    bool isSlow = false; ///< it runs only by name, so that the others take under 30 s together
};

constexpr std::array groups{
    Group{"frames", measureFrames, "A frame of the plane while ε moves"},
    Group{"window", measureWindow, "Starting, scrubbing, panning, dragging and typing"},
    Group{"shadow", measureShadows, "Casting and scrubbing shadows"},
    Group{"solving", measureSolving, "Whole runs, and Table 1"},
    Group{"classifying", measureClassifying, "Points with many biactive pairs"},
    Group{"proving", measureProving, "The gallery and Table 1"},
    Group{"reading", measureReading, "Large models"},
    Group{"sweep", measureSweeps, "A map of classes, and a line with its changes"},
    Group{"surface", measureSurface, "Turning and scrubbing the Surface view", true},
    Group{"memory", measureMemory, "Growth over 1000 edits", true},
};

void printUsage(std::ostream& out) {
    out << "usage: mpcc-bench [--json] [all | GROUP…]\n\nWith no group, it runs all that are not slow.\n\n";
    for (const Group& group : groups)
        out << "  " << std::left << std::setw(13) << group.name << group.subject << (group.isSlow ? " (slow)\n" : "\n");
}

void print(const Figures& figures, bool json) {
    for (const auto& [name, value] : figures) {
        const std::string number = formatExact(roundToResolution(value, value / 1000));
        if (json)
            std::cout << (name == figures[0].first ? "{\"" : ", \"") << name << "\": " << number;
        else
            std::cout << name << " " << number << "\n";
    }
    if (json) std::cout << "}\n";
}

int run(QStringList names) {
    const bool json = names.removeAll("--json") > 0;
    if (names.contains("--first-picture")) {
        showFirstPicture();
        return 0;
    }
    if (names.contains("--help") || names.contains("-h")) {
        printUsage(std::cout);
        return 0;
    }
    for (const QString& name : names) {
        if (name == "all" || std::ranges::any_of(groups, [&](const Group& group) { return name == group.name; }))
            continue;
        std::cerr << "mpcc-bench: there is no group '" << name.toStdString() << "'\n";
        printUsage(std::cerr);
        return 2;
    }
    Figures figures;
    for (const Group& group : groups)
        if (names.isEmpty() ? !group.isSlow : names.contains(group.name) || names.contains("all"))
            group.measure(figures);
    print(figures, json);
    return 0;
}

} // namespace
} // namespace mpcc::test

int main(int argc, char** argv) {
    const QTemporaryDir home; // so that the user's layout does not change the figures
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        qputenv(name, home.path().toUtf8());
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "default.warning=false");
    const QApplication application(argc, argv);
    QApplication::setStyle("Fusion");
    return mpcc::test::run(QApplication::arguments().mid(1));
}
