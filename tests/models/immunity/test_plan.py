"""The years ahead and the plan, against the plain version and on random scenarios."""

from functools import partial
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.plain import immunity as plain
from models.immunity import MODEL
from models.immunity.least_plan import AGE_LIMITS
from models.outlook import pooled_outlook

SHARES = st.integers(0, 100).map(lambda percent: percent / 100)
FIGURES = st.dictionaries(st.integers(2006, 2023), SHARES, max_size=18)


@st.composite
def campaigns(draw):
    start = draw(st.integers(6, 120))
    return {
        "year": draw(st.integers(2008, 2027)),
        "month": draw(st.integers(1, 12)),
        "from_month": start,
        "to_month": draw(st.integers(start + 1, 180)),
        "coverage": draw(SHARES),
    }


@st.composite
def scenarios(draw):
    first = draw(FIGURES) | {2024: draw(SHARES.filter(bool))}
    second = draw(FIGURES) | {draw(st.integers(2015, 2024)): draw(SHARES)}
    births = draw(st.dictionaries(st.integers(2006, 2028), st.integers(100, 9000), min_size=1))
    month, catch_up = draw(st.integers(6, 24)), draw(campaigns()) | {"year": draw(st.integers(2025, 2029))}
    return MODEL.params(
        first_dose={"year": list(first), "coverage": list(first.values())},
        second_dose={"year": list(second), "coverage": list(second.values())},
        births={"year": list(births), "births": list(births.values())},
        first_dose_month=month,
        second_dose_month=draw(st.integers(max(month + 1, 9), 156)),
        campaigns=[one | {"share_of_place": draw(SHARES)} for one in draw(st.lists(campaigns(), max_size=3))],
        dose_delay_months=draw(st.integers(0, 12)),
        late_share=draw(SHARES),
        catch_up_kind=draw(st.sampled_from(["everyone", "unvaccinated"])),
        start_year=(start := draw(st.integers(2025, 2029))),
        routine_target=draw(SHARES),
        target_year=draw(st.integers(start, 2029)),
        **{f"catch_up_{name}": value for name, value in catch_up.items()},
    )


@st.composite
def scenarios_where_every_dose_helps(draw):
    """A dose can displace a late one, which outweighs it if it is weak or if nearly all get a late one."""
    params = draw(scenarios())
    youngest = min(
        params.first_dose_month, params.catch_up_from_month, *(one.from_month for one in params.campaigns)
    )
    return params.replace(late_share=params.late_share / 2 if youngest >= 12 else 0)


def simulate(params, column="forecast", planned=False, hopeful_past=False, hopeful_plan=False):
    first = dict(zip(params.first_dose.year, params.first_dose.coverage, strict=True))
    second = dict(zip(params.second_dose.year, params.second_dose.coverage, strict=True))
    births = dict(zip(params.births.year, params.births.births, strict=True))
    outlook = pooled_outlook(list(first), list(first.values()))
    last, start = max(second), params.start_year or 2025
    for year in range(last + 1, 2025):
        then, now = plain.figure_for(first, last), plain.figure_for(first, year)
        second[year] = min(second[last] * now / then, 1) if then else second[last]
    for n, year in enumerate(range(2025, 2030)):
        first[year] = outlook[column][n] if outlook else first[2024]
        if planned and year >= start and params.routine_target > first[year]:
            first[year] += (params.routine_target - first[year]) * min(
                (year - start + 1) / (params.target_year - start + 1), 1
            )
        second[year] = min(first[year] * second[2024] / first[2024], 1)
    held = [dict(campaign, at_random=hopeful_past) for campaign in params.campaigns]
    if planned:
        plan = {
            name.removeprefix("catch_up_"): value for name, value in params if name.startswith("catch_up_")
        }
        held.append(plan | {"at_random": hopeful_plan, "by_records": plan["kind"] == "unvaccinated"})
    ages = params.first_dose_month, params.second_dose_month
    method = held, params.dose_delay_months, params.late_share
    return plain.simulate(first, second, ages, partial(plain.figure_for, births), range(2025, 2031), *method)


def near(value):
    return pytest.approx(value, rel=1e-9, abs=1e-6)


