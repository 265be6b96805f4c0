// Notices when files may have changed, also when an editor replaces them by renaming, or removes and writes them anew.
#pragma once

#include <QFileSystemWatcher>
#include <QTimer>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace mpcc {

class FileWatch {
public:
    /// `check` runs a moment after a change, and never while a dialog is open.
    explicit FileWatch(std::function<void()> check);

    /// Forgets the earlier files, and checks these soon. Empty paths are skipped.
    void watch(std::vector<std::string> paths);

private:
    void renew();

    std::vector<std::string> paths_;
    QFileSystemWatcher watcher_;
    QTimer pause_;
};

/// Nothing if it is not a regular file, or cannot be read.
std::optional<std::string> textOfFile(const std::string& path);

} // namespace mpcc
