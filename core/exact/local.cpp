#include "core/exact/local.h"

#include "core/exact/convex.h"
#include "core/exact/minimum.h"

namespace mpcc::exact {
namespace {

std::optional<Rationals> stationaryOnFace(const Program& program, const Rows& active, const Vector& z, Effort& effort) {
    auto face = Polyhedron::of(program.size, {}, active, effort);
    if (!face) return std::nullopt;
    const Tableau& tableau = face->tableau();
    Rows slopes(tableau.columns(), Row(program.size + 1));
    for (int c = 1; c <= tableau.columns(); ++c)
        for (int j = 0; j < program.size; ++j)
            for (int k = 0; k <= program.size && tableau.sign(j, c) != 0; ++k)
                slopes[c - 1][k] += tableau.at(j, c) * program.form[j + 1][k];
    for (const Row& slope : slopes)
        if (!face->hold(slope)) return std::nullopt;
    // The columns that remain are variables, which keep their values.
    Rationals x = face->corner();
    for (int c = 1; c <= tableau.columns(); ++c) {
        const Rationals along = tableau.column(c, program.size);
        for (int j = 0; j < program.size; ++j) x[j] += along[j] * z[tableau.owner(c)];
    }
    return x;
}

/// The feasible directions at a point where just these rows are zero, with the curvature of f as the objective.
Program coneOf(const Program& program, const std::vector<char>& isActive) {
    Program cone{.size = program.size, .form = program.form, .equalities = program.equalities};
    for (int r = 0; r < program.inequalities(); ++r)
        if (isActive[r] != 0) cone.rows.push_back(program.rows[r]);
    for (int pair = 0; pair < program.pairs; ++pair) {
        const bool isBiactive = isActive[program.G(pair)] != 0 && isActive[program.H(pair)] != 0;
        if (isBiactive) ++cone.pairs;
        for (const int r : {program.G(pair), program.H(pair)})
            if (isActive[r] != 0) (isBiactive ? cone.rows : cone.equalities).push_back(program.rows[r]);
    }
    for (Rows* group : {&cone.form, &cone.rows, &cone.equalities})
        for (Row& row : *group) row[0] = 0;
    cone.form[0] = Row(program.size + 1);
    return cone;
}

using Evidence = std::pair<LocalShape::Kind, Rationals>;

Evidence shapeOn(Program cone, Rationals gradient, Effort& effort) {
    gradient.insert(gradient.begin(), 0);
    const Row slope = wholeMultiple(gradient);
    Program linear = cone;
    linear.form.assign(cone.size + 1, Row(cone.size + 1));
    for (int j = 1; j <= cone.size; ++j) linear.form[0][j] = linear.form[j][0] = slope[j];
    // Each face is a cone, whose one corner is the origin, so a ray starts there.
    if (const Minimum least = minimumOf(linear, effort); least.isUnbounded())
        return {LocalShape::NotMinimiser, least.ray};
    cone.equalities.push_back(slope);
    if (const Minimum least = minimumOf(cone, effort); least.isUnbounded())
        return {LocalShape::NotMinimiser, least.ray};

    // A direction without curvature either keeps every row at zero, or can be scaled so that their sum is one.
    Rows all = cone.equalities;
    all.insert(all.end(), cone.rows.begin(), cone.rows.end());
    const auto lines = Polyhedron::of(cone.size, {}, all, effort);
    if (const Bend bend = lines ? leastBend(formInColumns(cone.form, lines->tableau()), effort) : Bend();
        lines && bend.sign == 0) {
        Rationals level(cone.size);
        for (int j = 0; j < cone.size; ++j)
            for (int c = 1; c < count(bend.direction); ++c) level[j] += lines->tableau().at(j, c) * bend.direction[c];
        return {LocalShape::Minimiser, level};
    }
    Row& sum = cone.equalities.emplace_back(cone.size + 1);
    sum[0] = -1;
    for (const Row& row : cone.rows)
        for (int j = 1; j <= cone.size; ++j) sum[j] += row[j];
    const Minimum least = minimumOf(cone, effort);
    if (least.isFeasible && least.value == 0) return {LocalShape::Minimiser, least.x};
    return {LocalShape::StrictMinimiser, {}};
}

} // namespace

std::optional<LocalShape> localShapeNear(const Model& model, const Vector& z, const std::vector<int>& activeFunctions,
                                         double reach, const Stop& stop, double work) {
    const auto program = programOf(model);
    if (!program || program->isRounded() || !allFinite(z)) return std::nullopt;
    std::vector<char> isActive(program->rows.size());
    Rows active = program->equalities;
    for (const int function : activeFunctions) {
        const int row = function - Model::g(0) - (function >= model.G(0) ? model.equalityCount() : 0);
        isActive[row] = 1;
        active.push_back(program->rows[row]);
    }
    try {
        Effort effort(stop, work);
        const auto x = stationaryOnFace(*program, active, z, effort);
        if (!x || relativeDistance(z, toDoubles(*x)) > reach) return std::nullopt;
        for (int r = 0; r < count(isActive); ++r)
            if (isActive[r] == 0 && valueAt(program->rows[r], *x) <= 0) return std::nullopt;
        const auto [kind, direction] = shapeOn(coneOf(*program, isActive), program->gradient(*x), effort);
        LocalShape shape{kind, toDoubles(scaledToOne(direction))};
        for (int pair = 0; pair < program->pairs; ++pair)
            shape.raisesG.push_back(slopeAlong(program->rows[program->G(pair)], direction) > 0);
        return shape;
    } catch (const OutOfEffort&) {
        return std::nullopt;
    }
}

} // namespace mpcc::exact
