#include "app/explorer/recovery.h"

#include "core/base/files.h"
#include "widgets/strings.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>
#include <QUuid>

namespace mpcc {

Recovery::Recovery()
    : folder_(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery"),
      file_(folder_ + "/" + QUuid::createUuid().toString(QUuid::Id128) + ".json"), lock_(file_ + ".lock") {}

bool Recovery::keep(const Work& work) {
    if (!lock_.isLocked() && !(QDir().mkpath(folder_) && lock_.tryLock())) return false;
    const Source& source = work.source;
    const QJsonObject json{{"format", 1},
                           {"path", qt(work.path)},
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

QString Recovery::orphanFile() const {
    for (const QFileInfo& entry : QDir(folder_).entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        QLockFile lock(entry.filePath() + ".lock");
        lock.setStaleLockTime(0); // stale only when its process is gone, however old
        if (lock.tryLock()) return entry.filePath();
    }
    return {};
}

std::optional<Recovery::Work> Recovery::adoptOrphan() {
    QFile file(orphanFile());
    if (file.fileName().isEmpty() || !file.open(QIODevice::ReadOnly)) return std::nullopt;
    const QJsonObject json = QJsonDocument::fromJson(file.readAll()).object();
    const auto field = [&](const char* name) { return json[name].toString().toStdString(); };
    const Work work{{field("name"), field("text"), json["ampl"].toBool() ? Language::Ampl : Language::Mpcc,
                     field("dataName"), field("data")},
                    field("path")};
    if (json.isEmpty() || keep(work)) file.remove();
    return json.isEmpty() ? std::nullopt : std::optional(work);
}

} // namespace mpcc
