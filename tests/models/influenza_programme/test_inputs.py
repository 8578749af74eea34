"""What a country must give, what stays behind when it changes, and the messages for what cannot be used."""

import csv
from urllib.parse import parse_qs

import orjson
import pytest

import herdwise
from models.core import ParameterError
from models.influenza_programme import MODEL
from models.influenza_programme.parameters import UPTAKES
from services.scenarios.scenario import from_query, parse_scenario

KENYA = {"country": "Kenya", "income": 2100, **dict(zip(UPTAKES, (0.08, 0.06, 0.07, 0.1, 0.15), strict=True))}
SHILLINGS = {"currency": "KES", "exchange_rate": 130}


def problems(work):
    with pytest.raises(ParameterError) as raised:
        work()
    return raised.value.problems


def opened(query):
    scenario, unread = from_query(MODEL.name, parse_qs(query))
    assert unread == {}
    return scenario


@pytest.mark.parametrize(
    "ask",
    [
        lambda: MODEL.params(country="KEN"),
        lambda: MODEL.params("modest", country="kenya"),
        lambda: MODEL.params().replace(country="KEN"),
        lambda: MODEL.params(**KENYA | {"country": "Japan"}).replace(country="KEN"),
        lambda: opened("v=1&country=KEN").params(),
        lambda: MODEL.params(**dict(MODEL.params()) | {"country": "KEN"}),
    ],
)
def test_another_country_never_gets_the_last_ones_figures(ask):
    found = problems(ask)
    assert set(found) == {*UPTAKES, "income"}
    assert all("for Kenya" in message for message in found.values())


def test_sums_stay_behind_with_their_currency_and_a_budget_with_its_country():
    kenya = MODEL.params("modest", **KENYA)
    assert (kenya.payment, kenya.budget) == (10, None)
    assert list(problems(lambda: kenya.replace(currency="KES"))) == ["exchange_rate"]
    local = kenya.replace(**SHILLINGS)
    assert (local.payment, local.prices()["dose_price"], local.uptake) == (0, 34 * 130, kenya.uptake)
    home = local.replace(payment=200, dose_price=900).replace(country="USA")
    assert home == MODEL.params(payment_ages="65+", reminder_ages="0-4,5-19")


@pytest.mark.parametrize(
    ("values", "field", "words"),
    [
        ({"uptake_5_19": 0}, "uptake_5_19", "none can raise 0% at ages 5–19"),
        ({"uptake_65_plus": 1}, "uptake_65_plus", "nobody aged 65+ is left to persuade"),
        ({"ill_share": 0.25}, "ill_share", "with an R of 1.28, at most 19.4% of people can fall ill"),
        ({"reminder_ages": "5-18"}, "reminder_ages", "any of 0-4, 5-19, 20-49, 50-64, 65+"),
        ({"reminder_ages": [5]}, "reminder_ages", "is not allowed"),
    ],
)
def test_what_cannot_be_used_is_named_with_its_cause(values, field, words):
    found = problems(lambda: MODEL.params(**values))
    assert list(found) == [field]
    assert words in found[field]


def test_the_most_illness_that_the_message_allows_is_allowed():
    assert 0.99 < herdwise.solve(MODEL.name, ill_share=0.194).summary.susceptible <= 1


@pytest.mark.parametrize("model", [MODEL.name, "influenza-by-age"])
@pytest.mark.parametrize("name", ["England", "Scotland", "wales"])
def test_a_part_of_the_united_kingdom_suggests_it_alone(model, name):
    assert "did you mean United Kingdom? " in problems(lambda: herdwise.solve(model, country=name))["country"]


@pytest.mark.parametrize("given", ["65+,0-4", "0–4, 65 ", '["0-4", "65+"]', ("65+", "0-4", "0-4")])
def test_ages_are_read_in_any_usual_form(given):
    assert MODEL.params(reminder_ages=given).reminder_ages == ("0-4", "65+")


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"payment_ages": [], "reminder_ages": "all"},
        {"country": "KEN"},
        KENYA | SHILLINGS | {"payment": 200, "budget": 1e9, "payment_ages": "65+"},
        # Figures that happen to equal the American defaults must still be in the link.
        KENYA | {"uptake_65_plus": 0.69, "income": 80_000, "currency": "EUR", "exchange_rate": 1},
    ],
)
def test_a_link_reopens_its_scenario_and_its_baseline(values):
    scenario = parse_scenario({"model": MODEL.name, "params": values, "baseline": {"params": KENYA}})
    assert opened(scenario.query()) == scenario


def test_only_a_bare_link_opens_on_the_modest_plan():
    assert opened("").params() == opened("view=value").params() == MODEL.params("modest")
    assert not opened("v=1").params().has_plan
    assert opened("school_clinics=true").params() == MODEL.params("school-clinics")


@pytest.mark.parametrize(
    ("values", "codes"),
    [
        ({"payment": 25}, []),
        ({"payment": 150}, ["untested-payment"]),
        ({"uptake_0_4": 0.01, "reminder_ages": "0-4"}, ["low-uptake"]),
        ({"uptake_0_4": 0.01, "reminder_ages": "65+"}, []),
        ({"payment": 100, "efficacy": 0.7}, ["flu-stopped"]),
        (KENYA, ["american-values"]),
        (
            KENYA
            | {"dose_price": 5, "reminder_price": 0.05, "school_price": 1, "ill_share": 0.1}
            | {f"deaths_{ages}": 50 for ages in ("0_4", "5_17", "18_49", "50_64", "65_plus")},
            [],
        ),
    ],
)
def test_a_warning_comes_only_where_it_holds(values, codes):
    assert list(herdwise.solve(MODEL.name, **values).diagnostics.warning_codes) == codes


def test_the_command_line_takes_a_plan_for_another_country(capfd):
    settings = [f"{name}={value}" for name, value in KENYA.items()] + ["reminder_ages=0-4,65+"]
    assert herdwise.main(["solve", MODEL.name, *settings, "--format", "json"]) == 0
    printed = orjson.loads(capfd.readouterr().out)
    expected = herdwise.solve(MODEL.name, **KENYA, reminder_ages=["0-4", "65+"]).summary.deaths_averted
    assert (printed["params"]["reminder_ages"], printed["summary"]["deaths_averted"]) == (
        ["0-4", "65+"],
        expected,
    )
    assert herdwise.main(["solve", MODEL.name, "country=Kenya"]) == 2
    assert "give the GDP per person for Kenya" in capfd.readouterr().err


def test_a_download_does_not_credit_another_countrys_uptake_to_the_cdc(capfd):
    pairs = [f"{name}={value}" for name, value in KENYA.items()]
    assert herdwise.main(["solve", MODEL.name, *pairs, "--format", "csv", "--table", "parameters"]) == 0
    sources = {row["key"]: row["source"] for row in csv.DictReader(capfd.readouterr().out.splitlines())}
    assert {sources[name] for name in KENYA} == {"set for this scenario"}
    assert sources["deaths_65_plus"].startswith("CDC")
