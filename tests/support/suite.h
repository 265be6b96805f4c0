// Several Qt Test classes in one program, and checks that Qt Test lacks.
#pragma once

#include "core/base/numbers.h"

#include <QTest>

#include <functional>
#include <memory>
#include <string>

namespace mpcc::test {

bool registerSuite(const char* name, std::function<std::unique_ptr<QObject>()> make);
/// Runs the suite that the first argument names, or all. Returns the exit status.
int runSuites(QStringList arguments);
/// Makes the program end with the status that CTest shows as skipped.
void noteWholeSuiteSkipped();

QString text(std::string_view utf8);
QString readFile(const QString& path);
/// Returns the path.
QString writeFile(const QString& path, std::string_view bytes);

} // namespace mpcc::test

/// At the end of NAME_test.cpp.
#define MPCC_SUITE(name, Class)                                                                                        \
    const bool name##Registered = mpcc::test::registerSuite(#name, [] { return std::make_unique<Class>(); })

#define CHECK_NEAR(actual, expected, tolerance)                                                                        \
    QVERIFY2(std::abs((actual) - (expected)) <= (tolerance),                                                           \
             (#actual " is " + mpcc::formatExact(actual) + ", not " + mpcc::formatExact(expected)).c_str())

#define CHECK_TEXT(actual, expected) QCOMPARE(mpcc::test::text(actual), mpcc::test::text(expected))

#define CHECK_CONTAINS(whole, part)                                                                                    \
    do {                                                                                                               \
        const QString& searched(whole);                                                                                \
        QVERIFY2(searched.contains(part), qPrintable(searched));                                                       \
    } while (false)
