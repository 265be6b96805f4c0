#include "core/report/json.h"

#include "core/bilevel/reply.h"
#include "core/library/gallery.h"
#include "core/report/explain.h"
#include "core/report/json_line.h"
#include "core/report/point_list.h"
#include "core/stationarity/settle.h"

namespace mpcc {
namespace {

constexpr int jsonFormat = 1;

Json of(Answer answer) {
    return answer ? Json(*answer) : Json();
}

Json named(const Problem& problem, const Vector& z, bool withFixed = false) {
    Json::object_t object; // filled at its end, since looking each name up would take quadratic time
    object.reserve(z.size() + problem.fixed.size());
    for (int j = 0; j < problem.userVariableCount(); ++j) object.emplace_back(problem.variables[j].name, z[j] + 0.0);
    for (const NamedValue& fixed : problem.fixed)
        if (withFixed) object.emplace_back(fixed.name, fixed.value);
    return object;
}

Json of(const Problem& problem, const std::optional<Verdict>& found) {
    if (!found || !problem.hasObjective) return {};
    const Verdict& verdict = *found;
    const Multipliers* multipliers = verdict.multipliers();
    Json json{{"class", verdict.label()}};
    Json witnesses = Json::object();
    for (const Stationarity kind : allClasses) {
        const std::string name(nameOf(kind));
        json[name] = of(verdict.holds(kind));
        if (const auto& witness = verdict.witnesses[static_cast<std::size_t>(kind)])
            witnesses[name] = {{"lambda", witness->lambda}, {"mu", witness->mu}, {"u", witness->u}, {"v", witness->v}};
    }
    json["licq"] = of(verdict.licq);
    json["mfcq"] = of(verdict.mfcq);
    json["descent"] = verdict.descent.empty() ? Json() : named(problem, verdict.descent);
    json["pairs"] = Json::array();
    for (int i = 0; i < count(verdict.pairs); ++i) {
        const PairReport& pair = verdict.pairs[i];
        json["pairs"].push_back({{"G", pair.G + 0.0},
                                 {"H", pair.H + 0.0},
                                 {"set", nameOf(pair.set)},
                                 {"u", multipliers != nullptr ? multipliers->u[i] : undefined},
                                 {"v", multipliers != nullptr ? multipliers->v[i] : undefined}});
    }
    json["witnesses"] = witnesses;
    json["second_order"] = nameOf(verdict.secondOrder);
    json["local_minimiser"] = verdict.secondOrder == SecondOrder::Inconclusive && levelDirection(verdict) == nullptr
                                  ? Json()
                                  : Json(verdict.secondOrder != SecondOrder::NotMinimiser);
    json["branches"] = branchLines(problem, verdict);
    json["reason"] = reasonFor(problem, verdict);
    json["tolerance"] = verdict.tolerance;
    json["tolerance_decided"] = verdict.toleranceDecided;
    json["multipliers_blow_up"] = verdict.multipliersBlowUp;
    json["cautions"] = verdict.cautions;
    return json;
}

Json of(const Problem& problem, const ReplyCheck& reply) {
    Json better;
    for (const int j : reply.better.empty() ? std::vector<int>() : problem.followers[reply.follower].variables)
        better[problem.variables[j].name] = reply.better[j] + 0.0;
    return {{"optimal", of(reply.optimal)},
            {"better", better},
            {"lacks_qualification", reply.withoutQualification >= 0},
            {"depends_on_multipliers", !reply.otherMultipliers.empty()}};
}

/// All but the points, which the report and the stream write differently.
Json of(const Stage& stage) {
    Json json{{"eps", stage.eps},
              {"status", nameOf(stage.status)},
              {"kind", nameOf(stage.kind)},
              {"solver", stage.solver},
              {"widening", stage.widening},
              {"objective", stage.objective},
              {"maxvio", stage.maxvio},
              {"kkt", stage.kkt},
              {"evaluations", stage.evaluations},
              {"remedies", stage.remedies},
              {"first_rescued", stage.firstRescued < 0 ? Json() : Json(stage.firstRescued)},
              {"lambda", stage.lambda},
              {"mu", stage.mu},
              {"pairs", Json::array()}};
    for (const StagePair& pair : stage.pairs)
        json["pairs"].push_back({{"G", pair.G},
                                 {"H", pair.H},
                                 {"u", pair.u},
                                 {"v", pair.v},
                                 {"gamma", pair.gamma},
                                 {"eta", pair.eta},
                                 {"zeta", pair.zeta}});
    return json;
}

Json of(const Problem& problem, const std::string& name, const Run& run) {
    Json stages = Json::array();
    for (const Stage& stage : run.stages) {
        Json iterates = Json::array();
        for (const Vector& z : stage.iterates)
            iterates.push_back(Vector(z.begin(), z.begin() + problem.userVariableCount()));
        stages.push_back(of(stage));
        stages.back()["x"] = named(problem, stage.end());
        stages.back()["iterates"] = std::move(iterates);
    }
    Json json{{"format", jsonFormat},
              {"problem", name},
              {"method", run.options.method->name},
              {"solver", run.solver()},
              {"status", nameOf(run.status)},
              {"message", messageOf(problem, run)},
              {"objective", run.objective},
              {"maxvio", run.maxvio},
              {"x", named(problem, run.limit, true)},
              {"seconds", run.seconds},
              {"evaluations", run.evaluations()},
              {"stationarity", of(problem, run.verdict)},
              {"has_objective", problem.hasObjective},
              {"feasible", run.verdict.has_value()},
              {"notes", Json::array()}};
    for (const Diagnostic& note : problem.notes) json["notes"].push_back(note.message);
    if (run.reply) json["follower"] = of(problem, *run.reply);
    json["stages"] = std::move(stages);
    return json;
}

Json of(const Problem& problem, const Finding& finding) {
    Json json{{"format", jsonFormat},
              {"x", named(problem, finding.z, true)},
              {"objective", finding.objective},
              {"maxvio", finding.maxvio},
              {"stationarity", of(problem, finding.verdict)},
              {"has_objective", problem.hasObjective},
              {"feasible", finding.verdict.has_value()}};
    if (finding.reply) json["follower"] = of(problem, *finding.reply);
    return json;
}

Json of(const PrintedResult& printed) {
    return {{"objective", printed.objective}, {"stages", printed.stages}, {"maxvio", printed.maxvio}};
}

double numberIn(const Json& json) {
    return json.is_null() ? undefined : json.get<double>();
}

Vector vectorIn(const Json& json, int size) {
    Vector values(size);
    for (int k = 0; k < size; ++k) values[k] = numberIn(json.at(k));
    return values;
}

template <class Enum>
Enum enumIn(const Json& json, Enum last) {
    int value = static_cast<int>(last);
    while (value > 0 && nameOf(static_cast<Enum>(value)) != json.get<std::string>()) --value;
    return static_cast<Enum>(value);
}

Stage stageIn(const Json& json, const Model& model) {
    Stage stage{enumIn(json.at("kind"), StageKind::Escape),
                enumIn(json.at("status"), StageStatus::Stopped),
                numberIn(json.at("eps")),
                numberIn(json.at("widening")),
                json.at("solver").get<std::string>(),
                numberIn(json.at("objective")),
                numberIn(json.at("maxvio")),
                numberIn(json.at("kkt")),
                json.at("evaluations").get<long>()};
    const Json& iterates = json.at("iterates");
    for (int k = 0; k < std::max(1, count(iterates)); ++k)
        stage.iterates.push_back(vectorIn(iterates.at(k), model.variableCount()));
    for (int i = 0; i < model.pairCount(); ++i) {
        const auto field = [&](const char* name) { return numberIn(json.at("pairs").at(i).at(name)); };
        stage.pairs.push_back(
            {field("G"), field("H"), field("u"), field("v"), field("gamma"), field("eta"), field("zeta")});
    }
    stage.lambda = vectorIn(json.at("lambda"), model.inequalityCount());
    stage.mu = vectorIn(json.at("mu"), model.equalityCount());
    stage.remedies = json.value("remedies", stage.remedies);
    if (const Json first = json.value("first_rescued", Json()); !first.is_null())
        stage.firstRescued = std::clamp(first.get<int>(), 0, count(stage.iterates));
    return stage;
}

} // namespace

std::string runJson(const Problem& problem, const std::string& name, const Run& run) {
    return dump(of(problem, name, run));
}

std::string runsJson(const Problem& problem, const std::string& name, const std::vector<Run>& runs) {
    Json all = Json::array();
    for (const Run& run : runs) all.push_back(of(problem, name, run));
    return dump(all);
}

std::string findingJson(const Problem& problem, const Finding& finding) {
    return dump(of(problem, finding));
}

std::string findingsJson(const Problem& problem, const std::vector<Finding>& findings) {
    Json all = Json::array();
    for (const Finding& finding : findings) all.push_back(of(problem, finding));
    return dump(all);
}

std::string pointListJson(const Problem& problem, const PointList& list) {
    Json all = Json::array();
    for (int k = 0; k < count(list.points); ++k) {
        Json json = of(problem, list.points[k]);
        json["complete"] = list.isComplete;
        json["piece"] = Json();
        if (!list.extents.empty())
            json["piece"] = {{"dimension", list.extents[k].dimension},
                             {"low", named(problem, list.extents[k].low)},
                             {"high", named(problem, list.extents[k].high)}};
        all.push_back(std::move(json));
    }
    return dump(all);
}

std::string table1Json(const std::vector<Table1Row>& rows) {
    Json all = Json::array();
    for (const Table1Row& row : rows) {
        Json json = of(row.model->problem(), row.entry.name, row.ours);
        json["reproduces"] = row.reproduces(row.ours);
        json["paper"] = of(row.entry.authors);
        json["paper_facchinei"] = of(row.entry.rival);
        json["facchinei"] = of(row.model->problem(), row.entry.name, row.facchinei);
        all.push_back(std::move(json));
    }
    return dump(all);
}

std::string examplesJson() {
    Json all = Json::array();
    for (const Example& example : examples())
        all.push_back({{"name", example.name},
                       {"group", example.group},
                       {"title", example.title},
                       {"description", example.description}});
    return dump(all);
}

std::string streamLine(const Stage& stage) {
    Json json = of(stage);
    json["iterates"] = stage.iterates;
    return dump(json);
}

std::string streamLine(const Run& run) {
    return dump({{"status", nameOf(run.status)},
                 {"message", run.message},
                 {"limit", run.limit},
                 {"objective", run.objective},
                 {"maxvio", run.maxvio},
                 {"seconds", run.seconds},
                 {"classified", run.verdict.has_value()}});
}

Streamed readStreamLine(std::string_view line, const Model& model, Run& run) {
    try {
        const Json json = Json::parse(line);
        if (!json.contains("limit")) {
            run.stages.push_back(stageIn(json, model));
            return Streamed::Stage;
        }
        run.limit = vectorIn(json.at("limit"), model.variableCount());
        run.message = json.at("message").get<std::string>();
        run.objective = numberIn(json.at("objective"));
        run.maxvio = numberIn(json.at("maxvio"));
        run.seconds = numberIn(json.at("seconds"));
        run.status = enumIn(json.at("status"), Status::Cancelled);
        return json.at("classified").get<bool>() ? Streamed::EndingToClassify : Streamed::Ending;
    } catch (const Json::exception&) {
        return Streamed::Garbage;
    }
}

} // namespace mpcc
