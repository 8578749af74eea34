import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from models.core import ParameterError
from models.immunity import MODEL
from services.reading.datasets import from_file
from services.reading.formats.source import Source
from services.reading.importers.places import read_places
from services.reading.questions import ImportQuestions, ReadError, Unanswered
from tests.outside import outside
from tests.services.reading.files import source, xlsx


def read(content, file="figures.csv", **answers):
    """Each place's country, and its latest first dose, second dose and births."""
    parts = {"first_dose": "coverage", "second_dose": "coverage", "births": "births"}
    return {
        one["name"]: (one["country"], *(one[part] and one[part][key][-1] for part, key in parts.items()))
        for one in read_places(source(content, file), ImportQuestions(answers))["places"]
    }


def sheet(vaccine, value):
    rows = (["ECAR", "ROU", "Romania"], ["EAPR", "MMR", "Myanmar"])
    return [["region", "iso3", "country", "vaccine", 2024, 2023], *([*r, vaccine, value, 50] for r in rows)]


WORKBOOK = xlsx(DTP1=sheet("DTP1", 99), MCV1=sheet("MCV1", 80), MCV2=sheet("MCV2", 60))
PORTAL = "GROUP,CODE,NAME,YEAR,ANTIGEN,COVERAGE_CATEGORY,TARGET_NUMBER,DOSES,COVERAGE\n" + "\n".join(
    f"COUNTRIES,{place},{year},{antigen},{kind},1000,900,{value + extra}"
    for place in ("ROU,Romania", "MMR,Myanmar")
    for year in (2023, 2024)
    for antigen, value in (("DTPCV1", 99), ("MCV1", 80), ("MCV2", 60))
    for kind, extra in (("ADMIN", 30), ("WUENIC", 0))
)


@pytest.mark.parametrize("content", [WORKBOOK, PORTAL], ids=["workbook", "portal"])
def test_one_file_gives_both_doses_of_each_country(content):
    assert read(content) == {"Romania": ("ROU", 0.8, 0.6, None), "Myanmar": ("MMR", 0.8, 0.6, None)}


@pytest.mark.parametrize(
    "content",
    [
        "district,year,first dose,second dose,births\nNorth,2024,90,80,500\nSouth,2024,70,,900",
        "District;Year;MMR1 24 months;MMR2;Live births\nNorth;2024;0,9;0,8;500\nSouth;2024;0,7;;900",
        "district,year,dose,coverage,births\nNorth,2024,1,90,500\nNorth,2024,2,80,500\nSouth,2024,1,70,900",
        "district,vaccine,2023,2024,births\nNorth,MR1,9,90,500\nNorth,MR2,9,80,500\nSouth,MR1,9,70,900",
        "area,indicator,2023,2024\nNorth,MCV1,9,90\nNorth,MCV2,9,80\nNorth,Births,9,500\nSouth,MCV1,9,70\n"
        "South,Births,9,900\nTotal,MCV1,9,77",
    ],
)
def test_a_ministrys_file_in_any_shape(content):
    assert read(content) == {"North": ("other", 0.9, 0.8, 500), "South": ("other", 0.7, None, 900)}


def test_regions_and_namesakes_are_not_countries():
    def countries(heading, *names, **answers):
        found = read(f"{heading},year,MCV1\n" + "\n".join(f"{name},2024,90" for name in names), **answers)
        return {name: values[0] for name, values in found.items()}

    assert countries("entity", "Peru", "Georgia", "Africa") == {
        "Peru": "PER",
        "Georgia": "GEO",
        "Africa": "other",
    }
    assert countries("state", "Georgia", "Ohio")["Georgia"] == "other"
    assert countries("name", "Georgia", "Ohio", "Iowa", "Utah", "Maine")["Georgia"] == "other"
    assert countries("district,code", "Marion,MAR", "Perry,PER") == {"Marion": "other", "Perry": "other"}
    assert list(countries("iso3,country", "ROU,Romania", "PER,Peru", "Total,")) == ["Romania", "Peru"]
    twins = countries("province,district", "A,Central", "B,Central", "A,Hill", "B,Lake")
    assert list(twins) == ["Central (A)", "Central (B)", "Hill", "Lake"]
    with pytest.raises(Unanswered, match="countries, or districts"):
        countries("name", "Georgia", "Ohio")


def test_one_place_and_places_across():
    table = "year,coverage\n2023,91\n2024,88"
    assert read(table, name="Cluj") == {"Cluj": ("other", 0.88, None, None)}
    assert read(table, "romania_mcv1.csv") == {"Romania": ("ROU", 0.88, None, None)}
    assert list(read("year,North,South\n2023,91,70\n2024,88,71")) == ["North", "South"]


