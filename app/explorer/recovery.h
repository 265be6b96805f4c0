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
        std::string path; ///< empty if it was never saved
    };

    /// Returns false when the copy could not be written.
    bool keep(const Work& work);
    void discard();
    bool hasOrphan() const { return !orphanFile().isEmpty(); }
    /// The newest work that a crashed window left. It becomes this window's copy.
    std::optional<Work> adoptOrphan();

private:
    QString orphanFile() const;

    QString folder_;
    QString file_;
    QLockFile lock_;
};

} // namespace mpcc
