#include "app/explorer/export/export.h"

#include "app/explorer/export/gif.h"
#include "app/explorer/export/page_export.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/report/documents.h"
#include "widgets/plots/plane_view.h"
#include "widgets/style/strings.h"

#include <QBuffer>
#include <QLibraryInfo>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace mpcc {
namespace {

bool endsIn(const std::string& path, std::string_view ending) {
    return lowerCase(path).ends_with(ending);
}

void drawSvg(Plot& plot, QBuffer& buffer, QSize size, QString title) {
    title.removeIf([](QChar c) { return c < QChar(' '); });
    QSvgGenerator svg;
    svg.setOutputDevice(&buffer);
    svg.setSize(size);
    svg.setViewBox(QRect({}, size));
    svg.setResolution(96);
    svg.setDescription("Drawn by MPCC Explorer");
    svg.setTitle(QLibraryInfo::version() < QVersionNumber(6, 5) ? title.toHtmlEscaped()
                                                                : title); // older Qt writes it as it is
    plot.drawOn(svg, size, 1, true);
}

void drawPdf(Plot& plot, QBuffer& buffer, QSize size, const QString& title) {
    QPdfWriter pdf(&buffer);
    pdf.setTitle(title);
    pdf.setCreator("MPCC Explorer");
    pdf.setResolution(72);
    pdf.setPageLayout({QPageSize(size, {}, QPageSize::ExactMatch), QPageLayout::Portrait, {}});
    plot.drawOn(pdf, size, 1, true);
}

QImage imageOf(Plot& plot, QSize size) {
    QImage image = plot.toImage(size);
    if (image.isNull()) fail({}, "there is not enough memory for a picture of that size");
    return image;
}

} // namespace

bool isAnimation(const std::string& path) {
    return endsIn(path, ".gif");
}

void requireExportable(const std::string& path) {
    if (!endsIn(path, ".png") && !endsIn(path, ".svg") && !endsIn(path, ".pdf") && !isAnimation(path) &&
        !isPage(path) && !documentFor(path))
        fail({}, "cannot tell what to export from this name",
             "end it in .html, .png, .svg, .pdf, .gif, .tex, .csv, .iterates.csv or .mod");
}

void exportPicture(Plot& plot, const std::string& path, QSize size, const std::string& title) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (endsIn(path, ".svg"))
        drawSvg(plot, buffer, size, qt(title));
    else if (endsIn(path, ".pdf"))
        drawPdf(plot, buffer, size, qt(title));
    else if (!imageOf(plot, size).save(&buffer, "PNG"))
        fail({}, "cannot encode the picture");
    writeAtomically(path, buffer.data().toStdString());
}

bool exportAnimation(const PlaneState& state, const Framing& framing, const Theme& theme, const std::string& path,
                     QSize size, const Progress& progress) {
    PlaneView view;
    view.setTheme(theme);
    PlaneState shown = state;
    shown.probe.reset();
    const auto frameAt = [&](double position) {
        shown.goTo(position);
        view.setState(shown, framing);
        return imageOf(view, size);
    };
    const Vector positions = state.solution->animationPositions();
    GifWriter gif({frameAt(0), frameAt(positions[positions.size() / 3]), frameAt(positions.back())});
    for (int k = 0; k < count(positions); ++k) {
        if (progress && !progress(static_cast<double>(k) / count(positions))) return false;
        gif.add(frameAt(positions[k]), k + 1 == count(positions) ? 250 : k == 0 ? 60 : 6);
    }
    writeAtomically(path, gif.finish());
    return true;
}

} // namespace mpcc
