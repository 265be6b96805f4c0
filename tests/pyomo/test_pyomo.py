"""Pyomo itself, with the mpcc on the PATH as its solver. scripts/check-pyomo runs this.

Expected values are derived by hand, or computed by Pyomo from the model as it was written.
"""
import io
import json
import logging
import math
import random
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

import pyomo.environ as pe
from pyomo.common.errors import ApplicationError
from pyomo.common.log import LoggingIntercept
from pyomo.mpec import Complementarity, ComplementarityList, complements

ROOT = Path(__file__).resolve().parents[2]
Ending = pe.TerminationCondition


def plane(a: float, b: float, start: tuple[float, float] = (2, 0.5)) -> Any:
    """The distance to (a, b), as yet without constraints."""
    m = pe.ConcreteModel()
    m.x = pe.Var(initialize=start[0])
    m.y = pe.Var(initialize=start[1])
    m.f = pe.Objective(expr=(m.x - a) ** 2 + (m.y - b) ** 2)
    return m


def corner(a: float, b: float, start: tuple[float, float] = (2, 0.5)) -> Any:
    m = plane(a, b, start)
    m.pair = Complementarity(expr=complements(m.x >= 0, m.y >= 0))
    return m


def solve(m: Any, names: bool = False, **options: object) -> Any:
    pe.TransformationFactory("mpec.nl").apply_to(m)
    with LoggingIntercept(level=logging.WARNING):  # of a status other than ok
        results = pe.SolverFactory("asl:mpcc").solve(m, options=options, symbolic_solver_labels=names,
                                                     load_solutions=False)
        if results.solver.status != pe.SolverStatus.error:
            m.solutions.load_from(results)
    return results.solver


def drawn_variables(m: Any, names: bool) -> list[str]:
    pe.TransformationFactory("mpec.nl").apply_to(m)
    with tempfile.TemporaryDirectory() as folder:
        m.write(f"{folder}/m.nl", io_options={"symbolic_solver_labels": names})
        printed = subprocess.run(["mpcc", "solve", f"{folder}/m.nl", "--json"], capture_output=True, check=True)
    return sorted(json.loads(printed.stdout)["x"])


