// Tabs that can fold down to their titles. A click on a title opens them, and one on the open tab folds them again.
#pragma once

#include <QTabWidget>

class QToolButton;

namespace mpcc {

class FoldingTabs : public QTabWidget {
    Q_OBJECT

public:
    explicit FoldingTabs(QWidget* parent = nullptr);

    bool isFolded() const { return folded_; }
    void setFolded(bool folded);
    QSize minimumSizeHint() const override;

signals:
    void foldChanged();

private:
    QToolButton* opener_;
    bool folded_ = false;
};

} // namespace mpcc
