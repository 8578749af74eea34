"""Contact matrices as socialmixr, finalsize and Prem and others save them."""

import csv
import io
from argparse import Namespace

import numpy as np
import pytest

from models.countries import contact_matrix
from models.influenza_by_age.mixing import mixing_in
from models.influenza_by_age.own_data import AgePopulation, ContactMatrix
from services.commands.common import read_scenario
from services.reading.questions import ImportQuestions, ReadError, Unanswered
from services.reports import exports
from services.scenarios.scenario import parse_scenario
from tests.services.reading.files import imported, xlsx

PEOPLE = np.array([6_000, 15_000, 60_000, 19_000])
POPULATION = {"population": {"lower_ages": [0, 5, 18, 65], "people": PEOPLE.tolist()}}
# Made up, and reciprocal among PEOPLE to within a tenth.
CONTACTS = np.array(
    [[1.9, 0.8, 4.1, 0.25], [0.3, 7.9, 5.5, 0.4], [0.4, 1.4, 9.2, 0.9], [0.08, 0.3, 2.8, 1.7]]
)
ROWS = CONTACTS.tolist()
LABELS = ["[0,5)", "[5,18)", "[18,65)", "65+"]
MANGLED = ["X.0.5.", "X.5.18.", "X.18.65.", "X.65.Inf."]
PLAIN = ["0-4", "5-17", "18-64", "65+"]


def table(*rows, separator=","):
    file = io.StringIO()
    csv.writer(file, delimiter=separator).writerows(rows)
    return file.getvalue()


def beside(names, rows=ROWS):
    return [[name, *row] for name, row in zip(names, rows, strict=True)]


def square(rows=ROWS):
    return table(["", *LABELS], *beside(LABELS, rows))


def pairs(labels=LABELS, values=CONTACTS):
    return [[labels[row], labels[column], values[row, column]] for column, row in np.ndindex(values.shape)]


def read(content, params=POPULATION, **answers):
    return imported(ContactMatrix, content, questions=ImportQuestions(answers, params=params))


