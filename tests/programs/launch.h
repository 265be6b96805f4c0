// Runs the built programs as a user's shell would.
#pragma once

#include "tests/support/suite.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace mpcc::test {

struct Result {
    int status = -1; ///< −1 after a crash
    QString out;
    QString error;

    QJsonDocument json() const { return QJsonDocument::fromJson(out.toUtf8()); }
};

/// A shell command in that folder, with the built programs first on the path.
Result shell(const QString& command, const QString& folder);
bool hasIpopt();

} // namespace mpcc::test
