from collections import defaultdict

import pytest

from models.core.examples import example_rows
from models.countries import country_in_title, find_country, names

KNOWN = {
    "former": {
        **{"Swaziland": "SWZ", "Turkey": "TUR", "Burma": "MMR", "Zaire": "COD", "Macedonia": "MKD"},
        **{"Cape Verde": "CPV", "East Timor": "TLS", "Libyan Arab Jamahiriya": "LBY"},
        "The former Yugoslav Republic of Macedonia": "MKD",
    },
    "inverted": {
        **{"Korea, South": "KOR", "Korea (North)": "PRK", "Sudan, South": "SSD", "Guinea, Equatorial": "GNQ"},
        **{"Congo, Democratic Republic of the": "COD", "Congo, Republic of the": "COG", "Niger (the)": "NER"},
    },
    "foreign": {
        **{"Deutschland": "DEU", "Allemagne": "DEU", "Côte d'Ivoire": "CIV", "Corée du Sud": "KOR"},
        **{"日本": "JPN", "Россия": "RUS", "Нигер": "NER", "Нигерия": "NGA", "مصر": "EGY", "भारत": "IND"},
        **{"RDC": "COD", "Suomi": "FIN", "Österreich": "AUT"},
    },
    "WHO, UNICEF and the World Bank": {
        **{"Bahamas, The": "BHS", "Gambia, The": "GMB", "Congo, Dem. Rep.": "COD", "Congo, Rep.": "COG"},
        **{"Egypt, Arab Rep.": "EGY", "Yemen, Rep.": "YEM", "Lao PDR": "LAO", "Venezuela, RB": "VEN"},
        **{"Hong Kong SAR, China": "HKG", "Macao SAR, China": "MAC", "State of Palestine": "PSE"},
        **{"Iran (Islamic Republic of)": "IRN", "Iran, Islamic Rep.": "IRN", "Somalie": "SOM"},
        **{"Republic of Korea": "KOR", "Korea, Rep.": "KOR", "Korea, Dem. People's Rep.": "PRK"},
        **{"St. Lucia": "LCA", "St. Kitts and Nevis": "KNA", "St. Vincent and the Grenadines": "VCT"},
        **{"Bolivia (Plurinational State of)": "BOL", "Venezuela (Bolivarian Republic of)": "VEN"},
        **{"Micronesia (Federated States of)": "FSM", "Netherlands (Kingdom of the)": "NLD"},
    },
}
UNKNOWN = {
    "ambiguous": "Korea|Corée|Kongo|Конго|Republic of China|Granada|عمان",
    "defunct": "USSR|Soviet Union|Yugoslavia|Czechoslovakia|Serbia and Montenegro|Yemen Arab Republic",
    "regions": "Micronésie|Mikronesien|Southern Africa|Central Africa|South America|Amérique",
    "parts": "England|Scotland|Zanzibar|Tobago|Tunis|Kinshasa|Niger State|State of Mexico|Western Macedonia",
    "other territories": "Kosovo|American Samoa|South Georgia|French Guiana|Northern Cyprus",
    "words": "Island|Russian|Central African|Car|Ira|The|Republic|South",
}


@pytest.mark.parametrize(("name", "code"), [pair for kind in KNOWN.values() for pair in kind.items()])
def test_a_country_is_found_by_its_other_names(name, code):
    assert find_country(name.upper(), codes=False) == country_in_title(f"{name}, MCV1") == code


@pytest.mark.parametrize("name", [name for kind in UNKNOWN.values() for name in kind.split("|")])
def test_what_is_not_one_present_country_is_not_found(name):
    assert (find_country(name, codes=False), country_in_title(f"{name}, MCV1")) == (None, None)


def test_no_name_in_any_word_order_belongs_to_two_countries():
    owners = defaultdict(set)
    for row in example_rows(names.NAMES_FILE) + example_rows(names.OTHER_NAMES_FILE):
        texts = "|".join(row.get(column, "") for column in ("name", "aliases", "names")).split("|")
        for text in filter(None, texts):
            owners[names.name_key(names.normalise_name(text))].add(row["iso3"])
            assert find_country(text) == row["iso3"], text
    assert "" not in owners
    assert {key: codes for key, codes in owners.items() if len(codes) > 1} == {}


@pytest.mark.parametrize(
    ("title", "code"),
    [
        ("swaziland_mcv1_2024.csv", "SWZ"),
        ("Congo, Dem. Rep., Kinshasa", "COD"),
        ("Sudan, South, Darfur", "SDN"),
        ("Korea, North, Jeolla", None),
        ("Macedonia, Greece", "GRC"),
        ("Macedonia, GRC", "GRC"),
    ],
)
def test_another_name_in_a_title_yields_to_a_usual_one_unless_it_holds_it(title, code):
    assert country_in_title(title) == code


def test_the_other_names_are_read_only_after_a_miss():
    names._codes_by_key.cache_clear()
    assert (find_country("Romania"), find_country("ROU")) == ("ROU", "ROU")
    assert names._codes_by_key.cache_info().misses == 0
    assert (find_country("Hackney"), find_country("Leeds")) == (None, None)
    assert names._codes_by_key.cache_info().misses == 1
