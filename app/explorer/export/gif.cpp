#include "app/explorer/export/gif.h"

#include "core/base/diagnostic.h"
#include "core/base/numbers.h"

#include <array>
#include <gif_lib.h>

namespace mpcc {
namespace {

constexpr int transparent = 255;

int distance(QRgb a, QRgb b) {
    return std::abs(qRed(a) - qRed(b)) + std::abs(qGreen(a) - qGreen(b)) + std::abs(qBlue(a) - qBlue(b));
}

void require(bool worked) {
    if (!worked) fail({}, "cannot encode the GIF");
}

/// The commonest colours, kept a little apart so that the blends at edges do not crowd out rare ones.
std::vector<QRgb> choosePalette(const std::vector<QImage>& samples) {
    std::unordered_map<QRgb, long> uses;
    for (const QImage& image : samples)
        for (int y = 0; y < image.height(); ++y)
            for (int x = 0; x < image.width(); ++x) ++uses[image.pixel(x, y)];
    std::vector<std::pair<long, QRgb>> ranked;
    ranked.reserve(uses.size());
    for (const auto& [colour, times] : uses) ranked.emplace_back(-times, colour);
    std::sort(ranked.begin(), ranked.end());
    std::vector<QRgb> palette;
    for (const auto& entry : ranked)
        if (count(palette) < transparent && std::none_of(palette.begin(), palette.end(), [&](QRgb other) {
                return distance(other, entry.second) < 18;
            }))
            palette.push_back(entry.second);
    return palette;
}

} // namespace

GifWriter::GifWriter(const std::vector<QImage>& samples) : palette_(choosePalette(samples)) {
    const auto append = [](GifFileType* file, const GifByteType* data, int size) {
        static_cast<std::string*>(file->UserData)->append(data, data + size);
        return size;
    };
    file_ = EGifOpen(&bytes_, append, nullptr);
    require(file_ != nullptr);
    std::array<GifColorType, 256> colours{};
    for (int k = 0; k < count(palette_); ++k)
        colours[k] = {static_cast<GifByteType>(qRed(palette_[k])), static_cast<GifByteType>(qGreen(palette_[k])),
                      static_cast<GifByteType>(qBlue(palette_[k]))};
    const ColorMapObject map{count(colours), 8, false, colours.data()};
    const std::array<unsigned char, 3> endlessLoop{1, 0, 0};
    EGifSetGifVersion(file_, true);
    EGifPutScreenDesc(file_, samples[0].width(), samples[0].height(), 8, 0, &map);
    EGifPutExtensionLeader(file_, APPLICATION_EXT_FUNC_CODE);
    EGifPutExtensionBlock(file_, 11, "NETSCAPE2.0");
    EGifPutExtensionBlock(file_, count(endlessLoop), endlessLoop.data());
    EGifPutExtensionTrailer(file_);
    shown_.assign(static_cast<std::size_t>(samples[0].width()) * samples[0].height(), transparent);
}

GifWriter::~GifWriter() {
    if (file_ != nullptr) EGifCloseFile(file_, nullptr);
}

unsigned char GifWriter::indexOf(QRgb colour) {
    const auto [entry, isNew] = nearest_.try_emplace(colour);
    if (isNew)
        entry->second = static_cast<unsigned char>(
            std::min_element(palette_.begin(), palette_.end(),
                             [&](QRgb a, QRgb b) { return distance(a, colour) < distance(b, colour); }) -
            palette_.begin());
    return entry->second;
}

void GifWriter::add(const QImage& frame, int centiseconds) {
    const GraphicsControlBlock control{DISPOSE_DO_NOT, false, centiseconds, transparent};
    std::array<GifByteType, 4> extension{};
    EGifGCBToExtension(&control, extension.data());
    require(EGifPutExtension(file_, GRAPHICS_EXT_FUNC_CODE, count(extension), extension.data()) == GIF_OK &&
            EGifPutImageDesc(file_, 0, 0, frame.width(), frame.height(), false, nullptr) == GIF_OK);
    std::vector<GifPixelType> line(frame.width());
    auto shown = shown_.begin();
    for (int y = 0; y < frame.height(); ++y) {
        const auto* pixels = reinterpret_cast<const QRgb*>(frame.constScanLine(y));
        unsigned char index = 0;
        for (int x = 0; x < frame.width(); ++x) {
            if (x == 0 || pixels[x] != pixels[x - 1]) index = indexOf(pixels[x]);
            line[x] = std::exchange(*shown++, index) == index ? transparent : index;
        }
        require(EGifPutLine(file_, line.data(), frame.width()) == GIF_OK);
    }
}

std::string GifWriter::finish() {
    require(EGifCloseFile(std::exchange(file_, nullptr), nullptr) == GIF_OK);
    return std::move(bytes_);
}

} // namespace mpcc
