// A looping GIF. Each frame stores only the pixels that changed.
#pragma once

#include <QImage>
#include <unordered_map>

struct GifFileType;

namespace mpcc {

class GifWriter {
public:
    /// The palette is chosen from the samples, which have the size of the frames. Throws InputError, as do the others.
    explicit GifWriter(const std::vector<QImage>& samples);
    GifWriter(const GifWriter&) = delete;
    GifWriter& operator=(const GifWriter&) = delete;
    ~GifWriter();

    void add(const QImage& frame, int centiseconds);
    /// The whole file.
    std::string finish();

private:
    unsigned char indexOf(QRgb colour);

    std::string bytes_;
    GifFileType* file_ = nullptr;
    std::vector<QRgb> palette_;
    std::unordered_map<QRgb, unsigned char> nearest_;
    std::vector<unsigned char> shown_;
};

} // namespace mpcc
