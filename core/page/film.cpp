#include "core/page/film.h"

#include "core/base/text.h"

#include <bit>

namespace mpcc::page {
namespace {

/// What a frame adds to the JSON, about.
constexpr std::size_t frameBytes = 130;
/// More than anyone steps through.
constexpr int mostFrames = 600;
/// In place of a part: the slot keeps what the timeline put there.
constexpr int unchanged = -1;

/// Ordered so that however many are taken from the front, they are spread evenly. The last comes first.
Vector spread(const Vector& values) {
    Vector order;
    const int size = count(values);
    if (size > 0) order.push_back(values.back());
    if (size > 1) order.push_back(values.front());
    for (int stride = static_cast<int>(std::bit_floor(values.size())); stride > 0; stride /= 2)
        for (int k = stride; k < size - 1; k += 2 * stride) order.push_back(values[k]);
    return order;
}

/// Round values from above the first ε, and the one shown, to the last: ten in each of the three decades where the
/// bulge is large, then two.
Vector epsLadder(const Run& run, double shown) {
    constexpr int fineDecades = 3;
    constexpr int mostDecades = 14;
    const int top = static_cast<int>(std::floor(std::log10(std::max(run.options.eps0, shown / 2)) + 0.3)) + 1;
    const double last = run.stages.empty() ? run.options.eps0 : run.stages.back().eps;
    Vector ladder{std::pow(10, top)};
    for (int decade = 1; decade <= mostDecades && (decade <= fineDecades || ladder.back() > 1.01 * last); ++decade)
        for (const double factor :
             decade <= fineDecades ? Vector{8, 6.3, 5, 4, 3.2, 2.5, 2, 1.6, 1.3, 1} : Vector{3, 1})
            ladder.push_back(parseNumber(formatNumber(factor * std::pow(10, top - decade))).value_or(last));
    return ladder;
}

/// How many frames of the window's animation pass until a position.
double timeOf(const Vector& animation, double position) {
    const auto after = std::ranges::lower_bound(animation, position);
    if (after == animation.begin()) return 0;
    const double share = (position - after[-1]) / (*after - after[-1]);
    return static_cast<double>(after - animation.begin() - 1) + share;
}

std::string list(const std::vector<std::string>& items) {
    return "[" + join(items, ",") + "]";
}

class Recorder {
public:
    Recorder(const PlaneState& opening, const Camera& camera, const Plan& plan, Parts& parts)
        : opening_(opening), solution_(*opening.solution), camera_(camera), plan_(plan), parts_(parts),
          bytesBefore_(parts.bytes()) {}

    Film record() {
        Film film{.opening = camera_(opening_)};
        shootFrame(opening_.position);
        for (const Piece& piece : film.opening) openingParts_.push_back(std::to_string(parts_.add(piece)));
        addFrame(solution_.lastPosition());
        addFrame(0);
        Vector ends;
        for (int stage = 0; stage < count(solution_.run().stages); ++stage) ends.push_back(solution_.endOf(stage));
        Vector iterates;
        for (int position = 0; position <= solution_.lastPosition(); ++position) iterates.push_back(position);
        const Vector ladder = plan_.wantsEpsSlider ? spread(epsLadder(solution_.run(), opening_.shownEps())) : Vector();
        const Vector animation = solution_.animationPositions();
        constexpr int fewestRungs = 6;
        for (int k = 0; k < std::min(count(ladder), fewestRungs) && !plan_.stop.requested(); ++k) addRung(ladder[k]);
        addFrames(ends);
        for (int k = 0; k < count(ladder) / 2 && hasRoom(); ++k) addRung(ladder[k]);
        addFrames(iterates);
        for (int k = 0; k < count(ladder) && hasRoom(); ++k) addRung(ladder[k]);
        addFrames(animation);

        film.json = json(film.opening, animation);
        film.missingIterates = static_cast<int>(
            std::ranges::count_if(iterates, [&](double at) { return plan_.wantsTimeline && !frames_.contains(at); }));
        film.hasTimeline = frames_.size() > 1;
        film.hasEpsSlider = rungs_.size() > 1;
        return film;
    }

private:
    bool hasRoom() const {
        return !plan_.stop.requested() && parts_.bytes() - bytesBefore_ + frameBytes * frames_.size() < plan_.bytes;
    }

