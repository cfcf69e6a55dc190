import math
import subprocess
import sys
from fractions import Fraction as F

import numpy as np
import pandas as pd
import pytest

import secgames as sg

GOOD = dict(users=[30, 10], benefit=[25, 100], payoff=[4, 9], fine=100, budget=1)


def game(**changes):
    return sg.Game(**GOOD | changes)


@pytest.mark.parametrize("name", ["users", "benefit", "payoff", "fine"])
@pytest.mark.parametrize("entry", [-1, math.nan, math.inf, "3", None, 1j, [1], True])
def test_a_bad_entry_is_refused_by_name_and_position(name, entry):
    with pytest.raises((ValueError, TypeError), match=rf"{name}\[1\]"):
        game(**{name: [1, entry]})


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("budget", -1),
        ("budget", math.nan),
        ("budget", math.inf),
        ("budget", "1"),
        ("budget", [1]),
        ("fine", 0),
        ("fine", [1, 0]),
        ("deterrence", 1.01),
        ("deterrence", -0.01),
        ("users", [1, 2, 3]),
        ("users", "12"),
        ("payoff", [1]),
        ("payoff", [1e308, 1e308]),
        ("benefit", []),
        ("benefit", {1, 2}),
        ("benefit", np.ones((2, 1))),
        ("location", ["a"]),
        ("location", "ab"),
        ("location", ["a", None]),
        ("location", ["a", math.nan]),
        ("location", [["a"], ["b"]]),
        ("quotas", [(0, 1)]),
        ("quotas", sg.Quota([0], upper=1)),
        ("quotas", [sg.Quota(["nowhere"], upper=1)]),
    ],
)
def test_a_bad_argument_is_refused_by_name(name, value):
    with pytest.raises((ValueError, TypeError), match=name):
        game(**{name: value})


@pytest.mark.parametrize("one", [1.0, F(1)])
@pytest.mark.parametrize(
    "quotas",
    [
        [sg.Quota([0], lower=1.5)],
        [sg.Quota([0, 1], lower=1.2), sg.Quota([2], lower=0.9)],
        [sg.Quota([0], lower=0.6), sg.Quota([0, 1], upper=0.5)],
        [sg.Quota([0], lower=0.6), sg.Quota([0], upper=0.5)],
        [sg.Quota([0, 1], upper=0.5), sg.Quota([1, 2], lower=1.6)],
    ],
)
def test_quotas_that_cannot_be_met_are_refused(quotas, one):
    with pytest.raises(ValueError, match="quotas cannot"):
        sg.Game.from_thresholds(threshold=[0.5] * 3, payoff=[1] * 3, budget=2 * one, quotas=quotas)


@pytest.mark.parametrize(
    "arguments", [([],), ("ab",), ([0], -1), ([0], 2, 1), ([0], 0, math.nan), ([0], math.inf)]
)
def test_a_bad_quota_is_refused(arguments):
    with pytest.raises((ValueError, TypeError), match="quota"):
        sg.Quota(*arguments)


@pytest.mark.parametrize("alpha", [-0.1, 1.1, math.nan, "half", None])
def test_a_bad_contract_is_refused(alpha):
    with pytest.raises((ValueError, TypeError), match="alpha"):
        sg.Contract(alpha)


def test_the_threshold_depends_on_deterrence_and_on_each_rows_fine():
    assert list(game(deterrence=0).threshold) == [0.25, 1]
    assert list(game(deterrence=F(1, 2), fine=[100, 50]).threshold) == [F(2, 9), 1]


def test_locations_keep_their_order_of_first_appearance():
    rows = dict(threshold=[0.1, 0.2, 0.3], payoff=[1, 1, 1], budget=1)
    assert sg.Game.from_thresholds(**rows, location=["z", "a", "z"]).locations == ("z", "a")


def test_pandas_columns_are_read_by_position_and_not_by_index():
    frame = pd.DataFrame(GOOD | {"location": ["b", "a"]}, index=[7, 3])
    built = sg.Game(**{name: frame[name] for name in frame if name != "budget"}, budget=1)
    assert built.locations == ("b", "a") and list(built.threshold) == [0.2, 0.5]
    with pytest.raises((ValueError, TypeError), match="users"):
        game(users=pd.array([1, None], dtype="Int64"))


def test_a_game_cannot_be_changed_even_through_the_callers_array():
    users = np.array([30.0, 10.0])
    built = game(users=users)
    users[0] = 0
    assert built.users[0] == 30
    with pytest.raises(AttributeError):
        built.budget = 2
    with pytest.raises(ValueError, match="read-only"):
        built.payoff[0] = 2


def test_a_new_fine_moves_thresholds_only_if_the_game_was_given_by_benefits():
    assert list(game().replace(fine=25).threshold) == [0.5, 0.8]
    given = sg.Game.from_thresholds(threshold=[0.5], payoff=[1], budget=1)
    assert list(given.replace(fine=25).threshold) == [0.5]


def test_a_label_stays_text_in_a_notebooks_table():
    built = game(location=["<b>x</b>", "$y$"])
    for page in built._repr_html_(), sg.greedy(built, "payoff")._repr_html_():
        assert "&lt;b&gt;x" in page and "<b>" not in page and "$y$" not in page


def test_importing_loads_no_plotting_widgets_or_optimiser():
    code = "import sys, secgames; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "secgames.game" in loaded
    assert not {"matplotlib", "ipywidgets", "scipy.optimize", "openpyxl"} & set(loaded)