@given(scenarios())
def test_counts_gaps_and_plans_are_those_of_the_plain_version(params):
    result = MODEL.run(params)
    summary, by_age, gap = result.summary, result.tables["by_age"], result.tables["gap"]
    nothing, planned = simulate(params), simulate(params, planned=True)
    at_best = simulate(params, planned=True, hopeful_plan=True)
    assert by_age["unprotected"] == near(nothing[0].unprotected[:15])
    assert by_age["unprotected_hopeful"] == near(simulate(params, hopeful_past=True)[0].unprotected[:15])
    for column, snapshots in (
        ("gap", nothing),
        ("gap_with_plan", planned),
        ("gap_with_plan_hopeful", at_best),
    ):
        assert gap[column] == near([snapshot.gap for snapshot in snapshots])
    assert gap["unprotected_1_to_14_with_plan"] == near([sum(s.unprotected[1:15]) for s in planned])
    assert summary.plan_protected == near(sum(nothing[-1].unprotected) - sum(planned[-1].unprotected))
    assert summary.plan_protected_hopeful == near(sum(nothing[-1].unprotected) - sum(at_best[-1].unprotected))
    assert summary.plan_doses == near(planned[-1].doses - nothing[-1].doses)
    assert summary.plan_years_gained == near(nothing[-1].years_unprotected - planned[-1].years_unprotected)


@pytest.mark.parametrize(("path", "column"), [("low", "low_80"), ("high", "high_80")])
def test_the_low_and_high_paths_are_the_edges_of_the_outlook_s_80_percent_band(path, column):
    years = list(range(2018, 2025))
    params = MODEL.params(
        first_dose={"year": years, "coverage": [0.9, 0.91, 0.9, 0.87, 0.86, 0.83, 0.78]},
        second_dose={"year": years, "coverage": [0.7] * 7},
        births={"year": [2020], "births": [1000]},
        routine_target=0.85,
        target_year=2026,
    )
    gap = MODEL.run(params).tables["gap"]
    assert gap[f"gap_{path}_coverage"] == near([s.gap for s in simulate(params, column)])
    assert gap[f"gap_{path}_coverage_with_plan"] == near([s.gap for s in simulate(params, column, True)])


@given(scenarios_where_every_dose_helps())
def test_bounds_are_in_order_and_no_dose_protects_more_than_one_child(params):
    result = MODEL.run(params)
    summary, by_age = result.summary, result.tables["by_age"]
    assert -1e-6 <= summary.plan_protected <= summary.plan_protected_hopeful + 1e-6
    assert summary.plan_protected <= summary.plan_doses + 1e-6
    counts = [getattr(summary, f"unprotected_1_to_14{end}") for end in ("_low", "_hopeful", "", "_high")]
    assert (np.diff(counts) >= -1e-6).all()
    assert (
        np.diff([0 * by_age["age"], by_age["protected_share"], by_age["vaccinated_share"]], axis=0) > -1e-12
    ).all()
    assert by_age["vaccinated_share"].max() <= 1


@given(scenarios_where_every_dose_helps(), st.sampled_from(["routine_target", "catch_up_coverage"]), SHARES)
def test_more_of_a_plan_never_widens_the_gap(params, name, share):
    if name == "routine_target":  # A routine dose would displace one that the records lead to, too.
        params = params.replace(catch_up_kind="everyone")
    less, more = (params.replace(**{name: value}) for value in sorted((share, getattr(params, name))))
    wider, narrower = (MODEL.run(p).tables["gap"]["gap_with_plan"] for p in (less, more))
    assert (narrower <= wider + 1e-12).all() and narrower[0] == wider[0]


def test_the_range_holds_the_count_even_where_more_coverage_raises_it():
    summary = MODEL.run(MODEL.params(first_dose_month=6, second_dose="none", late_share=1)).summary
    assert summary.unprotected_1_to_14_low < summary.unprotected_1_to_14 < summary.unprotected_1_to_14_high


