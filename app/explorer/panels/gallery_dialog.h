// The gallery in a window of its own. Its thumbnails are solved and drawn in the background when it first opens.
#pragma once

#include "app/explorer/threads/worker.h"
#include "widgets/style/theme.h"

#include <QDialog>

namespace mpcc {

class GalleryView;

class GalleryDialog : public QDialog {
    Q_OBJECT

public:
    explicit GalleryDialog(QWidget* parent);

    /// With the example of this name selected, if there is one.
    void present(const Theme& theme, const std::string& current);

signals:
    void exampleChosen(const std::string& name);

protected:
    void hideEvent(QHideEvent* event) override;

private:
    GalleryView* view_;
    Worker worker_;
};

} // namespace mpcc
