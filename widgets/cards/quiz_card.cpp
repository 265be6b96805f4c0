#include "widgets/cards/quiz_card.h"

#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace mpcc {

QuizCard::QuizCard(QWidget* parent)
    : QWidget(parent), words_(new QLabel), choices_(new QWidget), reveal_(new QPushButton("Just reveal it")),
      another_(new QPushButton("New exercise")) {
    words_->setObjectName("quiz");
    words_->setTextFormat(Qt::PlainText);
    words_->setWordWrap(true);
    QFont bold;
    bold.setBold(true);
    words_->setFont(bold);
    words_->setMinimumWidth(1);
    auto* buttons = new QVBoxLayout(choices_);
    buttons->setContentsMargins({});
    buttons->setSpacing(3);
    for (const auto& [label, words] : {std::pair("S", "S: strongly stationary"),
                                       {"M", "M-stationary"},
                                       {"C", "C-stationary"},
                                       {"W", "W: only weakly stationary"},
                                       {"none", "None of these"}}) {
        auto* button = new QPushButton(words);
        button->setObjectName(QString("answer ") + label);
        connect(button, &QPushButton::clicked, this, [this, answer = QString(label)] { emit picked(answer); });
        buttons->addWidget(button);
    }
    reveal_->setObjectName("reveal");
    another_->setObjectName("another");
    connect(reveal_, &QPushButton::clicked, this, &QuizCard::revealRequested);
    connect(another_, &QPushButton::clicked, this, &QuizCard::anotherRequested);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    for (QWidget* part : std::initializer_list<QWidget*>{words_, choices_, reveal_, another_}) column->addWidget(part);
    hide();
}

void QuizCard::ask(const QString& question, bool offersClasses) {
    words_->setText(question);
    choices_->setVisible(offersClasses);
    reveal_->show();
    another_->hide();
    show();
}

void QuizCard::showMarking(const QString& words) {
    words_->setText(words);
    another_->show();
    if (choices_->isAncestorOf(focusWidget())) another_->setFocus();
    choices_->hide();
    reveal_->hide();
    show();
}

} // namespace mpcc
