// Looks for the global minimum of the problem shown, off the GUI thread, once the edits pause.
#pragma once

#include "app/explorer/document/session.h"
#include "core/global/proof.h"

namespace mpcc {

class Prover : public QObject {
    Q_OBJECT

public:
    explicit Prover(Session& session);

    /// Null until something is known of the current problem, and while the verdict is hidden.
    const Proof* proof() const;
    /// The proof's point if it beats the probe, or else the limit; null otherwise.
    const Vector* betterPoint() const;
    /// Probes that point, and brings it into view.
    void goThere();

signals:
    void changed();

private:
    void update();
    void start();

    Session& session_;
    SolutionPointer solution_; // null while the session is not current
    std::string problem_;      // what the proof is of; a start dragged elsewhere leaves it the same
    std::optional<Proof> proof_;
    bool isFinished_ = false;
    QTimer pause_;
    Worker worker_;
};

} // namespace mpcc
