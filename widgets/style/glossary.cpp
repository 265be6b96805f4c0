#include "widgets/style/glossary.h"

#include <QHash>

namespace mpcc {

QString meaningOf(const QString& symbol) {
    static const QHash<QString, QString> meanings{
        {"W", "Weakly stationary: multipliers exist, with any signs on biactive pairs"},
        {"A", "Alternatively stationary: u ≥ 0 or v ≥ 0 on each biactive pair"},
        {"C", "Clarke stationary: u v ≥ 0 on each biactive pair"},
        {"M", "Mordukhovich stationary: u, v > 0 or u v = 0 on each biactive pair"},
        {"S", "Strongly stationary: u ≥ 0 and v ≥ 0 on each biactive pair"},
        {"B", "Bouligand stationary: no direction that keeps the linearised constraints lowers f"},
        {"LICQ", "MPCC-LICQ: the active gradients are independent, so the multipliers are unique"},
        {"MFCQ", "MPCC-MFCQ: the active gradients are positively independent, so the multipliers are bounded"},
        {"pairs", "G and H are the two sides of a pair, and u and v their multipliers.\nThe set is 00 when both are "
                  "zero (biactive), +0 when only H is, and 0+ when only G is."},
        {"ε", "The smoothing parameter: the size of the bulge at a corner"},
        {"ε₁", "The first stage's ε"},
        {"β", "Each stage multiplies ε by this"},
        {"tol", "The run stops when maxvio is below this"},
        {"class tol", "What counts as zero in the verdict, relative to the size of each gradient"},
        {"f", "The objective"},
        {"k", "The number of stages"},
        {"ms", "Milliseconds, for solving and classifying"},
        {"maxvio", "The violation of the MPCC: max(‖max(g, 0)‖, ‖h‖, ‖min(G, H)‖)"},
        {"KKT", "The relative error in the subproblem's optimality conditions; a stage is solved below 1e-6"},
        {"steps", "The solver's accepted iterates"},
        {"evaluations", "Evaluations of all functions with their gradients"},
        {"class", "The first of S, M, C and W that holds"},
        {"contours", "Level curves of the objective f"},
        {"feasible", "F, the true feasible set"},
        {"region", "Fε, the feasible set of the subproblem"},
        {"phi", "The curve on which the smoothed minimum of G and H is zero"},
        {"constraints", "Where the ordinary constraints are active; equalities are solid"},
        {"history", "The boundaries of earlier stages' regions"},
        {"path", "The iterates, with a ring at each stage's end"},
        {"arrows", "∇f at the limit, the multiples of active gradients that add up to it, and any descent direction"},
        {"points", "Stationary points; the Points tab says whether there may be others"},
        {"basins", "Each start, coloured by the limit that it reaches; click one to run from it"},
        {"lens", "The nearest corner, magnified as ε shrinks"},
        {"legend", "The key to the picture"},
    };
    return meanings.value(symbol);
}

} // namespace mpcc
