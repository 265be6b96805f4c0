#include "app/explorer/panels/plane_panel.h"

#include "app/explorer/jobs/searches.h"
#include "app/explorer/jobs/shadow_job.h"
#include "widgets/plots/plane_view.h"
#include "widgets/style/glossary.h"
#include "widgets/style/strings.h"

#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QProgressBar>
#include <QToolButton>
#include <QVBoxLayout>

namespace mpcc {
namespace {

QToolButton* newButton(const QString& text, const QString& tip) {
    auto* button = new QToolButton;
    button->setText(text);
    button->setObjectName(text);
    button->setToolTip(tip);
    button->setAutoRaise(true);
    return button;
}

} // namespace

PlanePanel::PlanePanel(Session& session, Searches& searches)
    : Panel(session), searches_(searches), view_(new PlaneView), layers_(new QMenu("&Layers", this)),
      controls_(new QWidget(this)), axes_(new QWidget), across_(new QComboBox), up_(new QComboBox),
      kind_(new QComboBox), follow_(newButton("Follow", "Zoom in on the iterate as ε shrinks")),
      progress_(new QProgressBar) {
    view_->setObjectName("plane");
    auto* layers = newButton("Layers ", "Choose what the plane shows");
    layers->setMenu(layers_);
    layers->setPopupMode(QToolButton::InstantPopup);
    auto* fit = newButton("Fit", "Show the whole run (Ctrl+0)");
    follow_->setCheckable(true);
    progress_->setFormat("Basins %p%");
    progress_->setMaximumSize(140, 16);
    progress_->hide();

    auto* choices = new QHBoxLayout(axes_);
    choices->setContentsMargins(6, 2, 0, 2);
    for (QComboBox* box : {across_, up_}) {
        const QString name = box == across_ ? "Across" : "Up";
        box->setObjectName(name);
        box->setAccessibleName(name);
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(5);
        choices->addWidget(new QLabel(name));
        choices->addWidget(box);
        connect(box, &QComboBox::activated, this, [this, box] { chooseAxes(box); });
    }
    kind_->setObjectName("Other variables");
    kind_->setAccessibleName("Other variables");
    kind_->addItems({"Shadow", "Slice"});
    kind_->setToolTip("Shadow: the other variables take any feasible values.\nSlice: they are held at the iterate's.");
    choices->addWidget(kind_);
    connect(kind_, &QComboBox::activated, this,
            [this](int index) { this->session().show([index](PlaneState& state) { state.slice = index == 1; }); });
    choices->addStretch();
    auto* row = new QHBoxLayout(controls_);
    row->setContentsMargins({});
    row->setSpacing(2);
    for (QWidget* part : std::initializer_list<QWidget*>{progress_, layers, fit, follow_}) row->addWidget(part);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(axes_);
    column->addWidget(view_, 1);

    addLayerActions();
    connectView();
    connect(fit, &QToolButton::clicked, &session, &Session::fit);
    connect(follow_, &QToolButton::clicked, this,
            [this](bool on) { this->session().show([on](PlaneState& state) { state.follow = on; }); });
    connect(&searches, &Searches::basinProgress, this, [this](double done) {
        progress_->setVisible(done < 1);
        progress_->setValue(qRound(100 * done));
    });
}

void PlanePanel::addLayerActions() {
    const QStringList titles{"&Contours of f",       "&Feasible set F",     "&Region Fε",   "Curve Φε = &0",
                             "Constraints &g and h", "&Earlier boundaries", "&Path",        "&Arrows",
                             "&Stationary points",   "&Basin map",          "Corner &lens", "Lege&nd"};
    layers_->setToolTipsVisible(true);
    for (int index = 0; index < layerCount; ++index) {
        const auto layer = static_cast<Layer>(index);
        QAction* action = layers_->addAction(titles[index], this, [this, layer](bool on) {
            session().show([&](PlaneState& state) { state.layers.set(layer, on); });
        });
        action->setCheckable(true);
        action->setObjectName(qt(nameOf(layer)));
        action->setToolTip(meaningOf(action->objectName()));
        connect(&session(), &Session::viewChanged, action,
                [this, action, layer] { action->setChecked(state().layers.has(layer)); });
    }
}

void PlanePanel::connectView() {
    new ShadowJob(*view_, session());
    connect(view_, &PlaneView::framed, &session(), &Session::frame);
    connect(view_, &PlaneView::startMoved, &session(), &Session::moveStart);
    connect(view_, &PlaneView::handleMoved, this, &PlanePanel::moveParameters);
    connect(view_, &PlaneView::clickedOffF, this, [this] {
        if (!state().hideVerdict) session().dismissProbe(); // else the question would change unnoticed
    });
    connect(view_, &PlaneView::resized, this, [this] { searches_.setViewport(view_->picture().main().viewport); });
    connect(view_, &PlaneView::probed, this, [this](Point at, double reach) {
        if (view_->picture().shadowOrder()) {
            if (const auto above = view_->pointAbove(at))
                session().probe([z = above->z](const Solution& solution, const Stop& stop) {
                    const Options& options = solution.run().options; // a traced point is only nearly on its branch
                    return examineNear(solution.model(), z, options.classTolerance, options, stop);
                });
            return;
        }
        session().probe(
            [at, reach, axes = state().axes, position = state().position](const Solution& solution, const Stop& stop) {
                return examineNear(solution.model(), lift(solution.model(), axes, solution.momentAt(position).z, at),
                                   reach, solution.run().options, stop);
            });
    });
}

void PlanePanel::moveParameters(int point, Point to, bool continues) {
    const std::vector<ParameterPoint> points = session().parameterPoints();
    if (point >= count(points) || session().error()) return;
    const auto moved = [this](int index, double value) {
        Parameter parameter = state().solution->problem().parameters[index];
        parameter.value = std::clamp(value, parameter.low, parameter.high);
        return parameter;
    };
    session().setParameters({moved(points[point].across, to.x), moved(points[point].up, to.y)}, continues);
}

QString PlanePanel::readoutAt(Point at) const {
    const Solution& solution = *state().solution;
    const auto valuesOf = [&](const Vector& z) {
        return qt(valuesAt(solution.model(), state().axes, z, *solution.run().options.method, state().shownEps()));
    };
    if (!view_->picture().shadowOrder())
        return valuesOf(lift(solution.model(), state().axes, solution.momentAt(state().position).z, at));
    const Problem& problem = solution.problem();
    if (const auto above = view_->pointAbove(at))
        return (above->branch.empty() ? "" : "Branch " + qt(describeBranch(problem, above->branch)) + ":   ") +
               valuesOf(above->z);
    return qt(problem.variables[state().axes.x].name + " = " + formatNumber(at.x, 5) + "   " +
              problem.variables[state().axes.y].name + " = " + formatNumber(at.y, 5));
}

void PlanePanel::chooseAxes(const QComboBox* changed) {
    Axes axes{across_->currentIndex(), up_->currentIndex()};
    if (axes.x == axes.y) axes = changed == across_ ? Axes{axes.x, state().axes.x} : Axes{state().axes.y, axes.y};
    session().setAxes(axes);
}

void PlanePanel::showResults() {
    std::vector<std::string> names;
    if (state().solution) {
        names = state().solution->problem().variableNames();
        names.resize(state().solution->problem().userVariableCount());
    }
    const bool hasObjective = !state().solution || state().solution->problem().hasObjective;
    QAction* points = layers_->actions().at(static_cast<int>(Layer::Points));
    points->setText(hasObjective ? "&Stationary points" : "Fea&sible points");
    points->setToolTip(hasObjective ? meaningOf("points")
                                    : "Feasible points found branch by branch; there may be others");
    for (const Layer layer : {Layer::Contours, Layer::Arrows})
        layers_->actions().at(static_cast<int>(layer))->setEnabled(hasObjective);
    axes_->setVisible(names.size() > 2);
    if (std::exchange(names_, names) == names) return;
    QStringList items;
    for (const std::string& name : names) items << qt(name);
    for (QComboBox* box : {across_, up_}) {
        box->clear();
        box->addItems(items);
    }
}

void PlanePanel::showView() {
    across_->setCurrentIndex(state().axes.x);
    up_->setCurrentIndex(state().axes.y);
    kind_->setCurrentIndex(state().slice ? 1 : 0);
    follow_->setChecked(state().follow);
    std::vector<Handle> handles;
    for (const auto [across, up] : session().parameterPoints()) {
        const std::vector<Parameter>& all = state().solution->problem().parameters;
        handles.push_back({{all[across].value, all[up].value}, qt("(" + all[across].name + ", " + all[up].name + ")")});
    }
    view_->setHandles(std::move(handles));
    view_->setState(state(), session().framing());
    searches_.setViewport(view_->picture().main().viewport);
}

} // namespace mpcc
