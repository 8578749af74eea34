"""A heavy solve begun within a request: finished there if quick, and otherwise shown as provisional."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from types import SimpleNamespace

import pytest

from callbacks import live
from callbacks.live import LiveAttempt
from callbacks.reply import build_live_reply, build_page_reply
from models.core import always
from models.core.checkpoint import Checkpoint
from models.registry import get_model
from services.cache import codec, locks, solver, stores

TIMING = get_model("timing")


@pytest.fixture(autouse=True)
def own_slot(monkeypatch, worker_id):
    """Parallel tests share their locks, so another's attempt would make this one's give way."""
    own = SimpleNamespace(take=lambda names: locks.take(f"{name}-{worker_id}" for name in names))
    monkeypatch.setattr(live, "locks", own)


@pytest.fixture
def clock(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(live, "monotonic", lambda: now[0])
    return now


def in_ten_steps(name, clock, seconds, presentable_from=99):
    """A heavy model whose steps each take `seconds` by the test's clock."""

    def solve(params, progress):
        for step in range(1, 11):
            clock[0] += seconds
            progress(step / 10, "", {"steps": {"step": step}})
        return TIMING.solve(params, progress)

    def presentable(partial):
        return partial["steps"]["step"] >= presentable_from

    return replace(TIMING, name=name, solve=solve, heavy=always, presentable=presentable)


def test_quick_work_is_finished_and_cached_while_other_requests_pass(clock):
    model, pauses = in_ten_steps("quick", clock, 0.025, 2), []
    assert LiveAttempt(model, lambda: pauses.append(clock[0])).solve(model.params())
    assert len(pauses) == 10
    assert solver.solve(model, model.params(), policy=solver.LIGHT_WORK).summary


@pytest.mark.parametrize(("presentable_from", "last_step"), [(2, 2), (99, 8)])
def test_long_work_stops_once_it_has_something_to_show_or_at_the_limit(clock, presentable_from, last_step):
    model = in_ten_steps("long", clock, 0.2, presentable_from)
    attempt = LiveAttempt(model, lambda: None)
    assert not attempt.solve(model.params())
    assert attempt.partial["steps"]["step"] == last_step
    with pytest.raises(solver.Pending):
        solver.solve(model, model.params(), policy=solver.LIGHT_WORK)


def meanwhile(work):
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(work).result(10)


def test_a_machine_makes_one_attempt_at_a_time(clock):
    model, outcomes = in_ten_steps("crowded", clock, 0), []

    def other():
        return LiveAttempt(model, lambda: None).solve(model.params(r0=4))

    assert LiveAttempt(model, lambda: outcomes.append(meanwhile(other))).solve(model.params())
    assert not any(outcomes) and other()


def test_an_attempt_does_not_wait_for_a_job_that_does_the_same_work(clock):
    model, outcomes = in_ten_steps("shared", clock, 0), []

    def progress(*_):
        outcomes.append(meanwhile(lambda: LiveAttempt(model, lambda: None).solve(model.params())))

    solver.solve(model, model.params(), policy=solver.WorkPolicy(progress))
    assert outcomes and not any(outcomes)


def ask(model, view="", **params):
    return build_live_reply(
        {"id": 1, "scenario": {"model": model, "view": view, "params": params}}, lambda: None
    )


def test_a_quick_cohort_game_needs_no_job(clock):
    reply = ask("cohorts", efficacy=0.512)
    assert (
        "pending" not in reply and reply["chart"]["title"] == "Every cohort finds the vaccine worth its risk"
    )


@pytest.mark.parametrize(
    ("model", "params", "title"),
    [
        ("cohorts", {"efficacy": 0.9501}, "Provisional. Coverage falls after 4 years"),
        ("scare-fit", {"view": "ranking", "first_year": 1996}, "Provisional ranking: 6 of 30 fits made"),
    ],
)
def test_a_first_answer_is_marked_provisional_and_has_no_finding(clock, monkeypatch, model, params, title):
    monkeypatch.setattr(live, "QUICK_SECONDS", -1)
    reply = ask(model, **params)
    assert reply["preview"]["chart"]["title"].startswith(title)
    assert reply["pending"] and not {"sentence", "chart"} & set(reply)


@pytest.mark.parametrize("lost", [False, True])
@pytest.mark.parametrize("name", ["cohorts", "scare-fit"])
def test_a_job_carries_on_from_the_attempt_and_gives_exactly_the_same_numbers(clock, monkeypatch, name, lost):
    monkeypatch.setattr(live, "QUICK_SECONDS", -1)
    model, computed, step = get_model(name), [], Checkpoint.step
    params = model.params(efficacy=0.9301 + lost / 100)

    def counted(checkpoint, compute, *inputs):
        return step(checkpoint, lambda: computed.append(1) or compute(), *inputs)

    monkeypatch.setattr(Checkpoint, "step", counted)
    plain, steps = model.run(params), len(computed)
    assert not LiveAttempt(model, lambda: None).solve(params) and len(computed) > steps
    if lost:
        monkeypatch.setattr(type(stores.result_store()), "get", lambda store, key: None)
    final = solver.solve(model, params)
    assert (len(computed) == 2 * steps) != lost
    assert (final.summary, final.diagnostics) == (plain.summary, plain.diagnostics)
    assert codec.encode({}, final.tables) == codec.encode({}, plain.tables)


def test_the_outlook_of_a_new_series_needs_no_fit_and_no_job():
    data = {"year": list(range(2000, 2006)), "coverage": [0.92, 0.93, 0.92, 0.91, 0.92, 0.8012]}
    reply = build_page_reply(
        {"scenario": {"model": "scare-fit", "params": {"data": data}}}, solver.LIGHT_WORK
    )
    assert "84% in 2010" in reply["sentence"] and "for 2010" in reply["chart"]["title"]
    assert reply["chosen"]["first_year"] == 2000 and "fall will deepen" in reply["cautions"][0]
