#include "app/explorer/panels/sweep_panel.h"

#include "app/explorer/jobs/sweeping.h"
#include "core/language/rewrite.h"
#include "widgets/plots/sweep_line_view.h"
#include "widgets/plots/sweep_map_view.h"
#include "widgets/style/strings.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QProgressBar>

namespace mpcc {
namespace {

constexpr int percent = 100;

} // namespace

SweepPanel::SweepPanel(Session& session)
    : Panel(session), first_(new QComboBox), second_(new QComboBox), hint_(new QLabel), progress_(new QProgressBar),
      line_(new SweepLineView), map_(new SweepMapView), worker_(this, "sweep job", [this](const std::string& what) {
          progress_->hide();
          say("The sweep failed: " + qt(what));
      }) {
    setObjectName("sweep");
    line_->setParent(this); // first, so that the tab opens with the arrow keys on the picture, not on a list
    map_->setParent(this);
    auto* row = new QHBoxLayout;
    row->setContentsMargins(6, 0, 6, 0);
    row->setSpacing(6);
    row->addWidget(new QLabel("Move"));
    for (QComboBox* box : {first_, second_}) {
        box->setObjectName(box == first_ ? "Swept param" : "Second swept param");
        box->setAccessibleName(box->objectName());
        box->setFocusPolicy(Qt::TabFocus);
        box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        row->addWidget(box);
        connect(box, &QComboBox::activated, this, &SweepPanel::showResults);
    }
    second_->setToolTip("One param shows the limit along it. Two show a map of the classes.");
    hint_->setObjectName("sweep hint");
    hint_->setTextFormat(Qt::PlainText);
    hint_->setForegroundRole(QPalette::PlaceholderText);
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    progress_->setObjectName("sweep progress");
    progress_->setAccessibleName("Progress of the sweep");
    progress_->setTextVisible(false);
    progress_->setFixedSize(90, 12);
    row->addWidget(hint_, 1);
    row->addWidget(progress_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 2, 0, 0);
    layout->setSpacing(2);
    layout->addLayout(row);
    for (SweepView* view : std::initializer_list<SweepView*>{line_, map_}) {
        layout->addWidget(view, 1);
        connect(view, &SweepView::chosen, this, &SweepPanel::goTo);
    }
    progress_->hide();
    map_->hide();
    setFocusProxy(line_);

    connect(&session, &Session::opened, this, [this] {
        abandon();
        offer({});
        line_->setLine(nullptr);
        map_->setMap(nullptr);
    });
}

bool SweepPanel::suits(const Problem& problem) {
    return !sweep::movableParameters(problem).empty();
}

/// The choice stays for as long as its params do.
void SweepPanel::offer(const std::vector<Parameter>& parameters) {
    QStringList names;
    for (const Parameter& parameter : parameters) names << qt(parameter.name);
    const auto indexOf = [&](const QComboBox* box) {
        return static_cast<int>(names.indexOf(box->currentData().toString()));
    };
    const int first = std::max(0, indexOf(first_));
    int second = offered_.empty() && names.size() > 1 ? 1 : indexOf(second_);
    if (second == first) second = -1;
    if (std::exchange(offered_, names) != names) {
        first_->clear();
        second_->clear();
        second_->addItem("alone");
        for (const QString& name : names) {
            first_->addItem(name.left(20), name);
            second_->addItem("and " + name.left(20), name);
        }
    }
    first_->setCurrentIndex(first);
    second_->setCurrentIndex(second + 1);
    second_->setVisible(names.size() > 1);
}

std::vector<Parameter> SweepPanel::swept() const {
    std::vector<Parameter> chosen;
    for (const QComboBox* box : {first_, second_})
        for (const Parameter& parameter : state().solution->problem().parameters)
            if (qt(parameter.name) == box->currentData().toString()) chosen.push_back(parameter);
    return chosen;
}

std::string SweepPanel::subjectOf(const std::vector<Parameter>& parameters) const {
    std::string text = withDisplay(state().solution->source().text, {}, {});
    std::string ranges;
    for (Parameter parameter : parameters) {
        parameter.value = 0;
        text = withParameter(text, parameter);
        ranges += "\n" + parameter.name + " " + formatNumber(parameter.low) + " " + formatNumber(parameter.high);
    }
    return text + ranges;
}

void SweepPanel::showResults() {
    if (!state().solution || session().error()) {
        line_->setStale(true);
        map_->setStale(true);
        return say("The sweep waits until the text can be read.");
    }
    if (state().solution->source().text != session().source().text && !session().isCurrent()) return;
    offer(sweep::movableParameters(state().solution->problem()));
    const std::vector<Parameter> parameters = swept();
    if (parameters.empty()) return abandon();
    SweepView* shown = parameters.size() == 1 ? static_cast<SweepView*>(line_) : map_;
    const bool hadFocus = hasFocus();
    line_->setVisible(shown == line_);
    map_->setVisible(shown == map_);
    setFocusProxy(shown);
    if (hadFocus) setFocus();
    say(shown->accessibleDescription());
    showView();
    if (const std::string subject = subjectOf(parameters); std::exchange(subject_, subject) != subject) {
        isFresh_ = false;
        start(parameters);
    }
    shown->setStale(!isFresh_);
}

void SweepPanel::showView() {
    line_->setState(state());
    map_->setState(state());
}

void SweepPanel::hideEvent(QHideEvent* /*event*/) {
    if (worker_.isBusy()) abandon();
}

void SweepPanel::abandon() {
    worker_.discard();
    subject_.clear();
    progress_->hide();
}

void SweepPanel::say(const QString& words) {
    hint_->setText(words);
    hint_->setToolTip(words.toHtmlEscaped());
}

void SweepPanel::start(const std::vector<Parameter>& parameters) {
    std::vector<sweep::AxisChoice> choices;
    choices.reserve(parameters.size());
    for (const Parameter& parameter : parameters) choices.push_back({parameter.name});
    progress_->setValue(0);
    progress_->show();
    worker_.start([this, choices, source = state().solution->source(), overrides = session().overrides(),
                   program = session().program()](const Stop& stop, const Worker::Post& post) {
        const sweep::Family family = familyForWindow(source, overrides, choices, program);
        std::atomic<int> reported = 0;
        const auto onProgress = [&](double share) {
            const int done = static_cast<int>(percent * share);
            if (reported.exchange(done) != done) post([this, done] { progress_->setValue(done); });
        };
        const auto showLine = [&](const sweep::Line& line) {
            post([this, shown = std::make_shared<const sweep::Line>(line)] {
                isFresh_ = true;
                line_->setLine(shown);
                line_->setStale(session().error().has_value());
            });
        };
        const auto showMap = [&](const sweep::ClassMap& map) {
            post([this, shown = std::make_shared<const sweep::ClassMap>(map)] {
                isFresh_ = true;
                map_->setMap(shown);
                map_->setStale(session().error().has_value());
            });
        };
        if (choices.size() == 1)
            showLine(sweep::followLimit({family, stop, onProgress, showLine}));
        else
            showMap(sweep::mapClasses({family, stop, onProgress, showMap, spareMapSeconds}));
        post([this] { progress_->hide(); });
    });
}

void SweepPanel::goTo(const Vector& values, bool continues) {
    std::vector<Parameter> parameters = swept();
    if (parameters.size() != values.size()) return;
    for (int k = 0; k < count(values); ++k) parameters[k].value = values[k];
    session().setParameters(parameters, continues);
}

} // namespace mpcc
