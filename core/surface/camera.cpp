#include "core/surface/camera.h"

namespace mpcc::surface {

Camera Camera::usualFor(const Figure& figure) {
    const Subject subject = figure.subject;
    // Pairs put their corner at the low end of both axes.
    return subject == Subject::Graph ? Camera{-125, 22} : subject == Subject::Pair ? Camera{-115, 20} : Camera{28, 22};
}

Camera Camera::turned(double round, double up) const {
    return {std::remainder(azimuth + round, 360), std::clamp(elevation + up, -90.0, 90.0)};
}

Projector::Projector(const Camera& camera, Point3 proportions, const Box& room) : centre_(room.centre()) {
    const double round = camera.azimuth * pi / 180;
    const double up = camera.elevation * pi / 180;
    towards_ = {std::cos(round) * std::cos(up), std::sin(round) * std::cos(up), std::sin(up)};
    right_ = {-std::sin(round), std::cos(round), 0};
    up_ = cross(towards_, right_);
    for (Point3* direction : {&right_, &up_, &towards_})
        for (int axis = 0; axis < 3; ++axis) (*direction)[axis] *= proportions[axis];
    const double width = std::hypot(proportions.x, proportions.y);
    const double height = width * std::abs(std::sin(up)) + proportions.z * std::cos(up);
    scale_ = std::max(1.0, std::min(room.size().x / width, room.size().y / height));
}

} // namespace mpcc::surface
