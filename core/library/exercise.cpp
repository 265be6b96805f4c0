#include "core/library/exercise.h"

#include "core/study/probe.h"

#include <random>

namespace mpcc {
namespace {

/// The standard fixes the engine's numbers, but not those of its distributions.
class Dice {
public:
    explicit Dice(int number) : engine_(static_cast<unsigned>(number)) {}

    int between(int least, int most) { return least + static_cast<int>(engine_() % (most - least + 1)); }
    template <class List>
    auto oneOf(const List& list) {
        return list[between(0, count(list) - 1)];
    }

private:
    std::mt19937 engine_;
};

struct Slope {
    int x;
    int y;
};

/// Gradients of G and H that are independent, so that the multipliers are unique, and far from parallel.
constexpr std::array<std::array<Slope, 2>, 10> gradientPairs{{{{{1, 0}, {0, 1}}},
                                                              {{{0, 1}, {-1, 0}}},
                                                              {{{-1, 0}, {0, -1}}},
                                                              {{{1, 0}, {1, 1}}},
                                                              {{{1, 0}, {-1, 1}}},
                                                              {{{0, 1}, {1, -1}}},
                                                              {{{1, 1}, {0, 1}}},
                                                              {{{1, 1}, {-1, 1}}},
                                                              {{{1, -1}, {1, 1}}},
                                                              {{{0, -1}, {1, 1}}}}};

/// The terms with their signs, as one writes them by hand. A term without a name is a constant.
std::string sumOf(std::initializer_list<std::pair<double, std::string>> terms) {
    std::string text;
    for (const auto& [factor, name] : terms) {
        if (factor == 0) continue;
        text += text.empty() ? (factor < 0 ? "-" : "") : (factor < 0 ? " - " : " + ");
        text += (std::abs(factor) == 1 && !name.empty() ? "" : formatNumber(std::abs(factor))) + name;
    }
    return text;
}

std::string squareAbout(const std::string& name, double centre) {
    return (centre == 0 ? name : "(" + sumOf({{1, name}, {-centre, ""}}) + ")") + "^2";
}

/// Zero at the corner, with this gradient there. It bends along a variable that its zero set is a graph over.
std::string sideOf(Slope slope, Slope corner, double bend) {
    return sumOf({{slope.x, "x"},
                  {slope.y, "y"},
                  {-slope.x * corner.x - slope.y * corner.y, ""},
                  {bend, slope.y != 0 ? squareAbout("x", corner.x) : squareAbout("y", corner.y)}});
}

/// (u, v) whose strongest class is `answer`.
std::pair<int, int> multipliersFor(Stationarity answer, Dice& dice) {
    const int first = dice.between(1, 2);
    const int second = dice.between(answer == Stationarity::S ? 0 : 1, 3);
    const int u = answer == Stationarity::M ? 0 : answer == Stationarity::C ? -first : first;
    const int v = answer == Stationarity::S ? second : -second;
    return dice.between(0, 1) == 0 ? std::pair(u, v) : std::pair(v, u);
}

std::string rangeAbout(const std::string& name, double corner, double target) {
    return name + " in [" + formatNumber(std::min(corner, target) - 2) + ", " +
           formatNumber(std::max(corner, target) + 2) + "]";
}

} // namespace

Exercise exerciseNumbered(int number) {
    if (number < 1 || number > mostExercises)
        fail({}, "there is no such exercise", "they are numbered from 1 to " + std::to_string(mostExercises));
    Dice dice(number);
    const Stationarity answer = dice.oneOf(exerciseClasses);
    const auto [u, v] = multipliersFor(answer, dice);
    const Slope corner{dice.between(-1, 2), dice.between(-1, 2)};
    const auto [G, H] = dice.oneOf(gradientPairs);
    const double bend = dice.oneOf(std::array{0.0, 0.0, 0.0, 0.25, -0.25});
    // ∇f = 2 (corner − target) is to be u ∇G + v ∇H.
    const double targetX = corner.x - (u * G.x + v * H.x) / 2.0;
    const double targetY = corner.y - (u * G.y + v * H.y) / 2.0;

    const std::string name = std::to_string(number);
    const std::string text =
        "title Exercise " + name + "\n# G and H both vanish at the corner (" + std::to_string(corner.x) + ", " +
        std::to_string(corner.y) +
        "). Solve ∇f = u ∇G + v ∇H there for u and v. Which is the strongest class that their signs allow?\n\n" +
        "minimize " + squareAbout("x", targetX) + " + " + squareAbout("y", targetY) +
        "\nsubject to\n  0 <= " + sideOf(G, corner, 0) + " perp " + sideOf(H, corner, bend) +
        " >= 0\nstart x = " + formatNumber(corner.x + 1.5) + ", y = " + formatNumber(corner.y + 1) + "\nview " +
        rangeAbout("x", corner.x, targetX) + ", " + rangeAbout("y", corner.y, targetY) +
        "\nshow layers = feasible contours arrows legend, verdict = hidden, probe = " + std::to_string(corner.x) + " " +
        std::to_string(corner.y) + "\n";
    Exercise exercise{{"exercise-" + name, text}, {1.0 * corner.x, 1.0 * corner.y}, answer};

    const Model model(readProblem(exercise.source));
    const Finding finding = examine(model, exercise.corner, model.problem().options);
    if (!finding.verdict || finding.verdict->label() != nameOf(answer) || finding.verdict->biactiveCount() != 1)
        fail({}, "the classifier does not confirm exercise " + name);
    return exercise;
}

int exerciseNumberFor(std::optional<Stationarity> answer, unsigned seed) {
    int number = static_cast<int>(seed % mostExercises) + 1;
    while (answer && Dice(number).oneOf(exerciseClasses) != *answer) number = number % mostExercises + 1;
    return number;
}

} // namespace mpcc
