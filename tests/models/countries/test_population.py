import csv
import doctest

import numpy as np
import pytest

from models.core.examples import example_rows
from models.countries import (
    AGE_GROUPS,
    country_names,
    missing_population,
    names,
    population,
    population_by_age,
)
from models.countries.population import midway
from tests.outside import outside

HELD = [code for code in country_names() if not missing_population(code, 2025)]


def test_187_countries_have_children_in_every_year():
    assert len(HELD) == 187
    for code in HELD:
        people = np.array([population_by_age(code, year) for year in range(1950, 2101, 5)])
        assert (people >= 0).all() and (people[:, :3] > 0).all(), code


def test_tenth_years_are_the_figures_on_file():
    for row in example_rows("countries/population.csv")[::7]:
        people = population_by_age(row["iso3"], int(row["year"]))
        assert people.tolist() == [int(row[f"age_{age}"]) for age in AGE_GROUPS]


def test_following_cohorts_is_exact_when_all_ages_are_lost_at_one_rate():
    births = np.random.default_rng(1).uniform(500, 1500, 23)
    before, middle, after = (births[start : start + 21] * 0.97 ** np.arange(21) for start in (2, 1, 0))
    assert midway(before, after)[:-2] == pytest.approx(middle[:-2])


def test_other_years_lie_on_a_line_between_fifth_years():
    people = {year: population_by_age("KEN", year) for year in (2020, 2022, 2025, 2029, 2030)}
    assert people[2022] == pytest.approx(0.6 * people[2020] + 0.4 * people[2025])
    assert people[2029] == pytest.approx(0.2 * people[2025] + 0.8 * people[2030])


def test_a_caller_cannot_change_the_table():
    population_by_age("KEN", 2020)[:] = 0
    assert population_by_age("KEN", 2020)[0] > 1e6


@pytest.mark.parametrize(
    ("code", "year", "words"),
    [("SOM", 2025, "no population by age for Somalia"), ("KEN", 1949, "lacks 1949"), ("KEN", 2101, "2101")],
)
def test_what_is_missing_is_named(code, year, words):
    with pytest.raises(LookupError, match=words):
        population_by_age(code, year)


def test_2025_is_near_the_un_s_own_figures_and_nearer_than_a_straight_line():
    with outside("un_population_2025.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["iso3"] in HELD]
    assert len(rows) > 175
    # To age 79: the oldest groups of small states hold a handful of people.
    theirs = np.array([[float(row[f"age_{age}"]) for age in AGE_GROUPS[:16]] for row in rows])
    before, ours, after = (
        np.array([population_by_age(row["iso3"], year)[:16] for row in rows]) for year in (2020, 2025, 2030)
    )
    error, straight = np.abs(ours / theirs - 1), np.abs((before + after) / 2 / theirs - 1)
    assert np.median(error) == pytest.approx(0.008, abs=0.001)
    assert np.median(straight) == pytest.approx(0.028, abs=0.002)
    assert error[:, 0].max() < 0.125


def test_the_docstrings_examples_run():
    assert (doctest.testmod(names), doctest.testmod(population)) == ((0, 7), (0, 1))
