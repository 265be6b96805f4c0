#include "app/explorer/document/recovery.h"

#include "core/base/files.h"
#include "core/base/platform.h"
#include "widgets/style/strings.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>
#include <QUuid>

namespace mpcc {

Recovery::Recovery()
    : folder_(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery"),
      file_(folder_ + "/" + QUuid::createUuid().toString(QUuid::Id128) + ".json"), lock_(file_ + ".lock") {}

bool Recovery::holdLock() {
    return lock_.isLocked() || (QDir().mkpath(folder_) && lock_.tryLock());
}

bool Recovery::keep(const Work& work) {
    if (!holdLock()) return false;
    const Source& source = work.source;
    const QJsonObject json{{"format", 1},
                           {"path", qt(work.path)},
                           {"textOnDisk", work.textOnDisk ? QJsonValue(qt(*work.textOnDisk)) : QJsonValue()},
                           {"name", qt(source.name)},
                           {"text", qt(source.text)},
                           {"ampl", source.language == Language::Ampl},
                           {"dataName", qt(source.dataName)},
                           {"data", qt(source.data)}};
    try {
        writeAtomically(file_.toStdString(), QJsonDocument(json).toJson().toStdString());
        return true;
    } catch (const InputError&) {
        return false;
    }
}

void Recovery::discard() {
    QFile::remove(file_);
}

QStringList Recovery::orphanFiles() const {
    QStringList orphans;
    for (const QFileInfo& entry : QDir(folder_).entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        QLockFile lock(entry.filePath() + ".lock");
        lock.setStaleLockTime(0); // stale only when its process is gone, however old
        if (lock.tryLock()) orphans << entry.filePath();
    }
    return orphans;
}

std::optional<Recovery::Work> Recovery::adoptOrphan() {
    if (!holdLock()) return std::nullopt;
    for (const QString& orphan : orphanFiles()) {
        QFile file(orphan);
        if (!file.open(QIODevice::ReadOnly)) continue;
        const QJsonObject json = QJsonDocument::fromJson(file.readAll()).object();
        file.close(); // not every system renames an open file
        // Of several windows that try at once, the rename succeeds for exactly one.
        std::error_code error;
        std::filesystem::rename(platform::nativePath(orphan.toStdString()), platform::nativePath(file_.toStdString()),
                                error);
        if (error || json.isEmpty()) continue;
        const auto field = [&](const char* name) { return json[name].toString().toStdString(); };
        Work work{{field("name"), field("text"), json["ampl"].toBool() ? Language::Ampl : Language::Mpcc,
                   field("dataName"), field("data")}};
        // Older copies may hold a relative path, and nothing tells which folder it started from.
        if (QDir::isAbsolutePath(json["path"].toString())) work.source.name = work.path = field("path");
        if (json["textOnDisk"].isString()) work.textOnDisk = field("textOnDisk");
        return work;
    }
    return std::nullopt;
}

} // namespace mpcc
