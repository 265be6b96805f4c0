#include "core/library/lesson_source.h"

#include "core/base/diagnostic.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/library/embedded.h"

#include <filesystem>

namespace mpcc {

std::string lessonText(const std::string& name) {
    std::error_code unreadable;
    if (name.find('/') != std::string::npos || std::filesystem::exists(name, unreadable)) return readText(name);
    std::vector<std::string> builtIn;
    for (const EmbeddedFile& file : embeddedFiles()) {
        if (!file.path.ends_with(".lesson")) continue;
        const std::string numbered(file.path.substr(file.path.rfind('/') + 1));
        const std::size_t dash = numbered.find('-');
        builtIn.push_back(numbered.substr(dash + 1));
        if (name == numbered || name == builtIn.back() || name == numbered.substr(0, dash) + ".lesson")
            return std::string(file.text);
    }
    fail({}, "there is no such file or built-in lesson", "those built in are " + join(builtIn, ", "));
}

} // namespace mpcc
