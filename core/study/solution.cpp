#include "core/study/solution.h"

#include "core/model/evaluator.h"

namespace mpcc {

Solution::Solution(std::shared_ptr<const Source> source, std::shared_ptr<const Model> model, Run run, bool finished)
    : source_(std::move(source)), model_(std::move(model)), run_(std::move(run)), finished_(finished) {
    for (const Stage& stage : run_.stages) {
        firstOfStage_.push_back(count(points_));
        points_.insert(points_.end(), stage.iterates.begin(), stage.iterates.end());
    }
    if (points_.empty()) {
        firstOfStage_.push_back(0);
        points_.push_back(model_->start());
    }
    firstOfStage_.push_back(count(points_));
    Evaluator at(*model_);
    for (const Vector& z : points_) {
        at.moveTo(z);
        objectives_.push_back(problem().userObjective(at.value(Model::f)));
        for (int i = 0; i < model_->pairCount(); ++i)
            pairValues_.push_back({at.value(model_->G(i)), at.value(model_->H(i))});
    }
}

int Solution::positionOf(int stage, int step) const {
    stage = std::clamp(stage, 0, count(firstOfStage_) - 2);
    return std::min(firstOfStage_[stage] + step, firstOfStage_[stage + 1] - 1);
}

Moment Solution::momentAt(double position) const {
    position = std::clamp<double>(position, 0, lastPosition());
    const int whole = static_cast<int>(position);
    const double fraction = position - whole;
    const int stage =
        static_cast<int>(std::upper_bound(firstOfStage_.begin(), firstOfStage_.end(), whole) - firstOfStage_.begin()) -
        1;
    Moment moment{position, stage, whole - firstOfStage_[stage],
                  run_.stages.empty() ? run_.options.eps0 : run_.stages[stage].eps, points_[whole]};
    if (fraction == 0) return moment;
    for (int j = 0; j < count(moment.z); ++j) moment.z[j] += fraction * (points_[whole + 1][j] - moment.z[j]);
    if (whole == endOf(stage)) moment.eps *= std::pow(run_.stages[stage + 1].eps / moment.eps, fraction);
    return moment;
}

double Solution::positionAtProgress(double progress) const {
    const int stage = static_cast<int>(std::ceil(progress)) - 1;
    if (stage < 0) return 0;
    if (stage >= count(run_.stages)) return lastPosition();
    const int from = stage == 0 ? 0 : endOf(stage - 1);
    return from + (progress - stage) * (endOf(stage) - from);
}

double Solution::positionInStepWith(const Solution& other, double position) const {
    int stage = 0;
    while (stage + 1 < count(other.run_.stages) && other.endOf(stage) < position) ++stage;
    const int from = stage == 0 ? 0 : other.endOf(stage - 1);
    const double fraction = other.endOf(stage) > from ? (position - from) / (other.endOf(stage) - from) : 1;
    const int span = stage + 1 == count(other.run_.stages) ? std::max(1, count(run_.stages) - stage) : 1;
    return positionAtProgress(stage + fraction * span);
}

Vector Solution::animationPositions() const {
    constexpr double mostFrames = 240;
    Vector elapsed{0}; // frames until each position: a change of ε gets more than a step of the solver
    for (int position = 0; position < lastPosition(); ++position) {
        const int stage = momentAt(position).stage;
        const double steps = endOf(stage) - positionOf(stage, 0);
        elapsed.push_back(elapsed.back() +
                          (position == endOf(stage) ? 9 : std::min(4.0, (stage == 0 ? 40 : 10) / steps)));
    }
    const int frames = static_cast<int>(std::ceil(std::min(elapsed.back(), mostFrames)));
    Vector positions;
    for (int frame = 0, position = 0; frame < frames; ++frame) {
        const double time = frame * elapsed.back() / frames;
        while (elapsed[position + 1] <= time) ++position;
        positions.push_back(position + (time - elapsed[position]) / (elapsed[position + 1] - elapsed[position]));
    }
    positions.push_back(lastPosition());
    return positions;
}

std::vector<Point> Solution::pairPath(int pair) const {
    std::vector<Point> path;
    for (int at = pair; at < count(pairValues_); at += model_->pairCount()) path.push_back(pairValues_[at]);
    return path;
}

std::vector<Point> Solution::multiplierTrail(int pair, double position) const {
    std::vector<Point> trail;
    int previousEnd = 0;
    for (int k = 0; k < count(run_.stages); ++k) {
        if (run_.stages[k].status != StageStatus::Solved) continue;
        const Point next{run_.stages[k].pairs[pair].u, run_.stages[k].pairs[pair].v};
        if (endOf(k) > position) {
            if (!trail.empty() && position > previousEnd)
                trail.push_back(between(trail.back(), next, (position - previousEnd) / (endOf(k) - previousEnd)));
            break;
        }
        trail.push_back(next);
        previousEnd = endOf(k);
    }
    return trail;
}

} // namespace mpcc