def test_by_default_no_plan_is_in_force():
    summary = MODEL.run(MODEL.params()).summary
    assert (summary.plan_protected, summary.plan_doses, summary.plan_cost) == (0, 0, 0)
    assert summary.plan_doses_per_child is summary.plan_cost_per_child is None
    assert summary.gap_ahead_high_coverage < summary.gap_ahead == summary.gap_ahead_with_plan
    assert summary.gap_ahead < summary.gap_ahead_low_coverage


ONE_DOSE = {"first_dose": {"year": [2024], "coverage": [0.8]}, "second_dose": "none", "births_per_year": 1200}
ONE_DOSE |= {"dose_delay_months": 0, "late_share": 0}


def test_a_catch_up_by_hand():
    summary = MODEL.run(MODEL.params(**ONE_DOSE, catch_up_coverage=0.9, dose_price=3)).summary
    assert (summary.plan_doses, summary.plan_cost) == near((0.9 * 4800, 3 * 0.9 * 4800))
    assert summary.plan_protected == near(4800 * (0.9 - 0.74) * 0.95)
    assert summary.plan_protected_hopeful == near(4800 * 0.26 * 0.9 * 0.95)
    assert summary.plan_cost_per_child == near(3 * summary.plan_doses_per_child)


def test_a_catch_up_that_checks_records_by_hand():
    plan = {"catch_up_coverage": 0.5, "catch_up_kind": "unvaccinated", "dose_price": 3, "record_price": 0.25}
    summary = MODEL.run(MODEL.params(**ONE_DOSE, **plan)).summary
    assert (summary.plan_doses, summary.plan_records_checked) == near((0.5 * 0.2 * 4800, 4800))
    assert summary.plan_cost == near(3 * 480 + 0.25 * 4800)
    assert summary.plan_protected == near(480 * 0.95) == summary.plan_protected_hopeful
    assert summary.plan_years_gained == near(480 * 0.95 * 4.5)


def test_a_plan_leaves_the_years_before_it_alone():
    result = MODEL.run(MODEL.params(**ONE_DOSE, routine_target=0.95, start_year=2027, catch_up_coverage=0.9))
    assert result.tables["coverage_ahead"]["first_dose_with_plan"] == near([0.8, 0.8, 0.85, 0.9, 0.95])
    gap = result.tables["gap"]
    assert gap["gap_with_plan"][:3] == near(gap["gap"][:3])
    assert result.summary.mean_gap_with_plan == near(gap["gap_with_plan"][3:].mean())


def test_figures_that_are_too_old_are_counted_but_give_no_plan():
    params = MODEL.params("england-catch-up", start_year=2030, catch_up_year=2031)
    result = MODEL.run(params, *MODEL.analyses)
    assert result.summary == MODEL.run(MODEL.params(start_year=2029)).summary
    assert not {"bands", "least_plan"} & result.tables.keys() and "routine_target" in params.inactive()


def test_the_least_protected_ages_do_not_come_last_because_a_second_dose_reaches_them_in_the_end():
    doses = {
        "first_dose": {"year": [2024], "coverage": [0.55]},
        "second_dose": {"year": [2010], "coverage": [0.6]},
    }
    params = MODEL.params(**ONE_DOSE | doses, second_dose_month=72, catch_up_coverage=0.9)
    result = MODEL.run(params, "bands")
    order, summary = result.tables["bands"]["band"].tolist(), result.summary
    assert order.index("1 to 4 years") < min(order.index("5 to 9 years"), order.index("10 to 14 years"))
    assert summary.gap_ahead_with_plan == near(summary.gap_ahead)
    assert summary.mean_gap_with_plan < 0.8 * summary.mean_gap


def test_a_routine_target_by_hand():
    result = MODEL.run(MODEL.params(**ONE_DOSE, routine_target=0.95))
    assert result.tables["coverage_ahead"]["first_dose_with_plan"] == near([0.85, 0.9, 0.95, 0.95, 0.95])
    assert result.summary.plan_doses == near(1200 * 0.6)
    assert result.summary.plan_doses_per_child == near(1 / 0.925)


