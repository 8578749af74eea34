"""The rules for changing place, through their route."""

import io
import json
from datetime import date

import pytest

from callbacks.opening import opening_scenario
from models.immunity import MODEL, PlaceFacts
from services.scenarios.scenario import defaults
from tests.services.datasets.walk import COUNTRIES, Walk

CHANGE = "/_herdwise/places/change"
KAZAKHSTAN = "country,year,MCV1,MCV2\nKazakhstan,2024,95,90\nUkraine,2024,88,80"
SCHEDULE = "country,vaccine,age\nKazakhstan,MMR,Y1\nKazakhstan,MMR,Y6"
TURKISTAN = "district,year,MCV1,births\nTurkistan,2024,80,50000"


class Page:
    """Keeps what assets/places.js keeps, and sends what it sends."""

    def __init__(self, client):
        self.client, self.params = client, defaults(MODEL)
        self.files, self.memory, self.history = [], {"places": []}, []

    def _show(self, params):
        self.memory["places"].append(self.params)
        self.params = params

    def change(self, **action):
        body = {"action": action, "params": self.params, "files": self.files, "memory": self.memory}
        reply = self.client.post(CHANGE, json=body).json
        if "values" in reply:
            self.memory = reply["memory"]
            if (params := self.params | reply["values"]) != self.params:
                self.history.append(self.params)
                self._show(params)
        return reply

    def choose(self, name, code=""):
        country = COUNTRIES.get(name, "england" if name == "England" else "other")
        return self.change(kind="choose", place={"country": country, "name": name, "code": code})

    def upload(self, name, text):
        request = json.dumps({"tokens": {"data": "t"}, "params": self.params})
        form = {"request": request, "data": (io.BytesIO(text.encode()), name)}
        self.files.insert(0, self.client.post("/_herdwise/places/read", data=form).json["value"])
        return self.change(kind="file")

    def type_figures(self, name, year, first, second=None, births=None, **more):
        row = {
            "year": year,
            "first_dose": first / 100,
            "second_dose": second and second / 100,
            "births": births,
        }
        return self.change(kind="figures", name=name, rows=[row], **more)

    def add_campaign(self, year, month, start, end, percent, **more):
        row = {"year": year, "month": month, "from_month": start, "to_month": end, "coverage": percent / 100}
        return self.change(kind="campaigns", rows=[*self.params["campaigns"], row], **more)

    def set_age(self, months):
        self.history.append(self.params)
        self.params = self.params | {"second_dose_month": months}

    def back(self):
        self._show(self.history.pop())

    @property
    def facts(self):
        return PlaceFacts.among(self.params)


@pytest.fixture
def page(site):
    return Page(site())


@pytest.mark.parametrize("seed", range(60))
def test_no_place_ever_has_another_s_fact_or_loses_its_own(page, seed):
    Walk(page, seed).run(40)


def test_a_schedule_stays_with_its_country_and_the_plan_with_the_visitor(page):
    page.params |= {"routine_target": 0.9, "case_fatality": 0.01}
    assert page.upload("a.csv", KAZAKHSTAN)["choose"]
    assert "nothing for this place" in page.upload("schedule.csv", SCHEDULE)["message"]
    found = []
    for name in ("Kazakhstan", "Ukraine", "England"):
        page.choose(name)
        found.append([page.params[key] for key in ("second_dose_month", "case_fatality", "routine_target")])
    assert found == [[72, None, 0.9], [None, None, 0.9], [40, 0.01, 0.9]]
    assert page.params["start_year"] >= date.today().year


def test_one_district_is_not_taken_for_the_country_that_waits(page):
    page.choose("Kazakhstan")
    page.set_age(72)
    page.upload("a.csv", TURKISTAN)
    assert (page.facts.place, page.facts.place_name, page.facts.second_dose_month) == (
        "other",
        "Turkistan",
        None,
    )


def test_what_was_typed_for_a_district_with_no_name_goes_to_that_district_alone(page):
    for name, months in (("Dale", 18), ("Fen", None)):
        page.choose("")
        if months:
            page.set_age(months)
        page.type_figures(name, 2024, 90)
        assert (page.facts.place_name, page.facts.second_dose_month) == (name, months)


def test_namesakes_with_other_codes_stay_apart(page):
    page.upload("a.csv", "district,code,year,MCV1\nNorth,N1,2024,80")
    page.set_age(18)
    assert page.upload("b.csv", "district,code,year,MCV1\nNorth,N2,2024,70")["moved"]
    assert (page.facts.first_series.coverage, page.facts.second_dose_month) == ((0.7,), None)
    page.choose("North", "N1")
    assert (page.facts.first_series.coverage, page.facts.second_dose_month) == ((0.8,), 18)