class PyomoTest(unittest.TestCase):
    def reaches(self, m: Any, x: float, y: float, **options: Any) -> Any:
        solver = solve(m, **options)
        self.assertEqual((solver.termination_condition, solver.id), (Ending.optimal, 0), solver.message)
        self.assertAlmostEqual(m.x.value, x, 6)
        self.assertAlmostEqual(m.y.value, y, 6)
        return solver

    def test_the_manual_s_listing(self) -> None:
        listing = re.findall(r"```python\n(.*?)```", (ROOT / "docs/modelling.md").read_text(), re.DOTALL)[0]
        with tempfile.TemporaryDirectory() as folder:
            ran = subprocess.run([sys.executable, "-c", listing], cwd=folder, capture_output=True, text=True, check=True)
            self.assertEqual(Path(folder, "branch.col").read_text().split()[:2], ["x", "y"])
        self.assertIn("(class S), objective 0.64", ran.stdout)

    def test_every_way_to_write_a_pair(self) -> None:
        # The target is (3, -1). Each row has the nearest point of its set.
        ways = [
            (lambda m: complements(m.x >= 0, m.y >= 0), (3, 0)),
            (lambda m: complements(0 <= m.y, 1 <= m.x), (3, 0)),
            (lambda m: complements(m.x <= 5, m.y <= 0), (3, 0)),
            (lambda m: complements(m.x + m.y >= 0, 2 * m.y >= 1), (3, 0.5)),
            (lambda m: complements(m.x >= m.y, pe.exp(m.y) >= 1), (3, 0)),
            (lambda m: complements(m.x - m.y == 2, m.y), (2, 0)),
        ]
        for number, (pair, (x, y)) in enumerate(ways):
            for names in (False, True):
                with self.subTest(number=number, names=names):
                    m = plane(3, -1)
                    m.pair = Complementarity(expr=pair(m))
                    self.reaches(m, x, y, names=names)
                with self.subTest(number=number, names=names, drawn=True):
                    m = plane(3, -1)
                    m.pair = Complementarity(expr=pair(m))
                    self.assertEqual(drawn_variables(m, names), ["x", "y"] if names else ["x1", "x2"])

    def test_a_range_as_two_pairs(self) -> None:
        # -1 ≤ y ≤ 1 ⊥ x is a Z: x ≥ 0 at y = -1, x ≤ 0 at y = 1, and x = 0 between.
        for target, nearest in [((3, -2), (3, -1)), ((-3, 2), (-3, 1)), ((0.1, 0.2), (0, 0.2))]:
            with self.subTest(target=target):
                m = plane(*target, start=target)
                m.p = pe.Var()
                m.low = Complementarity(expr=complements(m.y >= -1, m.p >= 0))
                m.high = Complementarity(expr=complements(m.y <= 1, m.p - m.x >= 0))
                self.reaches(m, *nearest)

    def test_a_variable_s_own_bound_is_not_a_side_of_its_pair(self) -> None:
        # Were y ≤ 1 a side, x could be negative there, and (-2, 1) would be the answer.
        m = corner(-2, 3)
        m.y.setub(1)
        self.reaches(m, 0, 1)

    def test_a_second_bound_on_a_side_as_a_constraint(self) -> None:
        m = corner(2, 0.5)
        m.least = pe.Constraint(expr=m.y >= 1)
        self.reaches(m, 0, 1)

    def test_indexed_pairs_in_blocks_with_parameters_and_a_fixed_variable(self) -> None:
        # Two firms sell q = max(0, (price - cost) / 2), and the leader sets the price to earn (10 - price) Σq.
        m = pe.ConcreteModel()
        m.price = pe.Var(initialize=5, bounds=(0, 10))
        m.worth = pe.Var()
        m.worth.fix(10)
        m.market = pe.Block()
        cost = m.market.cost = pe.Param(["near by", "far"], initialize={"near by": 2, "far": 9}, mutable=True)
        q = m.market.q = pe.Var(cost.index_set(), initialize=1)
        m.market.sells = Complementarity(
            cost.index_set(), rule=lambda _, i: complements(q[i] >= 0, cost[i] + 2 * q[i] - m.price >= 0))
        m.total = pe.Expression(expr=sum(q.values()))
        m.f = pe.Objective(expr=(m.worth - m.price) * m.total, sense=pe.maximize)
        for names in (False, True):
            copy = m.clone()
            self.assertEqual(solve(copy, names).id, 0)
            self.assertAlmostEqual(copy.price.value, 6, 6)
            self.assertAlmostEqual(copy.market.q["far"].value, 0, 6)
            self.assertAlmostEqual(pe.value(copy.f), 8, 6)

    def test_a_problem_without_an_objective(self) -> None:
        m = plane(0, 0)
        m.del_component(m.f)
        m.pairs = ComplementarityList()
        m.pairs.add(complements(m.x >= 0, 2 * m.x + m.y - 4 >= 0))
        m.pairs.add(complements(m.y >= 0, m.x + 2 * m.y + 1 >= 0))
        self.reaches(m, 2, 0)

    def test_duals_are_rates_of_the_optimal_value(self) -> None:
        # On y = 0 with x = c, f = (c - 3)² + 1, whose rate at c = 2 is -2.
        for sense, row in [(s, r) for s in (pe.minimize, pe.maximize) for r in ("upper", "lower", "equal")]:
            with self.subTest(sense=sense, row=row):
                m = corner(3, -1)
                m.f.set_value(m.f.expr * int(sense))
                m.f.sense = sense
                m.row = pe.Constraint(expr={"upper": m.x + m.y <= 2, "lower": -m.x - m.y >= -2,
                                            "equal": m.x + m.y == 2}[row])
                m.dual = pe.Suffix(direction=pe.Suffix.IMPORT)
                self.reaches(m, 2, 0)
                self.assertAlmostEqual(m.dual[m.row], (2 if row == "lower" else -2) * int(sense), 6)

    def test_each_ending_reaches_pyomo(self) -> None:
        m = corner(1, 1)
        m.apart = pe.ConstraintList(rule=[m.x + 0.1 * m.y**2 >= 1, m.y >= 1, m.y <= 2])
        self.assertEqual(solve(m).termination_condition, Ending.infeasible)
        m = corner(1, 1)
        m.f.sense = pe.maximize
        self.assertEqual(solve(m).termination_condition, Ending.unbounded)
        self.assertEqual(solve(corner(1, 1, (2, 2)), follow_kkt=True, max_stages=1).termination_condition,
                         Ending.maxIterations)
        doubtful = solve(corner(1, 1, (2, 2)), follow_kkt=True)
        self.assertEqual((doubtful.status, doubtful.id), (pe.SolverStatus.warning, 100))
        self.assertIn("(class C)", doubtful.message)
        m = corner(1, 1)
        m.f.set_value(pe.log(-1 - m.x**2) + m.y)
        self.assertEqual(solve(m).termination_condition, Ending.internalSolverError)

    def test_options_and_refusals(self) -> None:
        self.reaches(corner(3, -1), 3, 0, beta=0.2, method="scholtes", remedies="room branch", time_limit=60)
        m = corner(3, -1)
        m.step = pe.Constraint(expr=pe.floor(m.x) <= 2)
        for model, options, said in [(corner(3, -1), {"colour": "red"}, "unknown option 'colour'"), (m, {}, "floor")]:
            pe.TransformationFactory("mpec.nl").apply_to(model)
            with LoggingIntercept(io.StringIO()) as log, self.assertRaises(ApplicationError):
                pe.SolverFactory("asl:mpcc").solve(model, options=options)
            self.assertIn(said, log.getvalue())

    def test_seeded_models_are_solved_as_written(self) -> None:
        """Pyomo evaluates the answer in the sides as they were before its transformation."""
        for seed in range(40):
            with self.subTest(seed=seed):
                m, sides = random_model(random.Random(seed))
                solver = solve(m, names=seed % 2 == 0, escape=True)
                self.assertEqual(solver.id, 0, solver.message)
                for first, second in sides:
                    self.assertAlmostEqual(min(pe.value(first), pe.value(second)), 0, 5)
                for row in m.component_data_objects(pe.Constraint, active=True):  # those of the helpers too
                    if row.equality:
                        self.assertAlmostEqual(row.lslack(), 0, 5, row.name)
                printed = float(re.findall(r"objective ([-+.\de]+)", solver.message)[0])
                self.assertTrue(math.isclose(printed, pe.value(m.f), rel_tol=1e-7, abs_tol=1e-7))


