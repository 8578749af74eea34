"""Places in the reader's language: they are found and shown in it, and stored the same for everyone."""

from datetime import date
from urllib.parse import parse_qs

import pytest

from models.countries import country_names, find_country
from models.immunity import MODEL
from models.immunity.places import place_key
from models.immunity.stored_words import TYPED, UNICEF_CREDIT, in_english, shown_source
from models.language import speaking
from services.datasets.changes import ChangeRequest, change_place
from tests.services.datasets.test_ranking import BODY, RANKING, place
from views.immunity import games, words

ROWS = [{"year": year, "first_dose": 0.8} for year in range(2019, 2025)]


def typed_as(name):
    request = ChangeRequest(params={}, action={"kind": "figures", "name": name, "rows": ROWS})
    return change_place(request, [], date(2025, 1, 1))


@pytest.mark.parametrize("locale", ["fr", "es", "es_MX", "sw", "vi"])
def test_every_country_is_found_by_the_name_that_the_list_shows_and_by_its_code(locale):
    with speaking(locale):
        for code, name in country_names().items():
            assert place_key(str(name)) == place_key(code) == code


def test_a_name_in_a_file_means_the_same_in_every_language():
    with speaking("es"):
        assert (place_key("Granada"), find_country("Granada")) == ("GRD", None)


@pytest.mark.parametrize(
    ("model", "name", "country"),
    [
        ("immunity", "angleterre", "england"),
        ("immunity", "Allem", "DEU"),
        ("influenza-by-age", "zelande", "NZL"),
        ("influenza-programme", "d'ivoire", "CIV"),
        ("immunity", "Corée", None),
    ],
)
def test_a_part_of_a_name_finds_the_only_country_that_has_it(site, model, name, country):
    with speaking("fr"):
        reply = site().get("/_herdwise/places/find", query_string={"model": model, "name": name}).json
    assert reply.get("country") == country
    assert country or ("Corée du Nord" in reply["error"] and "Corée du Sud" in reply["error"])


@pytest.mark.parametrize(("french", "english"), [("Roumanie", "Romania"), ("", ""), ("Kolda", "Kolda")])
def test_typed_figures_are_stored_alike_in_every_language(french, english):
    with speaking("fr"):
        reply = typed_as(french)
    assert reply == typed_as(english)


def test_our_own_credits_are_translated_and_a_users_are_not():
    fetched = in_english(UNICEF_CREDIT.filled(day="2025-07-03"))
    stored = f"{fetched}; Coverage; {in_english(TYPED)}"
    with speaking("fr"):
        ours, theirs, typed = shown_source(stored).split("; ")
    assert ours.endswith("3 juillet 2025") and theirs == "Coverage" and typed != TYPED
    assert shown_source(stored) == stored


def test_the_ranking_translates_countries_but_not_districts_or_its_csv(site):
    places = [place("Georgia", {2024: 0.9}, country="GEO"), place("Georgia", {2024: 0.9})]
    body = BODY | {"collection": {"places": places}}
    with speaking("fr"):
        assert [row["name"] for row in site().post(RANKING, json=body).json["rows"]] == ["Géorgie", "Georgia"]
        table = site().post(f"{RANKING}?format=csv", json=body).data
    assert table == site().post(f"{RANKING}?format=csv", json=body).data


def test_links_to_the_games_differ_only_in_the_scenarios_name():
    result = MODEL.run(MODEL.params())
    for query in (games.scare_fit_query, games.childhood_query):
        english = parse_qs(query(result))
        with speaking("fr"):
            assert words.place(result) == "Angleterre"
            french = parse_qs(query(result))
        assert french.pop("name")[0].startswith("Angleterre") and english.pop("name")[0].startswith("England")
        assert french == english
