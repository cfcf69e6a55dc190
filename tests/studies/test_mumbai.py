import csv

import pytest
from reference import shared

from secgames.paper import plotted
from secgames.studies import mumbai


def test_474_of_the_475_plotted_points_are_recomputed():
    points = [p for number in (5, 9, 10) for p in plotted.compare(number, mumbai.figure(number))]
    apart = [p for p in points if p.ours != pytest.approx(p.paper, rel=1e-8)]
    assert len(points) == 475
    assert [(p.series, p.x, round(p.paper, 4)) for p in apart] == [("x=1", 1, 0.7457)]
    assert apart[0].ours == pytest.approx(1)


def test_the_shipped_points_are_the_papers():
    with shared("paper/figures.csv").open() as file:
        theirs = [(int(r["figure"]), float(r["x"]), float(r["y"])) for r in csv.DictReader(file)]
    ours = [
        (number, *point)
        for number in (4, 5, 9, 10)
        for series in plotted.figure(number).values()
        for xs, ys in series.values()
        for point in zip(xs, ys, strict=True)
    ]
    assert sorted(ours) == sorted(theirs)
