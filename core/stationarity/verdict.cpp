#include "core/stationarity/verdict.h"

namespace mpcc {

std::string_view nameOf(Stationarity kind) {
    return std::string_view("WACMSB").substr(static_cast<std::size_t>(kind), 1);
}

std::string_view nameOf(IndexSet set) {
    return set == IndexSet::Biactive ? "00" : set == IndexSet::GPositive ? "+0" : "0+";
}

std::string_view nameOf(SecondOrder order) {
    return order == SecondOrder::StrictMinimiser ? "strict local minimiser"
           : order == SecondOrder::NotMinimiser  ? "not a minimiser"
                                                 : "inconclusive";
}

bool meets(Stationarity kind, double u, double v) {
    switch (kind) {
    case Stationarity::A: return u >= 0 || v >= 0;
    case Stationarity::C: return (u >= 0 && v >= 0) || (u <= 0 && v <= 0);
    case Stationarity::M: return (u > 0 && v > 0) || u == 0 || v == 0;
    case Stationarity::S: return u >= 0 && v >= 0;
    default: return true;
    }
}

std::optional<Stationarity> Verdict::strongest() const {
    for (const Stationarity kind : {Stationarity::S, Stationarity::M, Stationarity::C, Stationarity::W})
        if (holds(kind) == true) return kind;
    return std::nullopt;
}

std::string_view Verdict::label() const {
    for (const Stationarity kind : {Stationarity::S, Stationarity::M, Stationarity::C, Stationarity::W})
        if (holds(kind) != false) return holds(kind) ? nameOf(kind) : "undecided";
    return "none";
}

const Multipliers* Verdict::multipliers() const {
    const auto kind = strongest();
    return kind ? witnesses[static_cast<std::size_t>(*kind)].get() : nullptr;
}

std::optional<BranchReport> Verdict::wayDown() const {
    if (!descent.empty()) return BranchReport{descentBranch, SecondOrder::NotMinimiser, descent};
    for (BranchReport report : branches) {
        if (report.order != SecondOrder::NotMinimiser) continue;
        std::replace(report.branch.begin(), report.branch.end(), Held::Neither, Held::H);
        return report;
    }
    return std::nullopt;
}

int Verdict::biactiveCount() const {
    return static_cast<int>(std::count_if(pairs.begin(), pairs.end(),
                                          [](const PairReport& pair) { return pair.set == IndexSet::Biactive; }));
}

} // namespace mpcc
