"""Recomputes the figures of test/fixtures/reference for the scenarios that those files hold.

usage: fixtures.py [--check] [NAME ...]    rewrites the named files, or all; --check only compares

To add a case, put {"scenario": ...} in cases.json, with its laws as matrices. large.json is left alone: its levels of
2,652 to 21,252 states are too large for these direct solvers.
"""
import argparse, itertools, json, math, sys
from pathlib import Path
from censor import Censor
from chain import Chain

ROOT = Path(__file__).resolve().parents[3]
FOLDER = ROOT / "test/fixtures/reference"
TAIL = 1e-24  # the mass of the top level: small enough for a loss of 1e-12 to keep its digits
TOLERANCE = 1e-10  # for --check: a hundredth of what the tests allow the solver


def wide_enough(scenario, thresholds):
    """A solver whose cut neglects nothing under this policy."""
    solver = Censor(Chain(scenario), 48)
    while solver.distribution(thresholds)[0][-1].sum() > TAIL:
        solver.top = int(1.5 * solver.top)
    return solver


def measures(scenario, thresholds):
    return wide_enough(scenario, thresholds).solve(thresholds)


def paper(name):
    return json.loads((ROOT / f"examples/paper-{name}.json").read_text(encoding="utf8"))


def cases(old):
    return [{**case, "metrics": measures(case["scenario"], case["scenario"]["thresholds"])} for case in old]


def optimum(case):
    """Tries every policy. Reserving nothing gives the largest orbit, so its cut serves them all."""
    solver = wide_enough(case["scenario"], [])
    policies = itertools.combinations_with_replacement(range(case["searchedUpTo"] + 1), case["reserve"])
    profit, best = max((solver.solve(policy)["profit"], policy) for policy in policies)
    return {**case, "thresholds": list(best), "profit": profit, "noReservationProfit": solver.solve([])["profit"],
            "upperBound": solver.c.best_rule(solver.top)[0]}


def decisions(old):
    sizes = "experiment1WithoutReservationByServers"
    return {"optimum": [optimum(case) for case in old["optimum"]],
            sizes: [{"servers": row["servers"], **measures({**paper("exponential"), "servers": row["servers"]}, [])} for row in old[sizes]]}


def profit_grids(_):
    def grid(name):
        return [[*policy, float(f"{profit:.12g}")] for policy, profit in wide_enough(paper(name), []).grid(30).items()]
    return {"exponential": grid("exponential"), "phaseType": grid("phase-type")}


def largest_change(old, new):
    """The largest relative change of any figure; infinite if the two differ in shape."""
    if old == new: return 0
    if isinstance(old, dict) and isinstance(new, dict) and old.keys() == new.keys():
        return max(largest_change(old[key], new[key]) for key in old)
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return max(map(largest_change, old, new))
    if all(isinstance(x, (int, float)) and math.isfinite(x) for x in (old, new)):
        return abs(new - old) / max(abs(old), abs(new))
    return math.inf


FIXTURES = {"cases": (cases, 1), "decisions": (decisions, 1), "paper-profit-grids": (profit_grids, None)}  # with each file's indent

parser = argparse.ArgumentParser()
parser.add_argument("--check", action="store_true")
parser.add_argument("names", nargs="*", metavar="NAME")
arguments = parser.parse_args()
if unknown := set(arguments.names) - set(FIXTURES):
    parser.error(f"cannot recompute {', '.join(unknown)}: choose from {', '.join(FIXTURES)}")
differs = False
for name in arguments.names or FIXTURES:
    (recompute, indent), file = FIXTURES[name], FOLDER / f"{name}.json"
    old = json.loads(file.read_text(encoding="utf8"))
    new = recompute(old)
    change = largest_change(old, new)
    print(f"{file.name}: largest relative change {change:.1e}", flush=True)
    differs |= change > TOLERANCE
    if not arguments.check: file.write_text(json.dumps(new, indent=indent, allow_nan=False) + "\n")
sys.exit(arguments.check and differs)