@pytest.mark.parametrize(
    ("content", "file"),
    [
        ("district,year,DTP1\nNorth,2024,90", "a.csv"),
        ("district,year,MCV2\nNorth,2024,90", "a.csv"),
        ("district,year,Quinvaxem first dose\nNorth,2024,90", "a.csv"),
        ("district,year,measles cases\nNorth,2024,90", "a.csv"),
        ("district,year,coverage\nNorth,2024,90", "polio.csv"),
        ("district,year,MMR at 2 years,MMR at 5 years\nNorth,2024,90,93", "a.csv"),
        ("district,year,MCV1,MCV2 survey,MCV2 admin\nNorth,2024,90,80,70", "a.csv"),
        ("district,year,sex,MCV1\nNorth,2024,F,90\nNorth,2024,M,80", "a.csv"),
        ("district,year,MCV1\nNorth,2024,104", "a.csv"),
        ("district,year,MCV1\nNorth,2024,90\nSouth,2024,0.8", "a.csv"),
    ],
)
def test_what_is_unclear_is_asked(content, file):
    with pytest.raises(Unanswered):
        read(content, file)


def test_each_parameter_takes_a_file(tmp_path):
    (book := tmp_path / "book.xlsx").write_bytes(WORKBOOK)
    for parameter, latest in (("first_dose", 0.8), ("second_dose", 0.6)):
        found = from_file(MODEL, parameter, f"{book}#row:country=Romania")
        assert (found["name"], found["coverage"]) == ("Romania", [0.5, latest])
    for other in ("DTP1", "MCV2"):
        with pytest.raises(ParameterError, match="does not seem to be the first measles dose"):
            from_file(MODEL, "first_dose", f"{book}#sheet={other}#row:country=Romania")
    (table := tmp_path / "a.csv").write_text("year,coverage,Births (thousands)\n2023,90,5.2\n2024,88,5")
    assert from_file(MODEL, "births", table)["births"] == [5200, 5000]
    assert from_file(MODEL, "first_dose", table)["coverage"] == [0.9, 0.88]
    table.write_text("year,Measles (%)\n2023,90\n2024,88")
    with pytest.raises(ParameterError, match="does not seem to be the second measles dose"):
        from_file(MODEL, "second_dose", table)


@pytest.mark.parametrize(
    ("file", "country", "year", "share", "countries", "seconds"),
    [
        ("unicef_wuenic_2024.xlsx", "ROU", 2024, 0.78, 194, 190),
        ("unicef_sdmx_reply.csv", "BRA", 2017, 0.87, 2, 0),
        ("owid_coverage.csv", "UKR", 2016, 0.42, 194, 189),
        ("who_gho_measles.csv", "WSM", 2018, 0.31, 194, 0),
        ("world_bank_measles.csv", "GBR", 2003, 0.82, 193, 0),
    ],
)
def test_real_downloads_need_no_answer(file, country, year, share, countries, seconds):
    places = read_places(Source.from_path(outside(f"downloads/{file}")), ImportQuestions())["places"]
    found = {one["country"]: one["first_dose"] for one in places if one["country"] != "other"}
    assert (len(found), sum(bool(one["second_dose"]) for one in places)) == (countries, seconds)
    assert found[country]["coverage"][found[country]["year"].index(year)] == share
    for code, series in found.items():
        assert MODEL.params(country=code, first_dose=series, births_per_year=1000).place == code


CELLS = ["district", "country", "code", "year", "vaccine", "MCV1", "MCV2", "births", "Peru", "Total", "North"]
CELLS += ["2023", "2024", "90", "0.5", "0", "-3", "1200", "", "n/a"]
STARTS = ["", "district,year,MCV1,births\nNorth,2022,80,5\n", "country,vaccine,2023,2024\nPeru,MCV1,80,70\n"]


@settings(max_examples=200)
@given(
    st.sampled_from(STARTS), st.lists(st.lists(st.sampled_from(CELLS), min_size=3, max_size=4), max_size=6)
)
def test_any_table_gives_places_that_the_model_takes_or_a_message(start, rows):
    file, answers = source(start + "\n".join(map(",".join, rows))), {}
    for _ in range(15):
        questions = ImportQuestions(answers)
        try:
            places = read_places(file, questions)["places"]
        except Unanswered:
            answers |= {question.key: next(iter(question.options)) for question in questions.unanswered()}
            continue
        except ReadError as error:
            assert str(error).endswith(".")
            return
        for one in places:
            series = {key: one[key] for key in ("first_dose", "second_dose", "births") if one[key]}
            assert "first_dose" in MODEL.parameters.parse_each(series | {"country": one["country"]})
        return
