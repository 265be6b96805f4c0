#include "app/common/arguments.h"

#include "core/base/text.h"
#include "core/language/mpcc_reader.h"

#include <CLI/CLI.hpp>

namespace mpcc {
namespace {

void addAssignments(CLI::App& app, const std::string& flag, std::vector<NamedValue>& values, const std::string& help) {
    const auto read = [&values](const std::vector<std::string>& lists) {
        for (const std::string& list : lists)
            for (const NamedValue& value : readAssignments(list)) values.push_back(value);
    };
    app.add_option_function<std::vector<std::string>>(flag, read, help)
        ->allow_extra_args(false)
        ->type_name("NAME=VALUE,…");
}

void addSetting(CLI::App& app, Arguments& arguments, const std::string& name, const std::string& help) {
    const auto read = [&arguments, name](const std::string& value) {
        Options checked;
        applySetting(checked, {name, value});
        arguments.overrides.options.push_back({name, value});
    };
    app.add_option_function<std::string>("--" + name, read, help)->take_last()->type_name("VALUE");
}

void addSwitch(CLI::App& app, Arguments& arguments, const std::string& name, const std::string& help) {
    const auto read = [&arguments, name](std::int64_t votes) {
        arguments.overrides.options.push_back({name, votes > 0 ? "true" : "false"});
    };
    app.add_flag_function("--" + name + ",!--no-" + name, read, help);
}

void addProblem(CLI::App& app, Arguments& arguments, bool required = true) {
    app.add_option("PROBLEM", arguments.problem,
                   "A gallery name, a .mpcc, AMPL .mod or .nl file, or - for standard input")
        ->required(required);
    app.add_option("DATA", arguments.data, "An AMPL .dat file");
    addAssignments(app, "--set", arguments.overrides.parameters, "Values of params");
    addAssignments(app, "--start", arguments.overrides.start, "The start point");
}

void addTolerance(CLI::App& app, Arguments& arguments) {
    addSetting(app, arguments, "class-tol", "What counts as zero in the verdict (1e-6)");
}

void addSolverOptions(CLI::App& app, Arguments& arguments) {
    std::vector<std::string> names;
    for (const Method& method : methods()) names.emplace_back(method.name);
    addSetting(app, arguments, "method", join(names, ", "));
    addSetting(app, arguments, "solver", "auto, slsqp or ipopt");
    addSetting(app, arguments, "eps0", "The first ε (1)");
    addSetting(app, arguments, "beta", "The factor on ε at each stage (0.1)");
    addSetting(app, arguments, "tol", "Stop when maxvio is below this (1e-8)");
    addSetting(app, arguments, "max-stages", "At most this many stages (30, more when β is near 1)");
    addSetting(app, arguments, "time-limit", "Seconds");
    addSetting(app, arguments, "remedies",
               "all, none (Algorithm 1 bare), or some of " + join({remedyNames().begin(), remedyNames().end()}, ","));
    addTolerance(app, arguments);
    addSwitch(app, arguments, "follow-kkt", "Follow the first stage's KKT point by Newton steps");
    addSwitch(app, arguments, "escape", "Go on from a limit that is not B-stationary");
}

/// A sweep's flags as written: for each, one value a param.
struct SweepFlags {
    std::vector<std::string> names;
    std::vector<std::string> from;
    std::vector<std::string> to;
    std::vector<std::string> steps;
};

void addSweep(CLI::App& app, SweepFlags& flags, Arguments& arguments) {
    const auto add = [&](const char* flag, std::vector<std::string>& values, const char* type, const char* help) {
        app.add_option(flag, values, help)->allow_extra_args(false)->type_name(type);
    };
    add("--param", flags.names, "NAME", "The param to sweep; a second one gives a map");
    add("--from", flags.from, "VALUE",
        "Its first value (its slider's); in a map, once for both params or once for each");
    add("--to", flags.to, "VALUE", "Its last value, likewise");
    add("--steps", flags.steps, "N", "The number of values, both ends included, likewise");
    app.add_flag("--every-cell", arguments.everyCell, "Run every cell of a map, not only those in doubt");
}

std::vector<sweep::AxisChoice> readSweep(const SweepFlags& flags) {
    const auto numberFor = [&](const std::string& flag, const std::vector<std::string>& values, int param) {
        if (values.size() > 1 && values.size() != flags.names.size())
            fail({}, flag + " is given " + counted(count(values), "time"), "give it once, or once for each --param");
        if (values.empty()) return std::optional<double>();
        const std::string& text = values[values.size() > 1 ? param : 0];
        const auto number = parseNumber(text);
        if (!number || !std::isfinite(*number)) fail({}, flag + " must be a finite number, not " + quote(text));
        return number;
    };
    if (flags.names.empty() && !(flags.from.empty() && flags.to.empty() && flags.steps.empty()))
        fail({}, "--from, --to and --steps need a --param");
    std::vector<sweep::AxisChoice> choices;
    for (int param = 0; param < count(flags.names); ++param) {
        choices.push_back(
            {flags.names[param], numberFor("--from", flags.from, param), numberFor("--to", flags.to, param)});
        const auto steps = numberFor("--steps", flags.steps, param);
        if (!steps) continue;
        if (*steps != std::floor(*steps) || std::abs(*steps) > std::numeric_limits<int>::max())
            fail({}, "--steps must be a number of values, not " + formatNumber(*steps));
        choices.back().steps = static_cast<int>(*steps);
    }
    return choices;
}

void parse(CLI::App& app, int argc, char** argv, const SweepFlags& sweepFlags, Arguments& arguments) {
    app.set_version_flag("-v,--version", app.get_name() + " " MPCC_VERSION);
    try {
        app.parse(argc, argv);
        arguments.sweep = readSweep(sweepFlags);
    } catch (const CLI::ParseError& error) {
        arguments.exitStatus = app.exit(error) == 0 ? Success : BadInput;
    } catch (const InputError& error) {
        std::cerr << describe(error.diagnostic(), app.get_name(), {});
        arguments.exitStatus = BadInput;
    }
}

void readSize(const std::string& text, Arguments& arguments) {
    std::vector<int> sides;
    for (const std::string& part : split(lowerCase(text), 'x')) {
        const double side = parseNumber(part).value_or(0);
        sides.push_back(side >= 16 && side <= 16000 && side == std::floor(side) ? static_cast<int>(side) : 0);
    }
    if (sides.size() != 2 || sides[0] == 0 || sides[1] == 0)
        fail({}, "--size must be WIDTHxHEIGHT, each from 16 to 16000, not " + quote(text));
    arguments.width = sides[0];
    arguments.height = sides[1];
}

} // namespace

Arguments parseCommandLine(int argc, char** argv) {
    Arguments arguments;
    CLI::App app("Solve and classify mathematical programs with complementarity constraints.", "mpcc");
    app.require_subcommand(1);
    app.footer("As a solver for Pyomo, JuMP and AMPL: mpcc FILE.nl -AMPL [OPTION=VALUE …]");
    const auto command = [&](const std::string& name, const std::string& help, bool printsJson = true) -> CLI::App& {
        CLI::App& added = *app.add_subcommand(name, help)->callback([&arguments, name] { arguments.command = name; });
        if (printsJson) added.add_flag("--json", arguments.json, "Print JSON");
        return added;
    };
    command("list", "List the gallery");

    CLI::App& solve = command("solve", "Run Algorithm 1 and classify its limit");
    solve.add_flag("--stream", arguments.stream)->group(""); // for the window
    CLI::App& classify = command("classify", "Classify one point");
    addAssignments(classify, "--at", arguments.at, "The point; variables not named keep their start");
    classify.get_option("--at")->required();
    CLI::App& points =
        command("points", "Search branch by branch for stationary points (up to 14 pairs; some may be missed)");
    addSetting(points, arguments, "time-limit", "Seconds");
    CLI::App& shadow = command("shadow", "Project the feasible set onto two variables");
    shadow.add_option("--axes", arguments.axes, "The two variables")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("NAME,NAME");
    const auto readEps = [&arguments](const std::string& value) {
        Display checked;
        applySetting(checked, {"eps", value});
        arguments.eps = checked.eps;
    };
    shadow.add_option_function<std::string>("--eps", readEps, "Project Fε at this ε, not F")->type_name("VALUE");
    CLI::App& prove = command("prove", "Prove where the global optimum is, or that there is none");
    prove.add_option("--box", arguments.box, "Confine the claim to these limits")
        ->allow_extra_args(false)
        ->type_name("NAME=LOW:HIGH,…");
    prove.add_option("--gap", arguments.gap, "Between objective and bound, relative above 1 (1e-6)")
        ->take_last()
        ->type_name("VALUE");
    CLI::App& sweep = command("sweep", "Follow the limit as a param moves, or map its classes over two");
    SweepFlags sweepFlags;
    addSweep(sweep, sweepFlags, arguments);
    sweep.get_option("--param")->required();
    CLI::App& compare = command("compare", "Run every method");
    CLI::App& table1 = command("table1", "Reproduce Table 1 of Chen and Wan (2015)");
    CLI::App& suite = command("suite", "Run a list of AMPL instances, and write a CSV of the results", false);
    suite.add_option("INDEX", arguments.problem, "A CSV file with the columns mod, dat and best")->required();
    suite.add_option("-o,--output", arguments.output, "Write the CSV here, not to standard output");
    suite.add_option("--max-variables", arguments.mostVariables, "Skip larger instances")->check(CLI::PositiveNumber);
    CLI::App& write = command("export", "Write a problem as AMPL or .mpcc, or its run as LaTeX or CSV", false);
    write.add_option("-o,--output", arguments.output,
                     "FILE.mod, .mpcc, .tex, .csv or .iterates.csv; without it, AMPL is printed");
    command("lesson", "Run a lesson's steps and check what they state", false)
        .add_option("FILE", arguments.problem)
        ->required();

    for (CLI::App* each : {&solve, &classify, &points, &shadow, &prove, &sweep, &compare, &write})
        addProblem(*each, arguments);
    for (CLI::App* each : {&solve, &shadow, &prove, &sweep, &compare, &table1, &suite, &write})
        addSolverOptions(*each, arguments);
    for (CLI::App* each : {&classify, &points}) addTolerance(*each, arguments);
    parse(app, argc, argv, sweepFlags, arguments);
    return arguments;
}

Arguments parseExplorerCommandLine(int argc, char** argv) {
    Arguments arguments;
    CLI::App app("Explore mathematical programs with complementarity constraints. PROBLEM may also be a .lesson file.",
                 "mpcc-explorer");
    addProblem(app, arguments, false);
    addSolverOptions(app, arguments);
    app.add_option(
        "--export", arguments.output,
        "Write FILE.html, .png, .svg, .pdf, .gif, .tex, .csv, .iterates.csv or .mod, and end; needs no display");
    app.add_option("--stage", arguments.stage, "Show the end of this stage, from 1")->check(CLI::Range(1, 1'000'000));
    app.add_option_function<std::string>(
        "--size", [&](const std::string& text) { readSize(text, arguments); }, "Of the export (1000x800)");
    app.add_option("--plot", arguments.plot, "The picture to export")
        ->check(CLI::IsMember(
            {"plane", "multipliers", "pairs", "surface", "surface-graph", "surface-pair", "surface-space", "sweep"}));
    app.add_option("--theme", arguments.theme)->check(CLI::IsMember({"light", "dark"}));
    SweepFlags sweepFlags;
    addSweep(*app.add_option_group("With --plot sweep"), sweepFlags, arguments);
    parse(app, argc, argv, sweepFlags, arguments);
    if (!arguments.exitStatus && !arguments.sweep.empty() && (arguments.plot != "sweep" || arguments.output.empty())) {
        std::cerr << describe({{}, "--param goes with --plot sweep and --export"}, app.get_name(), {});
        arguments.exitStatus = BadInput;
    }
    return arguments;
}

} // namespace mpcc
