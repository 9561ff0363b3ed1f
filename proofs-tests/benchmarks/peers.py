"""Compares answers and times with QuantEcon's DiscreteDP in floats, and with Storm in fractions.

Usage: pip install . quantecon stormpy && python proofs-tests/benchmarks/peers.py [PLANS.jsonl]

A peer that is not installed is skipped. The status is 1 if any answer differs.
"""

import importlib.util
import math
import sys
import tempfile
import time
import warnings
from fractions import Fraction
from pathlib import Path

import numpy as np
from peer_model import Model

import headcount as hc

SMALL_PLANS = Path(__file__).resolve().parents[1] / "data" / "planning.jsonl"
SEASON = [0.8, 0.8, 0.9, 1, 1.1, 1.2, 1.2, 1.1, 1, 1, 0.9, 1]
MARKET = [
    {"name": "calm", "turnover_factor": 0.6, "next": [0.9, 0.1]},
    {"name": "tight", "turnover_factor": 1.6, "next": [0.2, 0.8]},
]
VARIANTS = {
    "plain": {},
    "uncertain need, cover": {"need_scenarios": "0.9:0.5,1.1:0.5", "cover": "10%:1.5"},
    "lead time, service level": {"lead_time": 2, "service_level": 0.9},
    "dismissals": {"dismissal_cost": 15},
    "two regimes": {"regimes": MARKET},
}


def cpu_seconds(work, enough=0.2):
    """The result of `work`, and its least CPU time in as many runs as take `enough` seconds."""
    times = []
    while sum(times) < enough:
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return result, min(times)


def discrete_dp(model):
    """A call that solves the model, with one Bellman step for each layer."""
    from quantecon.markov import DiscreteDP
    from scipy.sparse import csr_matrix

    steps = []
    for layer in model.layers():
        pairs = [(s, a, *c) for s, choices in enumerate(layer) for a, c in enumerate(choices)]
        states, actions, costs, rows = zip(*pairs, strict=True)
        targets, chances = zip(*(entry for row in rows for entry in row), strict=True)
        starts = np.cumsum([0, *map(len, rows)])
        moves = csr_matrix((chances, targets, starts), (len(rows), model.size), dtype=float)
        with warnings.catch_warnings(action="ignore"):  # That nothing is discounted.
            steps.append(DiscreteDP(-np.array(costs, dtype=float), moves, 1, states, actions))

    def solve():
        values = np.zeros(model.size)
        for step in reversed(steps):
            values = step.bellman_operator(values)
        return -values[model.start]

    solve()  # Numba compiles on the first call.
    return solve


def storm(model):
    """A call that finds the least expected cost of reaching the end, exactly."""
    import stormpy

    layers = list(model.layers())
    end = len(layers) * model.size
    lines = []
    for depth, layer in enumerate(layers):
        first = depth * model.size
        for state, choices in enumerate(layer, first):
            lines.append(f"state {state} [0]{' init' * (state == model.start)}")
            for action, (cost, after) in enumerate(choices):
                lines.append(f"\taction {action} [{cost}]")
                if first + model.size == end:
                    lines.append(f"\t\t{end} : 1")
                else:
                    lines += [f"\t\t{first + model.size + target} : {p}" for target, p in after]
    lines += [f"state {end} [0] end", "\taction 0 [0]", f"\t\t{end} : 1"]
    choices = sum(line.startswith("\taction") for line in lines)
    header = ["@type: MDP", "@parameters", "", "@reward_models", "cost"]
    header += ["@nr_states", str(end + 1), "@nr_choices", str(choices), "@model"]
    with tempfile.NamedTemporaryFile("w", suffix=".drn") as file:
        file.write("\n".join([*header, *lines, ""]))
        file.flush()
        process = stormpy.build_model_from_drn[stormpy.Rational](file.name)
    question = stormpy.parse_properties('Rmin=? [F "end"]')[0]

    def solve():
        return Fraction(str(stormpy.model_checking(process, question).get_value(model.start)))

    return solve


# The module, how to set the peer up, its numbers, our arithmetic, and the staff of the timed plans.
PEERS = {
    "DiscreteDP": ("quantecon", discrete_dp, float, "certified", 100),
    "Storm": ("stormpy", storm, Fraction, "exact", 15),
}


def compare(plan, peer, enough):
    """Whether the costs agree, our time, and the peer's time without that of building its model."""
    _, set_up, number, arithmetic, _ = PEERS[peer]
    ours, our_time = cpu_seconds(lambda: hc.solve(plan, arithmetic).expected_cost, enough)
    # A few levels past our bound, so that one which is too low would show.
    model = Model(plan, max(*hc.level_bounds(plan), plan.committed_staff) + 3, number)
    theirs, their_time = cpu_seconds(set_up(model), enough)
    theirs += model.opening_cost()
    agree = math.isclose(ours, theirs, rel_tol=1e-10) if number is float else ours == theirs
    if not agree:
        print(f"{plan.name}: we have {float(ours)!r}, and {peer} has {float(theirs)!r}")
    return agree, our_time, their_time


def seasonal_year(name, staff, fields):
    needs = [round(staff * factor) for factor in SEASON]
    costs = {"fixed_cost": 20 * staff, "hire_cost": 20, "salary": 30, "penalty": 250}
    return hc.Instance(
        name=name, required_staff=needs, initial_staff=staff, turnover=0.05, **costs, **fields
    )


def main():
    sys.set_int_max_str_digits(0)
    warnings.simplefilter("ignore", hc.PlanWarning)
    plans = hc.read_instances(sys.argv[1] if len(sys.argv) > 1 else SMALL_PLANS)
    plans = [plan for plan in plans if plan.repeat_from is None]
    peers = [peer for peer, (module, *_) in PEERS.items() if importlib.util.find_spec(module)]
    if not peers:
        sys.exit("neither quantecon nor stormpy is installed")
    verdicts = []
    for peer in peers:
        agreed = [compare(plan, peer, 1e-9)[0] for plan in plans]
        print(f"{peer} agrees on {sum(agreed)} of {len(plans)} plans", flush=True)
        verdicts += agreed
        staff = PEERS[peer][-1]
        for name, fields in VARIANTS.items():
            agree, ours, theirs = compare(seasonal_year(name, staff, fields), peer, 0.2)
            verdicts.append(agree)
            print(
                f"  {staff} staff, {name}: {1e3 * ours:.3g} ms against {1e3 * theirs:.3g} ms, "
                f"{theirs / ours:.3g} times as long",
                flush=True,
            )
    sys.exit(0 if all(verdicts) else 1)


if __name__ == "__main__":
    main()
