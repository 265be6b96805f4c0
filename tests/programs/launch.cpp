#include "tests/programs/launch.h"

#include <QProcess>

namespace mpcc::test {

Result shell(const QString& command, const QString& folder) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("PATH", MPCC_BIN ":" + environment.value("PATH"));
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder);
    process.start("/bin/sh", {"-c", command});
    process.closeWriteChannel();
    const bool ended = process.waitForFinished(800'000) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
}

bool hasIpopt() {
    return !shell("mpcc solve one-branch --solver ipopt", ".").error.contains("no Ipopt");
}

} // namespace mpcc::test
