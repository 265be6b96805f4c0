// A copy of unsaved work that outlives a crash. Each window holds a lock on its own copy, so that a copy without a
// live lock is one to recover.
#pragma once

#include "core/language/source.h"

#include <QLockFile>
#include <memory>

namespace mpcc {

class Recovery {
public:
    Recovery();
    Recovery(const Recovery&) = delete;
    Recovery& operator=(const Recovery&) = delete;
    ~Recovery() { discard(); }

    struct Work {
        Source source;
        std::string path;                      ///< absolute, or empty if it was never saved
        std::optional<std::string> textOnDisk; ///< what that file held when it was last read or written, if known
    };

    /// Returns false when the copy could not be written.
    bool keep(const Work& work);
    void discard();
    bool hasOrphan() const { return !orphanFiles().isEmpty(); }
    /// The newest work that a crashed window left. It becomes this window's copy.
    std::optional<Work> adoptOrphan();

private:
    bool holdLock();
    /// The newest first.
    QStringList orphanFiles() const;

    QString folder_;
    QString file_;
    QLockFile lock_;
};

} // namespace mpcc
