#include "tests/support/suite.h"

#include <QFile>

#include <map>

namespace mpcc::test {
namespace {

bool skipped = false;

auto& suites() {
    static std::map<QString, std::function<std::unique_ptr<QObject>()>> all;
    return all;
}

} // namespace

bool registerSuite(const char* name, std::function<std::unique_ptr<QObject>()> make) {
    return suites().emplace(name, std::move(make)).second;
}

int runSuites(QStringList arguments) {
    const QString wanted = arguments.size() > 1 ? arguments.takeAt(1) : "";
    if (!wanted.isEmpty() && !suites().contains(wanted)) qFatal("There is no suite %s", qPrintable(wanted));
    int failures = 0;
    for (const auto& [name, make] : suites())
        if (wanted.isEmpty() || name == wanted) failures += QTest::qExec(make().get(), arguments);
    return failures > 0 ? 1 : skipped && !wanted.isEmpty() ? 77 : 0;
}

void noteWholeSuiteSkipped() {
    skipped = true;
}

QString text(std::string_view utf8) {
    return QString::fromUtf8(utf8.data(), count(utf8));
}

QString readFile(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

QString writeFile(const QString& path, std::string_view bytes) {
    QFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes.data(), count(bytes)) < 0)
        qFatal("Cannot write %s", qPrintable(path));
    return path;
}

} // namespace mpcc::test
