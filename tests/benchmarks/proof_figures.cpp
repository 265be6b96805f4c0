#include "core/global/proof.h"
#include "core/library/gallery.h"
#include "tests/benchmarks/figures.h"
#include "tests/support/problems.h"

namespace mpcc::test {

void measureProving(Figures& figures) {
    double slowestOfGallery = 0;
    double slowestOfTable = 0;
    int provedOfTable = 0;
    for (const Example& example : examples()) {
        const Model model = modelOf(example.name);
        bool isProved = false;
        const auto run = [&](int) {
            const Proof proof = prove(model, {.stop = Stop().within(10)});
            isProved = proof.result != ProofResult::Open && proof.box.empty();
        };
        if (example.group == "table1") {
            slowestOfTable = std::max(slowestOfTable, median(timesOf(3, run)));
            provedOfTable += isProved ? 1 : 0;
        } else if (model.problem().userVariableCount() == 2) {
            slowestOfGallery = std::max(slowestOfGallery, median(timesOf(5, run)));
            if (!isProved) throw std::runtime_error(example.name + " was not proved");
        }
    }
    figures.emplace_back("prove_gallery_slowest_ms", slowestOfGallery);
    figures.emplace_back("prove_table1_slowest_ms", slowestOfTable);
    figures.emplace_back("prove_table1_proved_of_28", provedOfTable);
}

} // namespace mpcc::test
