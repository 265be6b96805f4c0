#include "widgets/cards/verdict_card.h"

#include "core/base/text.h"
#include "core/report/explain.h"
#include "core/report/proof_report.h"
#include "core/report/tables.h"
#include "core/report/verdict_words.h"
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

void setWords(QLabel* label, const QString& words) {
    label->setText(words);
    label->setVisible(!words.isEmpty());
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
    QFont bold;
    bold.setBold(true);
    proof_->setFont(bold);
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

void VerdictCard::showVerdict(const Solution& solution, const Finding* probe, const Proof* proof, bool offersPoint) {
    const Problem& problem = solution.problem();
    const Run& run = solution.run();
    const std::optional<Verdict>& verdict = probe != nullptr ? probe->verdict : run.verdict;
    const VerdictWords words = verdictWords(problem, run, probe, proof);
    const auto coloured = [](const std::string& line, const QColor& colour) {
        return "<span style='color:" + colour.name() + "'>" + html(line) + "</span>";
    };
    QStringList details;
    for (const std::string& caution : words.cautions) details << coloured("⚠ " + caution, theme_.error());
    for (const std::string& line : words.branches) details << coloured(line, theme_.muted());

    widget()->layout()->setEnabled(false); // else each part that appears lays the card out again
    setHeadline(qt(words.headline), words.tone == VerdictWords::failure ? theme_.error() : theme_.ofClass(words.tone));
    reason_->setText(unbroken(qt(trim(join(words.reasons, " ")))));
    setWords(place_, unbroken(qt(words.place)));
    setWords(proof_, unbroken(qt(words.proof)));
    setWords(pairs_, verdict && !verdict->pairs.empty()
                         ? tableHtml(pairTable(problem, *verdict, VerdictWords::mostPairs), theme_)
                         : "");
    setWords(details_, details.join("<br>"));
    for (QLabel* small : {pairs_, details_}) small->setFont(theme_.font(11));
    setColour(proof_,
              proof != nullptr && proof->result == ProofResult::Open && !offersPoint ? theme_.muted() : theme_.ink());
    pairs_->setToolTip(problem.hasObjective ? meaningOf("pairs") : "");
    const bool hasClass = verdict && problem.hasObjective;
    if (hasClass) showMarks(*verdict);
    marks_->setVisible(hasClass);
    better_->setVisible(offersPoint && !words.proof.empty());
    escape_->setVisible(hasClass && probe == nullptr && run.status == Status::Converged && !run.options.escape &&
                        verdict->secondOrder == SecondOrder::NotMinimiser);
    back_->setVisible(probe != nullptr);
    widget()->layout()->setEnabled(true);
    widget()->layout()->invalidate();
}

} // namespace mpcc