def test_with_too_few_figures_coverage_is_held_and_there_is_no_range():
    result = MODEL.run(MODEL.params(**ONE_DOSE), "pooled_outlook")
    assert "no-outlook" in result.diagnostics.warning_codes and "pooled_outlook" not in result.tables
    assert result.tables["gap"]["gap"] == near([1.04] * 6)
    assert result.summary.gap_ahead_low_coverage is None


def test_the_outlook_s_median_is_the_path_ahead():
    tables = MODEL.run(MODEL.params(), "pooled_outlook").tables
    assert set(tables["pooled_outlook"]) == {"year", "forecast", "low_95", "low_80", "high_80", "high_95"}
    assert tables["pooled_outlook"]["year"] == near(tables["coverage_ahead"]["year"])
    assert tables["pooled_outlook"]["forecast"] == near(tables["coverage_ahead"]["first_dose"])


def test_each_band_is_what_the_sliders_would_add_and_the_best_comes_first():
    routine = MODEL.run(MODEL.params("england-routine"), "bands")
    bands = routine.tables["bands"]
    assert (np.diff(bands["years_gained"] / bands["doses"]) < 0).all()
    for n, (start, end) in enumerate(zip(bands["from_month"], bands["to_month"], strict=True)):
        ages = {"catch_up_from_month": int(start), "catch_up_to_month": int(end)}
        summary = MODEL.run(routine.params.replace(catch_up_coverage=bands["coverage"][n], **ages)).summary
        assert bands["doses"][n] == near(summary.plan_catch_up_doses)
        assert bands["protected"][n] == near(summary.plan_protected - routine.summary.plan_protected)
        assert bands["years_gained"][n] == near(summary.plan_years_gained - routine.summary.plan_years_gained)


def least_plan(**values):
    result = MODEL.run(MODEL.params(**values), "least_plan")
    return result.params, {name: column[0] for name, column in result.tables["least_plan"].items()}


@pytest.mark.parametrize("values", [{"gap_limit": 0.6}, {"gap_limit": 0.7, "catch_up_year": 2028}])
def test_the_least_plan_is_enough_and_none_nearby_is_with_fewer_doses(values):
    params, least = least_plan(**values, search_ages=False)
    assert least["status"] == "found"
    coverages = {0, *(min(max(round(100 * least["catch_up_coverage"]) + n, 0), 99) for n in range(-6, 7))}
    enough = {}
    for target, coverage in product((0, *range(89, 100)), coverages):
        result = MODEL.run(params.replace(routine_target=target / 100, catch_up_coverage=coverage / 100))
        gap = result.tables["gap"]
        if gap["gap_with_plan"][gap["year"] >= least["from_year"]].max() <= params.gap_limit:
            enough[target / 100, coverage / 100] = result.summary.plan_doses
    assert min(enough, key=enough.get) == (least["routine_target"], least["catch_up_coverage"])
    assert least["doses"] == near(min(enough.values()))


@settings(max_examples=6)
@given(scenarios(), st.floats(0.6, 0.98))
def test_searching_the_ages_finds_the_best_of_searching_each_span_alone(params, share):
    limit = float(np.clip(share * MODEL.run(params).tables["gap"]["gap"][-1], 0.05, 2))
    values = dict(params) | {"gap_limit": limit, "catch_up_from_month": 12, "catch_up_to_month": 60}
    _, least = least_plan(**values)
    alone = [
        least_plan(**values | {"catch_up_from_month": a, "catch_up_to_month": b, "search_ages": False})[1]
        for a, b in combinations(sorted(AGE_LIMITS), 2)
    ]
    enough = [one["doses"] for one in alone if one["status"] != "out-of-reach"]
    assert (least["status"] == "out-of-reach") == (not enough)
    if enough:
        assert least["doses"] <= min(enough) + 1e-6 and least["highest_gap"] <= limit + 1e-12


def test_no_plan_may_be_needed_or_enough():
    _, idle = least_plan()
    assert (idle["status"], idle["doses"], idle["routine_target"]) == ("not-needed", 0, 0)
    _, strongest = least_plan(gap_limit=0.05)
    assert (strongest["status"], strongest["catch_up_coverage"]) == ("out-of-reach", 0.99)
    assert 0.05 < strongest["highest_gap"] < strongest["highest_gap_without"]