def random_model(chance: random.Random) -> tuple[Any, list[tuple[Any, Any]]]:
    """The second sides grow fastest in their own y, so that there is a feasible y for every x."""
    size = chance.randint(1, 4)
    m = pe.ConcreteModel()
    m.x = pe.Var(range(2), bounds=(-2, 2), initialize=0)
    m.y = pe.Var(range(size), initialize=lambda *_: chance.choice([None, 1]))
    m.f = pe.Objective(expr=sum((v - chance.uniform(-2, 2)) ** 2 for v in [*m.x.values(), *m.y.values()]))
    m.pairs = ComplementarityList()
    sides = []
    for y in m.y.values():
        rest = sum(chance.uniform(-0.3, 0.3) * v for v in [*m.x.values(), *m.y.values()])
        sign, bound = chance.choice([1, -1]), chance.choice([0, 0.5])
        other = 2 * y + rest + chance.choice([0, 1]) * pe.sin(m.x[0]) + chance.uniform(-1, 1)
        pair = [y >= bound, other >= 0] if sign > 0 else [y <= bound, other <= 0]
        chance.shuffle(pair)
        m.pairs.add(complements(*pair))
        sides.append((sign * (y - bound), sign * other))
    return m, sides


if __name__ == "__main__":
    unittest.main()
