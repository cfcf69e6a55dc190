"""References written from the model's definition, which share no code with the solvers."""

import itertools
import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import secgames as sg

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
OBJECTIVES = ["payoff", "revenue", sg.Contract(Fraction(1, 2)), sg.Contract(Fraction(1, 10))]


def shared(path):
    if not (SHARED / path).exists():
        pytest.skip(f"reference data ../shared/{path} is not beside this checkout")
    return SHARED / path


def solved_cases():
    for case in json.loads(shared("cases/optima.json").read_text()):
        optimum, objective, _ = case.pop("optimum"), case.pop("objective"), case.pop("kind")
        case["quotas"] = [sg.Quota(**quota) for quota in case["quotas"]]
        yield case, objective if isinstance(objective, str) else sg.Contract(**objective), optimum


def earned(game, label, coverage, objective):
    """What one location earns, row by row."""
    a, b = {"payoff": (0, 1), "revenue": (1, 0)}.get(objective) or (1, objective.alpha)
    total = 0
    for row, where in enumerate(game.location):
        if where == label:
            p, tau = game.payoff[row], game.threshold[row]
            offend = coverage * (a * game.fine[row] * game.users[row] + b * game.deterrence * p)
            total += offend if coverage < tau else b * p if coverage > tau else max(offend, b * p)
    return total


def grid_optimum(game, objective, steps):
    """The best plan in multiples of 1/steps. On a hierarchy with data on that grid, the optimum."""
    table = [
        [earned(game, label, Fraction(i, steps), objective) for i in range(steps + 1)]
        for label in game.locations
    ]
    room = int(game.budget * steps)
    if not game.quotas:
        best = [0] * (room + 1)
        for values in table:
            best = [
                max(best[r - i] + values[i] for i in range(min(r, steps) + 1))
                for r in range(room + 1)
            ]
        return best[room]
    plans = np.array(list(itertools.product(range(steps + 1), repeat=len(table))))
    plans = plans[plans.sum(axis=1) <= room]
    for quota in game.quotas:
        total = plans[:, [game.locations.index(label) for label in quota.locations]].sum(axis=1)
        plans = plans[(total >= int(quota.lower * steps)) & (total <= float(quota.upper * steps))]
    return max(sum(values[i] for values, i in zip(table, plan, strict=True)) for plan in plans)


def grid_game(rng, locations=5, types=3, steps=10, quotas=None):
    """An exact game with data on a coarse grid, so that ties are common."""
    size = rng.randint(1, locations)
    location = [place for place in range(size) for _ in range(rng.randint(1, types))]
    rng.shuffle(location)
    top = rng.choice([3, 10, 1000])
    plan = [Fraction(rng.randint(0, steps), steps) for _ in range(size)]
    sets = []
    if quotas == "overlapping":
        sets = [rng.sample(range(size), rng.randint(1, size)) for _ in range(3)]
    elif quotas:
        cut = rng.randint(1, size)
        sets = [
            s for s in (range(cut), range(cut, size), range(cut // 2)) if s and rng.random() < 0.8
        ]
    made = []
    for members in sets:
        total = sum(plan[place] for place in members)
        lower = max(total - Fraction(rng.randint(0, 4), steps), 0)
        lower = 0 if quotas == "upper" or rng.random() < 0.4 else lower
        made.append(sg.Quota(members, lower, total + Fraction(rng.randint(0, 2), steps)))
    forced = any(quota.lower for quota in made)
    return sg.Game.from_thresholds(
        threshold=[Fraction(rng.randint(0, steps + 1), steps) for _ in location],
        payoff=[rng.randint(0, top) for _ in location],
        users=[rng.randint(0, top) for _ in location],
        fine=[rng.randint(1, 2) for _ in location],
        location=location,
        deterrence=Fraction(rng.choice([0, 1, 2, 2]), 2),
        budget=sum(plan) if forced else Fraction(rng.randint(0, steps * size * 2 // 3), steps),
        quotas=made,
    )


def in_floats(game):
    return sg.Game.from_thresholds(
        **{
            name: getattr(game, name).astype(float)
            for name in ("threshold", "payoff", "users", "fine")
        },
        location=game.location,
        budget=float(game.budget),
        deterrence=float(game.deterrence),
        quotas=[sg.Quota(q.locations, float(q.lower), float(q.upper)) for q in game.quotas],
    )


def assert_sound(game, solution, objective):
    """The plan is feasible, earns what it says, and lies under its bound."""
    coverage = dict(zip(game.locations, solution.coverage, strict=True))
    slack = 0 if game.exact else 1e-11 * (1 + game.budget)
    assert all(0 <= share <= 1 for share in coverage.values())
    assert sum(coverage.values()) <= game.budget + slack
    for quota in game.quotas:
        total = sum(coverage[label] for label in quota.locations)
        assert quota.lower - slack <= total <= quota.upper + slack
    assert solution.value <= solution.upper_bound
    assert sg.evaluate(game, solution.coverage, objective).value == solution.value
    if game.exact:
        assert isinstance(solution.value, Fraction)
        assert sum(earned(game, *entry, objective) for entry in coverage.items()) == solution.value


def knapsack(profit, weight, capacity, deterrence=0):
    scale = max(weight)
    threshold = np.asarray(weight) / scale
    return sg.Game.from_thresholds(
        threshold=threshold, payoff=profit, budget=capacity / scale, deterrence=deterrence
    )
