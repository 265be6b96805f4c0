// The class in large type, why it holds, and the multipliers that prove it.
#pragma once

#include "core/study/probe.h"
#include "core/study/solution.h"
#include "widgets/style/theme.h"

#include <QScrollArea>

class QLabel;
class QPushButton;

namespace mpcc {

struct Proof;

class VerdictCard : public QScrollArea {
    Q_OBJECT

public:
    explicit VerdictCard(QWidget* parent = nullptr);

    void setTheme(const Theme& theme) { theme_ = theme; }
    void addBelowHeadline(QWidget* part);
    /// Shows no verdict, only these words.
    void showMessage(const QString& headline, const QString& detail);
    /// The verdict on the probe if there is one, else on the run.
    /// `offersPoint` shows the button that goes to the proof's point.
    void showVerdict(const Solution& solution, const Finding* probe, const Proof* proof = nullptr,
                     bool offersPoint = false);
    QString headline() const;

signals:
    void escapeRequested();
    void probeDismissed();
    void betterPointRequested();

private:
    void setHeadline(const QString& text, const QColor& colour);
    void showMarks(const Verdict& verdict);

    Theme theme_;
    QLabel* place_;
    QLabel* headline_;
    QLabel* reason_;
    QLabel* proof_;
    QPushButton* better_;
    QWidget* marks_;
    std::vector<QLabel*> chips_;
    QLabel* pairs_;
    QLabel* details_;
    QPushButton* escape_;
    QPushButton* back_;
};

} // namespace mpcc
