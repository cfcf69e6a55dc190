import math
from fractions import Fraction as F

import pytest

import secgames as sg

STATION = sg.Game(users=[10], benefit=[60], payoff=[3000], fine=60, budget=1)


@pytest.mark.parametrize(
    ("coverage", "objective", "revenue", "payoff"),
    [
        (0.25, "payoff", 150, 750),
        (0.75, "revenue", 0, 3000),
        (0.5, "payoff", 0, 3000),
        (0.5, "revenue", 300, 1500),
        (0.5, sg.Contract(0.19), 300, 1500),
        (0.5, sg.Contract(0.2), 0, 3000),  # the administrator is indifferent too
        (0.5 - 1e-14, "payoff", 0, 3000),
        (0.5 + 1e-14, "revenue", 300, 1500),
        (0.5 - 1e-10, "payoff", 300, 1500),
        (0.5 + 1e-10, "revenue", 0, 3000),
    ],
)
def test_users_respond_by_the_papers_tie_rule(coverage, objective, revenue, payoff):
    result = sg.evaluate(STATION, [coverage], objective)
    assert (result.revenue, result.payoff) == pytest.approx((revenue, payoff))


def test_a_threshold_of_zero_never_offends_and_one_above_one_always_does():
    game = sg.Game.from_thresholds(threshold=[0, 1.5], payoff=[7, 4], budget=2, deterrence=0.5)
    for objective in "payoff", "revenue":
        assert sg.evaluate(game, [0, 0], objective).payoff == 7
        result = sg.evaluate(game, [1, 1], objective)
        assert (result.revenue, result.payoff) == (1, 9)


def test_fractions_get_no_tolerance():
    game = sg.Game.from_thresholds(threshold=[F(1, 3)], payoff=[1], budget=1, deterrence=0)
    assert sg.evaluate(game, [F(1, 3) - F(1, 10**30)], "payoff").value == 0
    assert sg.evaluate(game, [F(1, 3)], "payoff").value == 1
    assert sg.evaluate(game, [1 / 3], "payoff").value == 1


def test_a_plan_over_budget_is_priced_but_never_called_optimal():
    result = sg.evaluate(STATION.replace(budget=0.1), [0.5], "payoff")
    assert result.value == 3000 and result.upper_bound == math.inf and not result.proved_optimal


@pytest.mark.parametrize("coverage", [[], [0.1, 0.1], [-0.1], [1.1], [math.nan], ["a"], 0.5])
def test_a_bad_coverage_is_refused(coverage):
    with pytest.raises((ValueError, TypeError), match="coverage"):
        sg.evaluate(STATION, coverage, "payoff")


@pytest.mark.parametrize("solver", [sg.greedy, sg.optimal, sg.fptas])
def test_a_bad_objective_or_game_is_refused(solver):
    for objective in "profit", 0.5, None:
        with pytest.raises((ValueError, TypeError), match="objective"):
            solver(STATION, objective)
    with pytest.raises(TypeError, match="game"):
        solver({"budget": 1}, "payoff")


@pytest.mark.parametrize("solver", [sg.greedy, sg.optimal, sg.fptas])
@pytest.mark.parametrize("quotas", [[], [sg.Quota([0, 1], upper=1)]])
@pytest.mark.parametrize(
    ("changes", "value"),
    [({"budget": 0}, 0), ({"payoff": [0] * 4}, 0), ({}, 2), ({"threshold": [0] * 4}, 4)],
)
def test_empty_budgets_twins_and_zero_payoffs_are_ordinary(solver, quotas, changes, value):
    rows = dict(threshold=[0.5] * 4, payoff=[1] * 4, budget=1, quotas=quotas) | changes
    result = solver(sg.Game.from_thresholds(**rows), "payoff")
    assert result.value == value and result.proved_optimal