LAYOUTS = {
    "write.csv": square(),
    "write.csv2": table(
        ["", *LABELS], *beside(LABELS, [[str(v).replace(".", ",") for v in r] for r in ROWS]), separator=";"
    ),
    "no row names": table(LABELS, *ROWS),
    "numbered rows": table(["", *LABELS], *beside("1234")),
    "write.table": table(LABELS, *beside(LABELS), separator="\t"),
    "printed by R": "$matrix\n         contact.age.group\n"
    + table(["age.group", *LABELS], *beside(LABELS), separator=" "),
    "printed by R, no row names": table(LABELS, *beside(["[1,]", "[2,]", "[3,]", "[4,]"]), separator=" "),
    "no quotation marks": square().replace('"', ""),
    "mangled": table(["X", *MANGLED], *beside(LABELS)),
    "mangled, no row names": table(MANGLED, *ROWS),
    "row names only": table(["", "V1", "V2", "V3", "V4"], *beside(PLAIN)),
    "youngest ages": table(["age", 0, 5, 18, 65], *beside([0, 5, 18, 65])),
    "oldest row first": table(["", *PLAIN], *beside(PLAIN)[::-1]),
    "totals": table(
        ["Survey of 2006"],
        [],
        ["", *PLAIN, "Total"],
        *([*row, sum(row[1:])] for row in beside(PLAIN)),
        ["Total", *CONTACTS.sum(axis=0), ""],
        [],
        ["Source: our survey"],
    ),
    "unknown ages kept": table(
        ["", *LABELS, "NA"], *([*row, 0.1] for row in beside(LABELS)), ["NA", *[1] * 5]
    ),
    "long": table(["age.group", "contact.age.group", "contacts"], *pairs()),
    "long, numbered": table(["", "Var1", "Var2", "Freq"], *beside(range(1, 17), pairs())),
    "long, contact first": table(["contact_age", "part_age", "m"], *pairs(PLAIN, CONTACTS.T)),
    "long, youngest ages": table(["i", "j", "m"], *pairs([0, 5, 18, 65])),
    "long, no headings": table(*pairs(PLAIN)),
    "transposed": square(CONTACTS.T.tolist()),
    "no labels": table(*ROWS),
    "no labels, from R": table(["", "V1", "V2", "V3", "V4"], *beside("1234")),
    "no labels, from pandas": table(["", 0, 1, 2, 3], *beside(range(4))),
    "no labels, from NumPy": table(*([f"{value:.18e}" for value in row] for row in ROWS), separator=" "),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_contacts(layout):
    matrix = read(LAYOUTS[layout])
    assert matrix.lower_ages == (0, 5, 18, 65)
    assert matrix.per_person(PEOPLE).tolist() == ROWS


def test_prems_sheets_with_and_without_headings():
    kenya, peru = contact_matrix("KEN"), contact_matrix("PER")
    book = xlsx(Kenya=[[f"X{n}" for n in range(1, 17)], *kenya.tolist()], Peru=peru.tolist())
    for country, contacts in (("KEN", kenya), ("PER", peru)):
        matrix = read(book, {"country": country})
        assert (matrix.lower_ages, matrix.rows) == (tuple(range(0, 76, 5)), "participants")
        assert np.allclose(matrix.contacts, contacts)
    with pytest.raises(Unanswered, match="Sheet"):
        read(book, {})


def test_a_matrix_is_not_turned_to_suit_the_wrong_country():
    """Nigeria's contacts are nearer reciprocal among Japan's people when they are transposed."""
    content = table(*contact_matrix("NGA").tolist())
    with pytest.raises(Unanswered, match=r"Neither the headings nor .*Japan"):
        read(content, {"country": "JPN"})
    with pytest.raises(Unanswered):
        read(table(*contact_matrix("NGA").T.tolist()), {"country": "JPN"})
    assert read(content, {"country": "JPN"}, rows="participants").rows == "participants"


def test_the_user_can_turn_the_matrix_and_is_asked_if_headings_and_people_disagree():
    assert read(square(), rows="contacts").per_person(PEOPLE).tolist() == CONTACTS.T.tolist()
    with pytest.raises(Unanswered, match="The headings and your population give different answers"):
        read(table(["age.group", "contact.age.group", "contacts"], *pairs(values=CONTACTS.T)))


def test_finalsizes_rates_per_pair_and_totals_give_contacts_per_person():
    totals = PEOPLE[:, None] * CONTACTS
    totals = (totals + totals.T) / 2
    for values, entries in ((totals / np.outer(PEOPLE, PEOPLE), "per-pair"), (totals, "total")):
        matrix = read(square(values.tolist()))
        assert matrix.entries == entries
        assert np.allclose(matrix.per_person(PEOPLE), totals / PEOPLE[:, None], rtol=1e-4)
    with pytest.raises(Unanswered, match="symmetric"):
        read(square((CONTACTS + CONTACTS.T).tolist()))


def test_single_years_with_and_without_labels():
    values = np.random.default_rng(1).uniform(0, 0.3, (85, 85)).round(4).tolist()
    for content in (table(*values), table(["", *range(85)], *beside(range(85), values))):
        matrix = read(content, rows="participants")
        assert matrix.lower_ages == tuple(range(85))
        assert list(map(list, matrix.contacts)) == values


def test_settings_and_countries_are_asked_about():
    shares = {"home": 0.45, "work": 0.3, "other": 0.25}

    def long(settings):
        rows = (
            [code, name, *row]
            for code in ("KEN", "PER")
            for name, share in settings.items()
            for row in pairs(PLAIN, share * CONTACTS)
        )
        return table(
            ["iso3c", "location_contact", "age_contactor", "age_cotactee", "mean_number_of_contacts"], *rows
        )

    with pytest.raises(Unanswered, match="iso3c"):
        read(long(shares))
    peru = {"country": "PER"} | POPULATION
    with pytest.raises(Unanswered, match="location_contact"):
        read(long(shares), peru)
    assert np.allclose(read(long(shares), peru, **{"row:location_contact": "(sum)"}).contacts, CONTACTS)
    matrix = read(long(shares | {"all": 1}), peru)
    assert matrix.name == "figures (PER, all)"
    assert np.allclose(matrix.contacts, CONTACTS)


def test_matrices_one_below_another_are_asked_about():
    content = "Home\n" + square() + "\nWork\n" + square((2 * CONTACTS).tolist())
    with pytest.raises(Unanswered, match="more than one matrix"):
        read(content)
    assert np.allclose(read(content, **{"row:Table": "Work from row 10"}).contacts, 2 * CONTACTS)
    assert np.allclose(read(content, **{"row:Table": "(sum)"}).contacts, 3 * CONTACTS)


def changed(value):
    return square([ROWS[0], [0.3, 7.9, value, 0.4], *ROWS[2:]])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (table(["", *LABELS], *beside(LABELS)[:3]), "not square.* 65\\+ has no row"),
        (table(LABELS, *ROWS[:3]), "not square: it has 3 rows and 4 columns"),
        (table(*(row[:3] for row in ROWS)), "not square: it has 4 rows and 3 columns"),
        (changed(-1), 'row 3, column D, "-1" for ages 5-17 with 18-64 is negative'),
        (changed("many"), '"many" for ages 5-17 with 18-64 is not a number'),
        (changed("NA"), "no figure for ages 5-17 with 18-64"),
        (square([*ROWS[:3], ["NA"] * 4]), "no figures for ages 65\\+.*age.limits"),
        (table(["a", "b", "n"], *pairs()[:-1]), "no figure for ages 65\\+ with 65\\+"),
        (",18-64,65+\n18-64,5,1\n65+,2,3", "nothing for ages 0-17"),
        (",0-17,18-64\n0-17,5,1\n18-64,2,3", "ends at age 64"),
        ("1.5,2\n3,4.5", "has 2 groups but does not name their ages"),
        ("age,people\n0-17,5000\n18+,9000", "looks like a population"),
    ],
)
def test_a_fault_is_named(content, message):
    with pytest.raises(ReadError, match=message):
        read(content)


