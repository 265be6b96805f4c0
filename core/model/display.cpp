#include "core/model/display.h"

#include "core/base/text.h"

#include <array>

namespace mpcc {
namespace {

constexpr std::array<std::string_view, layerCount> layerNames{"contours",    "feasible", "region", "phi",
                                                              "constraints", "history",  "path",   "arrows",
                                                              "points",      "basins",   "lens",   "legend"};

Layers readLayers(const std::string& names, const Place& place) {
    Layers layers;
    for (const std::string& name : split(lowerCase(names), ' ')) {
        if (name.empty() || name == "none") continue;
        const auto* found = std::find(layerNames.begin(), layerNames.end(), name);
        if (found == layerNames.end())
            fail(place, "unknown layer " + quote(name),
                 "the layers are " + join({layerNames.begin(), layerNames.end()}, ", "));
        layers.set(static_cast<Layer>(found - layerNames.begin()), true);
    }
    return layers;
}

int readWhole(const Setting& setting, int least, const Place& place) {
    const double value = parseNumber(setting.value).value_or(undefined);
    if (!(value >= least && value <= 1e6) || value != std::floor(value))
        fail(place,
             setting.name + " must be a whole number from " + std::to_string(least) + ", not " + quote(setting.value));
    return static_cast<int>(value);
}

Vector readProbe(const std::string& text, const Place& place) {
    Vector coordinates;
    for (const std::string& word : split(text, ' '))
        if (!word.empty()) coordinates.push_back(parseNumber(word).value_or(undefined));
    if (coordinates.empty() || coordinates.size() > 2 || !allFinite(coordinates))
        fail(place, "probe must be one or two numbers, not " + quote(text), "write probe = 1 -2 for the point (1, -2)");
    return coordinates;
}

} // namespace

Layers Layers::usual() {
    Layers layers;
    layers.bits_.set();
    layers.set(Layer::Points, false);
    layers.set(Layer::Basins, false);
    return layers;
}

std::string_view nameOf(Layer layer) {
    return layerNames[static_cast<std::size_t>(layer)];
}

void applySetting(Display& display, const Setting& setting, const Place& place) {
    const std::string name = lowerCase(setting.name);
    const std::string value = lowerCase(setting.value);
    if (name == "layers") {
        display.layers = readLayers(value, place);
    } else if (name == "stage") {
        display.stage = readWhole(setting, 1, place);
    } else if (name == "step") {
        display.step = readWhole(setting, 0, place);
    } else if (name == "eps") {
        display.eps = parseNumber(value).value_or(undefined);
        if (!(*display.eps > 1e-100 && *display.eps < 1e100))
            fail(place, "eps must be a positive number, not " + quote(value));
    } else if (name == "scale") {
        if (value != "equal" && value != "free") fail(place, "scale must be equal or free, not " + quote(value));
        display.equalScale = value == "equal";
    } else if (name == "follow" || name == "overview") {
        if (value != "true" && value != "false") fail(place, name + " must be true or false, not " + quote(value));
        (name == "follow" ? display.follow : display.overview) = value == "true";
    } else if (name == "plane") {
        if (value != "shadow" && value != "slice") fail(place, "plane must be shadow or slice, not " + quote(value));
        display.slice = value == "slice";
    } else if (name == "verdict") {
        if (value != "shown" && value != "hidden") fail(place, "verdict must be shown or hidden, not " + quote(value));
        display.hidesVerdict = value == "hidden";
    } else if (name == "probe") {
        display.probe = readProbe(value, place);
    } else {
        fail(place, "unknown item " + quote(setting.name) + " after 'show'",
             "the items are layers, stage, step, eps, scale, follow, plane, overview, verdict, probe");
    }
}

std::vector<Setting> changedSettings(const Display& display) {
    std::vector<Setting> changed;
    if (display.layers != Layers::usual()) {
        std::vector<std::string> names;
        for (int layer = 0; layer < layerCount; ++layer)
            if (display.layers.has(static_cast<Layer>(layer))) names.emplace_back(layerNames[layer]);
        changed.push_back({"layers", names.empty() ? "none" : join(names, " ")});
    }
    if (display.stage) changed.push_back({"stage", std::to_string(*display.stage)});
    if (display.step) changed.push_back({"step", std::to_string(*display.step)});
    if (display.eps) changed.push_back({"eps", formatNumber(*display.eps)});
    if (display.equalScale) changed.push_back({"scale", *display.equalScale ? "equal" : "free"});
    if (display.follow) changed.push_back({"follow", "true"});
    if (display.slice) changed.push_back({"plane", "slice"});
    if (display.overview) changed.push_back({"overview", "true"});
    if (display.hidesVerdict) changed.push_back({"verdict", "hidden"});
    std::vector<std::string> coordinates(display.probe.size());
    std::ranges::transform(display.probe, coordinates.begin(), [](double value) { return formatExact(value + 0.0); });
    if (!coordinates.empty()) changed.push_back({"probe", join(coordinates, " ")});
    return changed;
}

} // namespace mpcc
