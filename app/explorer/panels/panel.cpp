#include "app/explorer/panels/panel.h"

#include "widgets/plots/plot.h"

namespace mpcc {

Panel::Panel(Session& session) : session_(session) {
    connect(&session, &Session::changed, this, [this] {
        if (isVisible()) showResults();
    });
    connect(&session, &Session::viewChanged, this, [this] {
        if (isVisible()) showView();
    });
}

void Panel::restyle(const Theme& theme) {
    theme_ = theme;
    for (Plot* plot : findChildren<Plot*>()) plot->setTheme(theme);
    if (isVisible()) showEvent(nullptr);
}

void Panel::showEvent(QShowEvent* /*event*/) {
    showResults();
    showView();
}

} // namespace mpcc
