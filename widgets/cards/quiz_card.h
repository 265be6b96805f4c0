// An exercise's question with a button for each class, and then what was right.
#pragma once

#include <QWidget>

class QLabel;
class QPushButton;

namespace mpcc {

class QuizCard : public QWidget {
    Q_OBJECT

public:
    explicit QuizCard(QWidget* parent = nullptr);

    void ask(const QString& question, bool offersClasses);
    void showMarking(const QString& words);

signals:
    /// "S", "M", "C", "W" or "none".
    void picked(const QString& label);
    void revealRequested();
    void anotherRequested();

private:
    QLabel* words_;
    QWidget* choices_;
    QPushButton* reveal_;
    QPushButton* another_;
};

} // namespace mpcc
