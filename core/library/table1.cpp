#include "core/library/table1.h"

#include "core/library/embedded.h"
#include "core/library/gallery.h"

namespace mpcc {

bool Table1Row::reproduces(const Run& run) const {
    const double best = std::min(entry.authors.objective, entry.rival.objective);
    const double lastDigit = std::abs(best) > 1000 ? 0.05 : 1e-4; // the paper prints one decimal of the largest values
    return run.status == Status::Converged && run.objective <= best + lastDigit;
}

std::vector<Table1Entry> table1Entries() {
    std::vector<Table1Entry> entries;
    for (const EmbeddedFile& file : embeddedFiles()) {
        if (file.path != "table1/printed.csv") continue;
        const Table table = parseCsv(file.text);
        for (int row = 0; row < count(table.rows); ++row) {
            const auto number = [&](const std::string& heading) {
                return parseNumber(table.cell(row, heading)).value_or(0);
            };
            const auto result = [&](const std::string& prefix) {
                return PrintedResult{number(prefix + "f"), static_cast<int>(number(prefix + "k")),
                                     number(prefix + "maxvio")};
            };
            entries.push_back({table.cell(row, "problem"), number("eps1"), result(""), result("rival_")});
        }
    }
    return entries;
}

Options table1Options(const Table1Entry& entry, const std::vector<Setting>& settings) {
    Options options;
    for (const Setting& setting : settings) applySetting(options, setting);
    if (!options.method->isChenWan || options.method == Options().method) return options;
    options.eps0 = entry.eps1;
    options.beta = 1e-4;
    options.tolerance = 1e-7;
    for (const Setting& setting : settings) applySetting(options, setting);
    return options;
}

Table1Row runTable1Row(const Table1Entry& entry, const std::vector<Setting>& settings, const RunContext& context) {
    Table1Row row{entry, std::make_shared<const Model>(readProblem(findExample(entry.name)->source()))};
    Options options = table1Options(entry, settings);
    row.ours = solve(*row.model, options, row.model->start(), context);
    options.method = findMethod("facchinei");
    row.facchinei = solve(*row.model, options, row.model->start(), context);
    return row;
}

} // namespace mpcc
