// How every command prints JSON. This header is heavy, so only the reports include it.
#pragma once

#include <nlohmann/json.hpp>

#include <string>

namespace mpcc {

using Json = nlohmann::ordered_json;

/// One line, in which bytes that are not UTF-8 become U+FFFD.
inline std::string dump(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

} // namespace mpcc