    void addFrames(const Vector& positions) {
        for (const double position : spread(positions))
            if (hasRoom() && count(frames_) < mostFrames) addFrame(position);
    }

    void addFrame(double position) {
        if (plan_.wantsTimeline && !frames_.contains(position)) shootFrame(position);
    }

    void shootFrame(double position) {
        PlaneState state = opening_;
        state.goTo(position);
        for (const Piece& piece : camera_(state)) frames_[position].push_back(std::to_string(parts_.add(piece)));
    }

    void addRung(double eps) {
        if (rungs_.contains(eps)) return;
        PlaneState state = opening_;
        state.showEps(eps);
        for (Piece& piece : camera_(state)) {
            if (plan_.isSteady && piece.follows == Piece::Follows::Both) piece.markup.clear();
            const bool stays = plan_.isSteady && piece.follows == Piece::Follows::Timeline;
            rungs_[eps].push_back(std::to_string(stays ? unchanged : parts_.add(piece)));
        }
    }

    std::string json(const std::vector<Piece>& pieces, const Vector& animation) const {
        std::vector<std::string> slots;
        slots.reserve(pieces.size());
        for (const Piece& piece : pieces) slots.push_back('"' + piece.slot + '"');
        std::vector<std::string> frames;
        for (const auto& [position, parts] : frames_) {
            const Moment moment = solution_.momentAt(position);
            const char* kind = position == solution_.endOf(moment.stage) ? "end"
                               : position == std::floor(position)        ? "iterate"
                                                                         : "between";
            frames.push_back(R"({"time":)" + formatNumber(timeOf(animation, position), 5) + R"(,"stage":)" +
                             std::to_string(moment.stage + 1) + R"(,"kind":")" + kind + R"(","eps":)" +
                             formatNumber(moment.eps, 3) + R"(,"parts":)" + list(parts) + "}");
        }
        std::vector<std::string> rungs;
        rungs.reserve(rungs_.size());
        for (const auto& [eps, parts] : rungs_)
            rungs.push_back(R"({"eps":)" + formatNumber(eps, 3) + R"(,"parts":)" + list(parts) + "}");
        const auto frame = std::distance(frames_.begin(), frames_.find(opening_.position));
        const std::string opening =
            R"({"eps":)" + formatNumber(opening_.shownEps(), 3) + R"(,"parts":)" + list(openingParts_) + "}";
        return R"({"slots":)" + list(slots) + R"(,"isSteady":)" + (plan_.isSteady ? "true" : "false") + R"(,"frame":)" +
               std::to_string(frame) + R"(,"opening":)" + opening + R"(,"frames":)" + list(frames) + R"(,"rungs":)" +
               list(rungs) + "}";
    }

    const PlaneState& opening_;
    const Solution& solution_;
    const Camera& camera_;
    const Plan& plan_;
    Parts& parts_;
    std::size_t bytesBefore_;
    std::vector<std::string> openingParts_;
    std::map<double, std::vector<std::string>> frames_;                // by position
    std::map<double, std::vector<std::string>, std::greater<>> rungs_; // by ε
};

} // namespace

int Parts::add(const Piece& piece) {
    const std::string tag = piece.kind == Piece::Kind::Drawing ? "svg" : "p";
    const auto [entry, isNew] =
        numbers_.try_emplace("<" + tag + ">" + piece.markup + "</" + tag + ">\n", count(numbers_));
    if (isNew) markup_ += entry->first;
    return entry->second;
}

std::string Film::slot(const std::string& name) const {
    const auto piece = std::ranges::find(opening, name, &Piece::slot);
    if (piece == opening.end()) return {};
    const std::string tag = piece->kind == Piece::Kind::Drawing ? "g" : "span";
    return "<" + tag + " data-slot='" + name + "'>" + piece->markup + "</" + tag + ">";
}

Film record(const PlaneState& opening, const Camera& camera, const Plan& plan, Parts& parts) {
    return Recorder(opening, camera, plan, parts).record();
}

} // namespace mpcc::page
