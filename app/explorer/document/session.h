// The window's state: the text, its solution, and what the views show of it. Every change goes through here.
//
// The text is the one source of truth. For a .mpcc problem, controls and drags rewrite it; AMPL has no place for such
// settings, so there they are kept as overrides.
#pragma once

#include "app/explorer/threads/worker.h"
#include "core/geometry/picture.h"
#include "core/study/parameter_points.h"

#include <QObject>
#include <QTimer>

namespace mpcc {

class Session : public QObject {
    Q_OBJECT

public:
    explicit Session(QObject* parent = nullptr);

    const Source& source() const { return *source_; }
    const Overrides& overrides() const { return overrides_; }
    /// Of the last text that could be read, which need not be the current one.
    const PlaneState& state() const { return state_; }
    const Framing& framing() const { return framing_; }
    /// The parameters of that text which are points of the plane shown.
    std::vector<ParameterPoint> parameterPoints() const;
    const std::optional<Diagnostic>& error() const { return error_; }
    /// Whether that error is the solve's, and not the text's.
    bool hasFailed() const { return failed_; }
    /// Whether the solution is finished and belongs to the current text and settings.
    bool isCurrent() const { return current_; }
    bool isSolving() const { return !current_ && !error_; }
    /// Equal for problems that differ at most in the start's coordinates in the plane, or in how they are shown.
    std::string landscape() const;
    const std::string& program() const { return program_; }
    void setProgram(std::string path) { program_ = std::move(path); }
    /// Whether a text without a `show` line gets the overview, or else its last stage, which lessons are written for.
    void setOverviewByDefault(bool byDefault) { overviewByDefault_ = byDefault; }

    /// `whenSolved` runs once, when the first solution is in.
    void open(Source source, const Overrides& overrides = {}, std::function<void()> whenSolved = {});
    /// Runs `action` now if the solution is current, else once it is.
    void whenSolved(std::function<void()> action);
    void rename(const std::string& name);
    void setData(const std::string& name, const std::string& text);
    /// Solves after a short pause in the typing.
    void type(const std::string& text);
    /// Cuts that pause short.
    void solveNow();
    /// Replaces the text, as one step to undo.
    void rewrite(const std::string& text);
    /// Throws InputError for a value out of range.
    void setOption(const Setting& option);
    void setParameter(const Parameter& parameter, bool continues);
    void setParameters(const std::vector<Parameter>& parameters, bool continues);
    void moveStart(Point to, bool continues);
    /// Writes the current picture into the text's `view` and `show` lines.
    void recordDisplay();
    void cancel();

    /// Changes what is shown, not what is solved.
    void show(const std::function<void(PlaneState&)>& change);
    void setAxes(Axes axes);
    void frame(const Framing& framing);
    void fit();
    void showOverview();
    /// Runs a probe of the current problem off the GUI thread, and shows its finding.
    void probe(std::function<Finding(const Solution&, const Stop&)> examine);
    void dismissProbe();

signals:
    void opened();
    /// An edit is about to make the text another problem.
    void replaced();
    void rewritten(bool continues);
    /// The text, the solution, the error, the probe or whether the verdict is hidden.
    void changed();
    void viewChanged();
    /// Work in the background threw. `job` begins a sentence.
    void jobFailed(const std::string& job, const std::string& what);

private:
    void setText(const std::string& text);
    void adjust(const std::string& text, bool continues);
    void markStale();
    void solve();
    void accept(const SolutionPointer& solution, const std::vector<ParameterShift>& shifts);

    std::shared_ptr<const Source> source_ = std::make_shared<Source>();
    Overrides overrides_;
    PlaneState state_;
    Framing framing_;
    std::vector<ParameterShift> shifts_;
    std::optional<Diagnostic> error_;
    std::string program_;
    std::string display_; // the view and show lines that were last obeyed
    std::function<void()> whenSolved_;
    bool current_ = false;
    bool failed_ = false;
    bool isNew_ = true;
    bool overviewByDefault_ = true;
    bool keepsFraming_ = false;
    bool framedByUser_ = false;
    QTimer pause_;
    Worker solver_;
    Worker prober_;
};

/// Flags beat the text. For a .mpcc problem that can be read, this writes them into it and clears them.
void absorbOverrides(Source& source, Overrides& overrides);

} // namespace mpcc