def test_a_corrected_file_outlasts_going_back_past_it(page):
    page.upload("a.csv", TURKISTAN)
    page.upload("b.csv", TURKISTAN.replace("80", "85"))
    page.back()
    assert page.facts.first_series.coverage == (0.8,)
    page.choose("England")
    page.choose("Turkistan")
    assert page.facts.first_series.coverage == (0.85,)


def test_a_link_that_only_names_a_country_leads_back_to_its_facts(page):
    page.choose("Kazakhstan")
    page.type_figures("Kazakhstan", 2024, 90)
    page.add_campaign(2020, 1, 9, 60, 90)
    before = page.facts
    page.choose("England")
    page.params = page.params | {"country": "KAZ", "first_dose_month": None, "second_dose_month": None}
    page.change(kind="complete")
    assert page.facts == before


@pytest.mark.parametrize(("link", "age", "campaigns"), [({}, 72, 1), ({"v": "1"}, 40, 0)])
def test_a_link_that_names_a_held_country_gets_what_its_format_promised(page, add, link, age, campaigns):
    add("a.csv", KAZAKHSTAN)
    add("schedule.csv", SCHEDULE)
    add("campaigns.csv", "country,date,ages,coverage\nKazakhstan,2020-03-01,9-59 M,80")
    page.params = opening_scenario("immunity", {"country": "KAZ", **link})[0].values
    page.change(kind="complete")
    assert (page.facts.routine_ages, len(page.facts.campaigns), page.facts.conflicts()) == (
        (12, age),
        campaigns,
        {},
    )


def test_held_schedules_join_a_visitor_s_coverage(page, add):
    add("schedule.csv", SCHEDULE)
    page.choose("Kazakhstan")
    page.upload("a.csv", KAZAKHSTAN)
    assert page.facts.routine_ages == (12, 72) and not page.facts.conflicts()


def test_typed_figures_keep_their_source_while_unchanged_and_can_name_a_district(page):
    page.choose("Kazakhstan")
    page.upload("a.csv", KAZAKHSTAN)
    page.set_age(72)
    page.type_figures("Kazakhstan", 2024, 95, 91)
    assert (page.facts.first_series.source, page.facts.second_series.source) == (
        "a.csv",
        "Figures typed in by the analyst",
    )
    page.type_figures("Almaty", 2024, 70, births=900)
    assert (page.facts.place, page.facts.place_name, page.facts.second_dose_month) == (
        "other",
        "Almaty",
        None,
    )
    page.set_age(20)
    page.type_figures("Almaty city", 2024, 70, births=900)
    assert (page.facts.place_name, page.facts.second_dose_month) == ("Almaty city", 20)
    page.type_figures("Ukraine", 2024, 60)
    assert (page.facts.place, page.facts.own_births, page.facts.second_dose_month) == ("UKR", None, None)


@pytest.mark.parametrize(("fractions", "share"), [(True, 0.9), (False, 0.009)])
def test_a_fraction_under_per_cent_is_asked_about_once(page, fractions, share):
    assert page.type_figures("Dale", 2024, 0.9)["answers"] == ["Yes, 90%", "No, 0.9%"]
    assert page.params == defaults(MODEL) and "question" in page.add_campaign(2020, 1, 9, 60, 0.9)
    page.type_figures("Dale", 2024, 0.9, fractions=fractions)
    page.add_campaign(2020, 1, 9, 60, 0.9, fractions=fractions)
    assert (*page.facts.first_series.coverage, page.facts.campaigns[0].coverage) == pytest.approx(
        (share, share)
    )
    assert "values" in page.type_figures("Dale", 2024, 100 * page.facts.first_series.coverage[0], 50)


def test_a_first_dose_from_a_file_brings_its_own_place(page):
    def upload(name):
        return page.change(kind="first_dose", series={"name": name, "year": [2024], "coverage": [0.9]})

    page.add_campaign(2020, 1, 9, 60, 90)
    assert upload("Dale")["moved"] and (page.facts.place, page.facts.campaigns) == ("other", ())
    assert not upload("Dale, MCV1")["moved"] and upload("Fen")["moved"]
    page.choose("England")
    assert len(page.facts.campaigns) == 1 and upload("Ukraine, MCV1")["values"]["country"] == "UKR"


def test_what_cannot_be_used_is_named_and_changes_nothing(page):
    assert "Row 1: the ages run from 60 to 9" in page.add_campaign(2020, 1, 60, 9, 90)["problem"]
    assert "2024 is in two rows" in page.change(kind="figures", rows=[{"year": 2024}] * 2)["problem"]
    assert "at least one year" in page.change(kind="figures", rows=[])["problem"]
    assert "not understood" in page.change(kind="fly")["error"] and page.params == defaults(MODEL)
