// One colour a concept, in every view. The colours are Okabe and Ito's, which colour-blind readers can tell apart.
#pragma once

#include <QColor>
#include <QFont>
#include <QPalette>
#include <string_view>

namespace mpcc {

struct Theme {
    bool dark = false;
    double scale = 1; ///< of lines and type: larger for a lecture hall

    QColor paper() const { return pick(0xFFFFFF, 0x1B1E23); }
    QColor ink() const { return pick(0x16191D, 0xEEF0F3); } ///< also F
    QColor muted() const { return pick(0x646C76, 0xA0A8B3); }
    QColor grid() const { return pick(0xEEF0F3, 0x272B32); }
    QColor contour() const { return pick(0xB9BFC8, 0x515966); }
    QColor region() const { return pick(0x0072B2, 0x56B4E9); }
    QColor phi() const { return pick(0xD55E00, 0xFF8A45); }
    QColor constraint() const { return pick(0x008A64, 0x35C9A0); }
    QColor path() const { return pick(0xA83C82, 0xE795C5); }
    QColor remedy() const { return pick(0x7A5C00, 0xF0E442); } ///< iterates that are not the paper's
    QColor handle() const { return pick(0xE69F00, 0xF0B429); }
    QColor error() const { return pick(0xC2301C, 0xFF8070); }
    /// For a label such as "S" or "none".
    QColor ofClass(std::string_view label) const;

    QFont font(double pixels = 12, bool bold = false) const;
    double widthOf(const QString& text, double pixels = 12, bool bold = false) const;
    QPalette palette() const;
    bool operator==(const Theme&) const = default;

private:
    QColor pick(QRgb light, QRgb onDark) const { return {dark ? onDark : light}; }
};

QColor faded(QColor colour, double opacity);
/// The opaque colour that `colour` at this opacity gives on `paper`.
QColor tint(const QColor& colour, const QColor& paper, double opacity);

} // namespace mpcc
