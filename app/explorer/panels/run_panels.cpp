#include "app/explorer/panels/run_panels.h"

#include "app/explorer/jobs/searches.h"
#include "core/report/explain.h"
#include "core/report/point_list.h"
#include "core/report/tables.h"
#include "core/study/theorems.h"
#include "widgets/cards/table_view.h"
#include "widgets/plots/chart_view.h"
#include "widgets/style/glossary.h"
#include "widgets/style/strings.h"

#include <QBoxLayout>
#include <QLabel>
#include <QTextBrowser>

namespace mpcc {
namespace {

void stack(QWidget* host, QBoxLayout::Direction direction, std::initializer_list<QWidget*> parts) {
    auto* layout = new QBoxLayout(direction, host);
    layout->setContentsMargins({});
    layout->setSpacing(1);
    for (QWidget* part : parts) layout->addWidget(part);
}

QString theoremRow(const TheoremCheck& theorem, const TheoremCheck* previous, const Theme& theme) {
    QStringList hypotheses;
    for (const Hypothesis& hypothesis : theorem.hypotheses) {
        const auto isRepeated = [&](const Hypothesis& earlier) { return earlier.text == hypothesis.text; };
        if (previous != nullptr && std::any_of(previous->hypotheses.begin(), previous->hypotheses.end(), isRepeated))
            continue;
        hypotheses << QString("<span style='color:%1'>%2 %3</span>")
                          .arg((hypothesis.met ? theme.ink() : theme.error()).name(), hypothesis.met ? "✓" : "✗",
                               html(hypothesis.text));
    }
    if (previous != nullptr)
        hypotheses[0].prepend(theorem.hypotheses.size() > 3 ? "those of 4.2, and " : "those of 4.1, and ");
    const QString promise = theorem.applies() ? html(theorem.promise)
                                              : "<span style='color:" + theme.muted().name() +
                                                    "'>nothing (else: " + html(theorem.promise) + ")</span>";
    return "<tr><td><b>" + html(theorem.name) + "</b></td><td>" + hypotheses.join("<br>") + "</td><td>" + promise +
           "</td><td>" + html(theorem.found) + "</td></tr>";
}

} // namespace

StagesPanel::StagesPanel(Session& session) : Panel(session), table_(new TableView("Stages")) {
    stack(this, QBoxLayout::TopToBottom, {table_});
    connect(table_, &TableView::rowChosen, this, [this](int row) {
        this->session().show([row](PlaneState& state) { state.goTo(state.solution->endOf(row)); });
    });
}

void StagesPanel::showView() {
    const SolutionPointer solution =
        state().hideVerdict ? nullptr : state().solution; // the stages would give a prediction away
    if (std::exchange(shown_, solution) != solution)
        table_->setTable(solution ? stageTable(solution->problem(), solution->run()) : Table());
    if (state().hideVerdict) table_->showMessage(hiddenUntilRevealed);
    if (solution) table_->markRow(solution->momentAt(state().position).stage);
}

ConvergencePanel::ConvergencePanel(Session& session)
    : Panel(session), charts_{new ChartView("maxvio against ε"), new ChartView("f against ε"),
                              new ChartView("u and v against ε"), new ChartView("γ and ηζ against ε")} {
    stack(this, QBoxLayout::LeftToRight, {charts_[0], charts_[1], charts_[2], charts_[3]});
    charts_[0]->setToolTip(meaningOf("maxvio") + "\nValues below 1e-17 are drawn at 1e-17.");
    charts_[1]->setToolTip(meaningOf("f"));
    charts_[2]->setToolTip("The chosen pair's multipliers at each stage: u = α − γη and v = β − γζ");
    charts_[3]->setToolTip(
        "γ is the multiplier of the smoothed constraint, and η and ζ are the weights of ∇G and ∇H in its gradient");
}

void ConvergencePanel::showView() {
    if (!state().solution) return;
    const Traces traces = tracesOf(state().solution->run(), state().pair);
    const auto draw = [&](int index, std::vector<Series> series, bool logarithmic = false) {
        charts_[index]->showChart({"ε", traces.eps, std::move(series), true, logarithmic, state().shownEps()});
    };
    draw(0, {{"maxvio", traces.maxvio, theme().ink()}}, true);
    const bool hasObjective = state().solution->problem().hasObjective;
    for (const int index : {1, 2, 3}) charts_[index]->setVisible(hasObjective && (index == 1 || !state().hideVerdict));
    if (!hasObjective) return;
    draw(1, {{"f", traces.objective, theme().path()}});
    draw(2, {{"u", traces.u, theme().region()}, {"v", traces.v, theme().constraint(), Qt::DashLine}});
    draw(3, {{"γ", traces.gamma, theme().phi()}, {"ηζ", traces.etaZeta, theme().muted(), Qt::DashLine}});
}

TheoremsPanel::TheoremsPanel(Session& session) : Panel(session), text_(new QTextBrowser) {
    text_->setObjectName("theorems");
    text_->setAccessibleName("Theorems");
    text_->setFrameShape(QFrame::NoFrame);
    stack(this, QBoxLayout::TopToBottom, {text_});
}

void TheoremsPanel::showResults() {
    if (!session().isCurrent()) return text_->clear();
    if (state().hideVerdict) return text_->setPlainText(hiddenUntilRevealed);
    if (!state().solution->problem().hasObjective)
        return text_->setHtml(html(noObjective) + " Theorems 4.1–4.4 are about problems with an objective.");
    const TheoremReport report = checkTheorems(state().solution->run());
    const QString remark = "<p style='margin:2px'>" + html(report.remark) + "</p>";
    QString rows;
    for (int k = 0; k < count(report.theorems); ++k)
        rows += theoremRow(report.theorems[k], k > 0 ? &report.theorems[k - 1] : nullptr, theme());
    const QString table =
        rows.isEmpty()
            ? ""
            : "<style>td { padding: 2px 10px 2px 2px }</style><table cellspacing='0' width='100%'><tr bgcolor='" +
                  theme().grid().name() +
                  "'><td></td><td>This run appears to meet</td><td>Promised</td><td>Found</td></tr>" + rows +
                  "</table>";
    text_->setHtml(report.argumentFails ? remark + table : table + remark);
}

PointsPanel::PointsPanel(Session& session, const Searches& searches)
    : Panel(session), searches_(searches), caption_(new QLabel), table_(new TableView("Points")) {
    caption_->setTextFormat(Qt::PlainText);
    caption_->setWordWrap(true);
    stack(this, QBoxLayout::TopToBottom, {caption_, table_});
    connect(table_, &TableView::rowChosen, this, [this](int row) {
        this->session().probe([point = (*shown_)[row]](const Solution&, const Stop&) { return point; });
    });
}

void PointsPanel::showEvent(QShowEvent* /*event*/) {
    session().show([](PlaneState& state) { state.layers.set(Layer::Points, true); });
}

void PointsPanel::showView() {
    const auto points = state().hideVerdict ? nullptr : state().points;
    const PointList* list = searches_.pointList();
    if (std::exchange(shown_, points) != points)
        table_->setTable(points && list != nullptr ? pointListTable(state().solution->problem(), *list) : Table());
    const bool hasObjective = !state().solution || state().solution->problem().hasObjective;
    if (!state().layers.has(Layer::Points))
        caption_->setText(QString(" Turn on the layer %1 points to search this problem.")
                              .arg(hasObjective ? "Stationary" : "Feasible"));
    else if (!points)
        caption_->setText(QString(" ") + (state().hideVerdict ? hiddenUntilRevealed : "Searching…"));
    else if (list == nullptr)
        caption_->setText(" Not searched: " + qt(searches_.refusal()));
    else
        caption_->setText(" " + qt(pointListSummary(state().solution->problem(), *list)));
}

} // namespace mpcc
