from fractions import Fraction as F
from random import Random

import pytest
from reference import OBJECTIVES, grid_game

import secgames as sg
from secgames.paper import examples


@pytest.mark.parametrize(("objective", "harm"), [("payoff", F("1.1")), ("revenue", F("0.9"))])
def test_the_plan_is_the_best_one_if_thresholds_move_the_harmful_way(objective, harm):
    town = examples.town()
    safe = sg.with_margin(town, objective, 0.1)
    wrong = town.replace(threshold=town.threshold * harm)
    assert safe.if_wrong == sg.evaluate(wrong, safe.solution.coverage, objective).value
    assert safe.if_wrong == sg.optimal(wrong, objective).value
    assert safe.saving > safe.cost > 0


def test_no_error_within_the_margin_earns_less_than_promised():
    rng = Random(0)
    for _ in range(300):
        game, objective = grid_game(rng), rng.choice(OBJECTIVES)
        safe = sg.with_margin(game, objective, F(1, 5))
        assert game.allows(safe.solution.coverage) and safe.cost >= 0 and safe.saving >= 0
        for _ in range(4):
            errors = [1 + F(rng.randint(-2, 2), 10) for _ in game.threshold]
            world = game.replace(threshold=game.threshold * errors)
            assert sg.evaluate(world, safe.solution.coverage, objective).value >= safe.if_wrong


@pytest.mark.parametrize("margin", [-0.1, 5, "5%"])
def test_a_bad_margin_is_refused(margin):
    with pytest.raises((ValueError, TypeError), match="margin"):
        sg.with_margin(examples.town(), "payoff", margin)
