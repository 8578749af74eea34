import gc
import json
import os
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import pytest

from services.datasets import store
from services.datasets.collection import Collection, DataError, Place

SAMPLE = Path(__file__).with_name("format_1.json").read_text()
COUNTRIES = "country,year,MCV1,MCV2\nRomania,2024,80,60\nGeorgia,2024,95,90\n"
STATES = "state,code,year,MMR1,births\nGeorgia,US-GA,2024,90,1000\nOhio,US-OH,2024,70,2000\n"


def coverage():
    return {(one.name, one.country): one.first_dose["coverage"] for one in store.held().places}


def test_format_1_opens_beside_format_2(folder, herdwise, add):
    add("new.csv", COUNTRIES)
    (folder / "old.json").write_text(SAMPLE)
    written, sample = json.loads((folder / "new.json").read_text()), json.loads(SAMPLE)
    assert (written["herdwise_figures"], written.keys()) == (2, sample.keys())
    assert store.held().places[-1].model_dump().items() >= sample["places"][0].items()
    assert coverage()["North", "other"] == [0.9, 0.9]
    assert "Invented figures\n  Added: 2026-01-05 09:30 UTC" in herdwise("data", "list").out


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (
            SAMPLE.replace('figures": 1', 'figures": 3'),
            "is in format 3, and this release reads formats 1 to 2",
        ),
        (SAMPLE[:90], "is damaged"),
        ("[]", "is damaged"),
    ],
)
def test_an_unreadable_set_is_refused_and_can_be_removed(folder, herdwise, add, site, content, cause):
    add("good.csv", COUNTRIES)
    (folder / "odd.json").write_text(content)
    listed, held = herdwise("data", "list"), site().get("/_herdwise/places/held").json
    assert listed.status == 2 and cause in listed.err and "good" in listed.out
    assert cause in held["error"] and not held["can_fetch"]
    assert cause in herdwise("solve", "immunity", "country=Romania").err
    assert herdwise("data", "remove", "odd").status == 0 and len(coverage()) == 2


def test_the_newest_set_wins_a_place_whole(herdwise, add):
    add("b.csv", COUNTRIES)
    add("a.csv", "country,year,MCV1\nRoumanie,2024,75\n")
    assert coverage() == {("Romania", "ROU"): [0.75], ("Georgia", "GEO"): [0.95]}
    assert store.held().places[0].second_dose is None
    assert "newer set supplies instead: 1" in herdwise("data", "list").out
    herdwise("data", "remove", "a")
    assert coverage()["Romania", "ROU"] == [0.8]
    assert "use one of b" in herdwise("data", "remove", "../b").err


def test_a_failed_add_changes_nothing(folder, add, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    add("a.csv", COUNTRIES)
    before = {path: path.read_bytes() for path in folder.iterdir()}
    assert "--answer first_dose=DTP3" in add("a.csv", "country,year,DTP3\nPeru,2024,75\n").err
    assert "is not allowed" in add("a.csv", STATES, "--name", "../up").err
    monkeypatch.setattr(store, "MOST_PLACES", 3)
    assert "over the limit of 3" in add("b.csv", STATES).err
    monkeypatch.setattr(os, "fsync", full)
    assert "No space left" in add("a.csv", STATES).err
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def districts(prefix, count=2):
    return Collection(places=[Place(name=f"{prefix}{n}", first_dose={"coverage": [1]}) for n in range(count)])


@pytest.mark.parametrize("change", [lambda: store.hold("a", districts("new", 3)), lambda: store.remove("a")])
def test_a_replaced_or_removed_set_leaves_memory(change):
    store.hold("a", districts("old"))
    old = weakref.ref(store.load("a"))
    assert store.load("a") is old()
    change()
    store.held()
    gc.collect()
    assert old() is None


def test_two_adds_at_once_cannot_pass_the_limit_together(monkeypatch):
    both_counted, count = threading.Barrier(2), store.winners

    def count_and_wait(sets):
        with suppress(threading.BrokenBarrierError):
            both_counted.wait(0.5)
        return count(sets)

    monkeypatch.setattr(store, "MOST_PLACES", 3)
    monkeypatch.setattr(store, "winners", count_and_wait)
    with ThreadPoolExecutor(2) as pool:
        errors = [one.exception() for one in [pool.submit(store.hold, n, districts(n)) for n in "ab"]]
    assert len(store.names()) == 1 and sum(isinstance(error, DataError) for error in errors) == 1


def test_what_a_killed_add_leaves_is_cleared_by_the_next(folder):
    if not (child := os.fork()):
        os.fsync = lambda descriptor: os._exit(9)
        try:
            store.hold("a", districts("a"))
        finally:
            os._exit(1)  # The child must never go on to run the other tests.
    os.waitpid(child, 0)
    assert len(list(folder.glob(".*.part"))) == 1 and store.names() == []
    store.hold("b", districts("b"))
    assert list(folder.glob(".*.part")) == []


def test_solving_copies_a_held_place(herdwise, add, site):
    def solved(*values):
        return json.loads(herdwise("solve", "immunity", *values).out)

    assert "herdwise data add" in herdwise("solve", "immunity", "country=Romania").err
    add("countries.csv", COUNTRIES)
    add("states.csv", STATES)
    result = solved("country=romania")
    assert [result["params"][dose]["coverage"] for dose in ("first_dose", "second_dose")] == [[0.8], [0.6]]
    assert site().post("/api/v1/solve/immunity", json={"params": {"country": "ROU"}}).json == result
    assert solved("country=Romania", "second_dose=none")["params"]["second_dose"] == "none"
    assert solved("country=Georgia")["params"]["country"] == "GEO"
    assert solved("country=US-GA")["params"]["first_dose"]["coverage"] == [0.9]
    unprotected = solved("country=ohio", "late_share=0", "dose_delay_months=0")["summary"][
        "unprotected_1_to_4"
    ]
    assert unprotected == pytest.approx(4 * 2000 * (1 - 0.7 * 0.925))
    assert "did you mean Romania" in herdwise("solve", "immunity", "country=Rumenia").err


def test_schedules_and_campaigns_join_the_coverage_whichever_came_first(herdwise, add, site):
    def params(*values):
        return json.loads(herdwise("solve", "immunity", *values).out)["params"]

    assert (
        "with a schedule: 1"
        in add("schedule.csv", "country,vaccine,age\nRomania,MMR,M12\nRomania,MMR,Y5").out
    )
    assert store.held() is None
    add("countries.csv", COUNTRIES)
    add("campaigns.csv", "country,date,ages,coverage\nRomania,2020-03-01,9-59 M,80\nRomania,2021-03-01,?,80")
    assert "newer set supplies" not in herdwise("data", "list").out and len(store.held().places) == 2
    romania, georgia = params("country=Romania"), params("country=Georgia")
    assert (romania["second_dose_month"], romania["sources"]["campaigns"]["left_out"]) == (60, 1)
    assert [(one["year"], one["month"], one["to_month"]) for one in romania["campaigns"]] == [(2020, 3, 60)]
    assert (georgia["second_dose_month"], georgia["campaigns"], georgia["sources"]) == (40, [], None)
    given = params("country=Romania", "second_dose_month=24", "campaigns=[]")
    assert (given["second_dose_month"], given["campaigns"]) == (24, [])
    earlier = {"herdwise_scenario": 1, "params": {"country": "ROU"}}
    kept = site().post("/api/v1/solve/immunity", json=earlier).json["params"]
    assert (kept["second_dose_month"], kept["campaigns"], kept["first_dose"]["coverage"]) == (40, [], [0.8])
