#include "widgets/cards/verdict_card.h"

#include "core/report/explain.h"
#include "core/report/proof_report.h"
#include "core/report/reply_report.h"
#include "core/report/tables.h"
#include "widgets/style/glossary.h"
#include "widgets/style/strings.h"

#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace mpcc {
namespace {

/// A label that takes the width it is given. QLabel lays its text out many times in search of a pleasing one.
class Paragraph final : public QLabel {
public:
    QSize sizeHint() const override { return {1, 1}; }
    QSize minimumSizeHint() const override { return {1, 1}; }

    /// The layouts ask for the same width again and again, and each answer costs two layouts of the text.
    int heightForWidth(int width) const override {
        if (text() != measuredText_ || font() != measuredFont_ || heights_.size() > 16) heights_.clear();
        measuredText_ = text();
        measuredFont_ = font();
        if (!heights_.contains(width)) heights_[width] = QLabel::heightForWidth(width);
        return heights_[width];
    }

private:
    mutable QString measuredText_;
    mutable QFont measuredFont_;
    mutable QHash<int, int> heights_;
};

QLabel* paragraph(const char* name, Qt::TextFormat format) {
    auto* label = new Paragraph;
    label->setObjectName(name);
    label->setTextFormat(format);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

void setColour(QLabel* label, const QColor& colour) {
    QPalette palette = label->palette();
    for (const auto role : {QPalette::WindowText, QPalette::Text}) palette.setColor(role, colour);
    label->setPalette(palette);
}

QString tableHtml(const Table& table, const Theme& theme) {
    QString text = "<table width='100%' cellspacing='0' cellpadding='2'><tr>";
    for (const std::string& heading : table.header)
        text += "<td style='color:" + theme.muted().name() + "'>" + html(heading) + "</td>";
    for (const auto& row : table.rows) {
        text += row[3] == "00" ? "</tr><tr bgcolor='" + theme.grid().name() + "'>" : "</tr><tr>";
        for (const std::string& cell : row)
            text += "<td style='white-space:nowrap'>" + qt(cell).left(12).toHtmlEscaped() + "</td>";
    }
    return text + "</tr></table>";
}

QString headlineOf(Status status) {
    if (status == Status::Limit) return "Stopped at a limit";
    if (status == Status::Undefined) return "Undefined at the start";
    const QString name = qt(nameOf(status));
    return name.left(1).toUpper() + name.mid(1);
}

} // namespace

VerdictCard::VerdictCard(QWidget* parent)
    : QScrollArea(parent), place_(paragraph("place", Qt::PlainText)), headline_(paragraph("headline", Qt::PlainText)),
      reason_(paragraph("reason", Qt::PlainText)), proof_(paragraph("proof", Qt::PlainText)),
      better_(new QPushButton("Go there")), marks_(new QWidget), pairs_(paragraph("pairs", Qt::RichText)),
      details_(paragraph("details", Qt::RichText)), escape_(new QPushButton("Escape the trap")),
      back_(new QPushButton("Back to the limit")) {
    setAccessibleName("Verdict");
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setBackgroundRole(QPalette::Base);
    auto* marks = new QGridLayout(marks_);
    marks->setContentsMargins({});
    marks->setSpacing(3);
    for (const char* symbol : {"W", "A", "C", "M", "S", "B", "LICQ", "MFCQ"}) {
        auto* chip = new QLabel;
        chip->setObjectName(symbol);
        chip->setToolTip(meaningOf(symbol));
        const int index = count(chips_);
        marks->addWidget(chip, index / 6, index < 6 ? index : 3 * (index - 6), 1, index < 6 ? 1 : 3);
        chips_.push_back(chip);
    }
    escape_->setObjectName("escape");
    escape_->setToolTip("Go on along the descent direction until the point is B-stationary");
    connect(escape_, &QPushButton::clicked, this, &VerdictCard::escapeRequested);
    better_->setObjectName("better");
    better_->setToolTip("Show the verdict at that point");
    connect(better_, &QPushButton::clicked, this, &VerdictCard::betterPointRequested);
    connect(back_, &QPushButton::clicked, this, &VerdictCard::probeDismissed);

    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setSpacing(5);
    layout->setContentsMargins(7, 6, 5, 4);
    for (QWidget* part : std::initializer_list<QWidget*>{headline_, place_, reason_, proof_, better_, marks_, escape_,
                                                         back_, pairs_, details_})
        layout->addWidget(part);
    layout->addStretch();
    setWidget(page);
}

void VerdictCard::addBelowHeadline(QWidget* part) {
    static_cast<QVBoxLayout*>(widget()->layout())->insertWidget(1, part);
}

QString VerdictCard::headline() const {
    return headline_->text();
}

void VerdictCard::setHeadline(const QString& text, const QColor& colour) {
    headline_->setFont(theme_.font(18, true));
    headline_->setText(text);
    setColour(headline_, colour);
    setColour(place_, theme_.muted());
    setAccessibleDescription(text);
}

void VerdictCard::showMessage(const QString& headline, const QString& detail) {
    setHeadline(headline, theme_.muted());
    reason_->setText(detail);
    for (QWidget* part :
         std::initializer_list<QWidget*>{place_, proof_, better_, marks_, pairs_, details_, escape_, back_})
        part->hide();
}

void VerdictCard::showMarks(const Verdict& verdict) {
    std::vector<Answer> answers(verdict.answers.begin(), verdict.answers.end());
    answers.insert(answers.end(), {verdict.licq, verdict.mfcq});
    for (int k = 0; k < count(chips_); ++k) {
        chips_[k]->setText((k < 6 ? "" : "MPCC-") + chips_[k]->objectName() + " " + qt(markOf(answers[k])));
        chips_[k]->setFont(theme_.font(k < 6 ? 13 : 11, k < 6 && answers[k] == true));
        setColour(chips_[k], answers[k] == true ? theme_.ink() : theme_.muted());
    }
}

void VerdictCard::showFeasibility(const Solution& solution, const Finding* probe) {
    const Problem& problem = solution.problem();
    const Run& run = solution.run();
    const Finding finding = probe != nullptr ? *probe : findingOf(run);
    const bool failed = probe == nullptr && run.status != Status::Converged;
    showMessage(failed            ? headlineOf(run.status)
                : finding.verdict ? "Feasible point"
                                  : "Infeasible point",
                qt((failed ? messageOf(problem, run) + " " : "") + std::string(noObjective)));
    back_->setVisible(probe != nullptr);
    if (failed && !finding.verdict) return;
    place_->setText(unbroken(qt((probe != nullptr ? "Probe "
                                 : failed         ? "Last point "
                                                  : "Limit ") +
                                describePoint(problem, finding.z, 5))));
    place_->show();
    if (!finding.verdict) return;
    setColour(headline_, failed ? theme_.error() : theme_.ofClass("feasible"));
    pairs_->setFont(theme_.font(11));
    pairs_->setText(tableHtml(pairTable(problem, *finding.verdict, 24), theme_));
    pairs_->setVisible(!problem.pairs.empty());
}

void VerdictCard::showVerdict(const Solution& solution, const Finding* probe) {
    pairs_->setToolTip(solution.problem().hasObjective ? meaningOf("pairs") : "");
    const Finding finding = probe != nullptr ? *probe : findingOf(solution.run());
    if (solution.problem().hasObjective)
        showClass(solution, probe, finding);
    else
        showFeasibility(solution, probe);
    if (finding.reply) showReply(solution.problem(), finding);
}

void VerdictCard::showReply(const Problem& problem, const Finding& finding) {
    std::string said = replyLine(problem, finding);
    for (const std::string& caution : replyCautions(problem, *finding.reply)) said += " ⚠ " + caution;
    if (isRefuted(finding.reply.get())) {
        setHeadline(qt(replyHeadline(finding.reply.get())), theme_.error());
        if (problem.hasObjective)
            said += " For the KKT form alone the class is " + std::string(finding.verdict->label()) + ".";
        return reason_->setText(unbroken(qt(said)));
    }
    const bool isInDoubt = !finding.reply->optimal || !finding.reply->otherMultipliers.empty();
    if (finding.verdict && isInDoubt) setHeadline(headline(), theme_.muted());
    reason_->setText(reason_->text() + " " + unbroken(qt(said)));
}

void VerdictCard::showClass(const Solution& solution, const Finding* probe, const Finding& finding) {
    const Problem& problem = solution.problem();
    const Run& run = solution.run();
    if (!finding.verdict) {
        showMessage(probe != nullptr ? "Infeasible point" : headlineOf(run.status),
                    probe != nullptr ? qt(describePoint(problem, probe->z) + " is not in F, so it has no class.")
                                     : qt(run.message + " There is no class to give."));
        back_->setVisible(probe != nullptr);
        return;
    }
    const Verdict& verdict = *finding.verdict;
    const bool isLimit = probe == nullptr && run.status == Status::Converged;
    const std::string reasons = reasonFor(problem, verdict) + " " + optimalityOf(problem, verdict);
    if (isLimit || probe != nullptr)
        setHeadline(qt(mpcc::headlineOf(verdict)), theme_.ofClass(verdict.label()));
    else
        setHeadline(headlineOf(run.status), theme_.error());
    reason_->setText(unbroken(
        qt(isLimit || probe != nullptr ? reasons : run.message + " " + mpcc::headlineOf(verdict) + ": " + reasons)));
    place_->setText(unbroken(qt((probe != nullptr ? "Probe "
                                 : isLimit        ? "Limit "
                                                  : "Last point ") +
                                describePoint(problem, finding.z, 5) + ", f = " + formatNumber(finding.objective, 7))));
    showMarks(verdict);
    pairs_->setFont(theme_.font(11));
    pairs_->setText(tableHtml(pairTable(problem, verdict, 24), theme_));

    QStringList details;
    for (const std::string& caution : verdict.cautions)
        details << "<span style='color:" + theme_.error().name() + "'>⚠ " + html(caution) + "</span>";
    if (verdict.branches.size() > 1 && verdict.branches.size() <= 8)
        for (const std::string& line : branchWords(problem, verdict))
            details << "<span style='color:" + theme_.muted().name() + "'>" + html(line) + "</span>";
    details_->setFont(theme_.font(11));
    details_->setText(details.join("<br>"));

    widget()->layout()->setEnabled(false); // else each part that appears lays the card out again
    place_->show();
    proof_->hide();
    better_->hide();
    marks_->show();
    pairs_->setVisible(!verdict.pairs.empty());
    details_->setVisible(!details.isEmpty());
    escape_->setVisible(isLimit && !run.options.escape && verdict.secondOrder == SecondOrder::NotMinimiser);
    back_->setVisible(probe != nullptr);
    widget()->layout()->setEnabled(true);
    widget()->layout()->invalidate();
}

void VerdictCard::showProof(const Solution& solution, const Finding* probe, const Proof& proof, bool offersPoint) {
    const Finding finding = probe != nullptr ? *probe : findingOf(solution.run());
    if (probe != nullptr && !finding.verdict && !proof.hasPoint()) return;
    const bool isCandidate = finding.verdict && !isRefuted(finding.reply.get());
    const QString line =
        qt(proofLine(solution.problem(), proof, isCandidate ? std::optional(finding.objective) : std::nullopt));
    if (proof.result == ProofResult::Infeasible && proof.box.empty() && !finding.verdict)
        return showMessage("Infeasible", line + (proof.isExact ? " This is proved in exact arithmetic."
                                                               : " This is proved with interval arithmetic."));
    if (finding.verdict && !solution.problem().hasObjective) return;
    QFont bold = reason_->font();
    bold.setBold(true);
    proof_->setFont(bold);
    proof_->setText(unbroken(line));
    setColour(proof_, proof.result == ProofResult::Open && !offersPoint ? theme_.muted() : theme_.ink());
    proof_->show();
    better_->setVisible(offersPoint);
}

} // namespace mpcc
