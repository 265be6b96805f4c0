#include "app/explorer/document/file_watch.h"

#include "core/base/diagnostic.h"
#include "core/base/files.h"
#include "widgets/style/strings.h"

#include <QApplication>
#include <QFileInfo>

namespace mpcc {

FileWatch::FileWatch(std::function<void()> check) {
    pause_.setSingleShot(true);
    pause_.setInterval(150); // for the writer to finish
    QObject::connect(&watcher_, &QFileSystemWatcher::fileChanged, &pause_, qOverload<>(&QTimer::start));
    QObject::connect(&watcher_, &QFileSystemWatcher::directoryChanged, &pause_, [this] {
        if (!pause_.isActive()) pause_.start(); // a busy folder must not put the check off for ever
    });
    QObject::connect(&pause_, &QTimer::timeout, &pause_, [this, check = std::move(check)] {
        if (QApplication::activeModalWidget() != nullptr) return pause_.start();
        renew();
        check();
    });
}

void FileWatch::watch(std::vector<std::string> paths) {
    paths_ = std::move(paths);
    std::erase(paths_, "");
    renew();
    if (!paths_.empty()) pause_.start();
}

/// A watch belongs to the file and not to its name, so it is lost when the file is replaced.
void FileWatch::renew() {
    for (const QString& path : watcher_.files() + watcher_.directories()) watcher_.removePath(path);
    for (const std::string& path : paths_) {
        const QFileInfo file(qt(path));
        if (file.isFile()) watcher_.addPath(file.filePath());
        if (QFileInfo::exists(file.path())) watcher_.addPath(file.path());
    }
}

std::optional<std::string> textOfFile(const std::string& path) {
    if (!QFileInfo(qt(path)).isFile()) return std::nullopt;
    try {
        return readText(path);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

} // namespace mpcc