def test_each_way_on_works():
    assert read(changed("NA"), gaps="zero", rows="participants").contacts[1][2] == 0
    assert read("1.5,2\n3,4.5", ages="0, 40", rows="participants").lower_ages == (0, 40)
    assert read(",0-17,18-64\n0-17,5,1\n18-64,2,3", oldest="yes", rows="participants").labels == [
        "0-17",
        "18+",
    ]


def test_the_command_reads_the_population_first_and_orients_the_matrix_by_it(tmp_path, capsys):
    (matrix := tmp_path / "matrix.csv").write_text(LAYOUTS["no labels"])
    (people := tmp_path / "people.csv").write_text(table(["age", "people"], *zip(PLAIN, PEOPLE, strict=True)))
    words = [f"contacts={matrix}", f"population={people}"]
    arguments = Namespace(model="influenza-by-age", values=words, scenario=None, preset=None)
    params = read_scenario(arguments).params()
    assert params.contacts.lower_ages == params.population.lower_ages == (0, 5, 18, 65)
    assert "better this way round in your population" in capsys.readouterr().err


def test_a_download_gives_back_its_people_and_contacts():
    scenario = parse_scenario({"model": "influenza-by-age", "params": {"country": "KEN"}})
    result = scenario.model.run(scenario.params(), "contacts")
    content, mixing = exports.to_csv(scenario, result), mixing_in("KEN")
    assert np.allclose(imported(AgePopulation, content, {"sheet": "ages"}).people, mixing.people)
    assert np.allclose(
        read(content, {"country": "KEN"}).per_person(mixing.people), mixing.contacts, rtol=1e-4
    )
