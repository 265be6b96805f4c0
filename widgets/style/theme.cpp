#include "widgets/style/theme.h"

#include <QFontMetricsF>
#include <QHash>

namespace mpcc {

QColor Theme::ofClass(std::string_view label) const {
    if (label == "S" || label == "feasible") return constraint();
    if (label == "M") return region();
    if (label == "C") return pick(0xB87800, 0xF0B429);
    return label == "W" ? path() : muted();
}

QFont Theme::font(double pixels, bool bold) const {
    QFont font("DejaVu Sans"); // it has Greek and ⊥
    font.setPixelSize(qRound(pixels * scale));
    font.setBold(bold);
    return font;
}

double Theme::widthOf(const QString& text, double pixels, bool bold) const {
    // Every frame asks for the same few.
    thread_local QHash<std::pair<QString, int>, double> known;
    if (known.size() > 2000) known.clear();
    const std::pair key(text, qRound(pixels * scale) * (bold ? -1 : 1));
    const auto found = known.constFind(key);
    return found != known.constEnd() ? *found : known[key] = QFontMetricsF(font(pixels, bold)).horizontalAdvance(text);
}

QPalette Theme::palette() const {
    QPalette palette(pick(0xECEEF1, 0x343943), pick(0xF4F5F7, 0x262A31));
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, ink());
        palette.setColor(QPalette::Disabled, role, tint(ink(), paper(), 0.4));
    }
    palette.setColor(QPalette::Base, paper());
    palette.setColor(QPalette::ToolTipBase, paper());
    palette.setColor(QPalette::AlternateBase, grid());
    palette.setColor(QPalette::PlaceholderText, muted());
    palette.setColor(QPalette::Link, region());
    palette.setColor(QPalette::Highlight, QColor(0x0072B2));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    return palette;
}

QColor faded(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

QColor tint(const QColor& colour, const QColor& paper, double opacity) {
    const auto mix = [&](int a, int b) { return qRound(opacity * a + (1 - opacity) * b); };
    return {mix(colour.red(), paper.red()), mix(colour.green(), paper.green()), mix(colour.blue(), paper.blue())};
}

} // namespace mpcc
