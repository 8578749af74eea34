from dataclasses import replace

import pytest

from components.tools import gap
from models.core import (
    Incentives,
    Model,
    Outcome,
    Parameters,
    Result,
    Summary,
    always,
    number,
    output,
)
from models.registry import get_model
from services.analysis.incentives import TOLERANCE, close_gap
from services.cache import solver


@pytest.mark.parametrize(
    ("name", "target"),
    [
        ("influenza", ()),
        ("influenza", (0.75, 1.0)),
        ("childhood", (0.8,)),
        ("childhood", (0.3,)),
        ("timing", ()),
        ("timing", (0.35,)),
        ("timing", (0.1,)),
        ("cohorts", ()),
        ("cohorts", (0.9,)),
    ],
)
def test_solving_again_with_the_incentive_gives_the_target(name, target):
    model = get_model(name)
    plan = close_gap(model, model.params(), target)
    outcome = model.incentives.outcome(solver.solve(model, model.params(**plan.subsidies)))
    assert plan.status == "reached"
    assert list(outcome.coverage) == pytest.approx(list(target or plan.before.optimum), abs=TOLERANCE)
    assert list(outcome.optimum) == pytest.approx(list(plan.before.optimum), abs=1e-6)
    assert "would bring coverage to" in gap.finding(plan, model.incentives, "subsidy")


def test_two_groups_that_are_both_indifferent_cannot_be_steered_apart():
    model = get_model("influenza")
    assert close_gap(model, model.params(), (0.75, 0.4)).status == "impossible"


class Offer(Parameters):
    subsidy: float = number(0.0, "Subsidy", unit="$", bounds=(-100, 100), help="Paid.", source="test")


class Uptake(Summary):
    coverage: float = output("Coverage", "%")


def toy(name, response, propose=lambda result, target: [100 * target[0] - 50]):
    """1,000 people whose coverage is a known function of the subsidy, and for whom 80% is best."""

    def outcome(result):
        return Outcome([result.summary.coverage], [0.8], [1000], 1000 * (1 - result.summary.coverage))

    def solve(params, progress):
        return Result(params, Uptake(coverage=response(params.subsidy)))

    incentives = Incentives({"subsidy": "adults"}, outcome, "1,000 people", "$", propose)
    return Model(name, Offer, Uptake, {}, solve, lambda: None, incentives=incentives)


LINEAR = toy("linear", lambda subsidy: min(max(0.5 + subsidy / 100, 0), 0.9))


def test_the_budget_and_the_infections_averted():
    plan = close_gap(LINEAR, Offer(subsidy=5))
    assert plan.subsidies["subsidy"] == pytest.approx(30, abs=0.25)
    assert plan.budget("subsidy") == pytest.approx(30 * 800, rel=0.02)
    assert plan.budget("penalty") == pytest.approx(-30 * 200, rel=0.02)
    assert plan.before.infections - plan.after.infections == pytest.approx(300, abs=3)


@pytest.mark.parametrize(
    ("model", "target", "status", "size", "words"),
    [
        (LINEAR, 0.5, "unneeded", 0, "No incentive is needed"),
        (LINEAR, 0.3, "reached", -20, "A fee of"),
        (LINEAR, 0.9, "reached", 40, "A subsidy of"),
        (LINEAR, 0.92, "approached", 42, "90.0%, which is close to the target"),
        (LINEAR, 0.99, "impossible", 49, "The closest is a subsidy of $49, which gives 90.0%"),
        (
            toy("weak", lambda subsidy: 0.5 + subsidy / 1000, lambda *_: [300]),
            0.8,
            "impossible",
            100,
            "gives 60.0%",
        ),
        (
            toy("perverse", lambda subsidy: 0.5 - subsidy / 100),
            0.8,
            "impossible",
            0,
            "Free choice gives 50.0%",
        ),
    ],
)
def test_each_kind_of_answer_is_told_as_what_it_is(model, target, status, size, words):
    plan = close_gap(model, Offer(), [target])
    assert (plan.status, plan.subsidies["subsidy"]) == (status, pytest.approx(size))
    assert words in gap.finding(plan, model.incentives, "subsidy")


def test_a_long_search_waits_for_a_job_even_when_the_game_is_cached():
    model = replace(LINEAR, name="slow", heavy=always)
    solver.solve(model, Offer())
    with pytest.raises(solver.Pending):
        close_gap(model, Offer(), policy=solver.LIGHT_WORK)
