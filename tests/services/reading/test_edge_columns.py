"""Only columns of people become people, and a sensor's rows add up to durations."""

import random
from itertools import combinations
from pathlib import Path

import pytest

from services.reading.importers.edges import read_edges
from services.reading.questions import ImportQuestions, ReadError, Unanswered
from tests.services.reading.files import source, xlsx

CASES = Path(__file__).parent / "cases"


def case(name):
    return (CASES / name).read_text()


def contacts(content, **answers):
    edges = read_edges(source(content), ImportQuestions(answers))
    pairs = zip(edges.source.tolist(), edges.target.tolist(), strict=True)
    return {frozenset((edges.people[a], edges.people[b])) for a, b in pairs}, len(edges.people)


def table(heading, rows, separator=","):
    return "\n".join([*filter(None, [heading]), *(separator.join(map(str, row)) for row in rows)])


def survey(participants):
    draw = random.Random(participants)
    return [
        (person, draw.randrange(90), draw.choice("FM"), draw.randrange(2), draw.randrange(2))
        for person in range(1, participants + 1)
        for _ in range(draw.randrange(1, 9))
    ]


NOT_PEOPLE = {
    "survey": case("survey_contacts.tsv"),
    "survey without headings": table("", survey(12)),
    **{f"Finnish survey of {n}": table("vastaaja,ikä,sukupuoli,koti,työ", survey(n)) for n in (5, 40, 900)},
    "two ages": "part_age,cnt_age\n30,31\n31,30\n5,30\n31,5",
    "numbered diary": table("part_id,cont_id,home,work", [(n // 4 + 1, n + 1, n % 2, 0) for n in range(60)]),
    "long matrix": "from,to,rate\n0-4,0-4,2.1\n0-4,5-19,0.8\n5-19,0-4,0.4\n5-19,65+,0.2",
    "visits": "from,to,room\n08:00,08:20,A\n08:20,09:00,B\n09:00,09:10,A",
    "coverage": "year,coverage\n2001,92\n2002,88\n2003,80",
    "dated cases": "2031-10-06,20\n2031-10-13,70\n2031-10-20,210",
    "coordinates": "51.51 -0.12\n48.85 2.35\n52.52 13.41\n41.9 12.5",
    "roster": "nimi,pituus\nAnn,170\nBob,182\nCleo,165",
    "places": "who,where\nP01,home\nP01,work\nP02,home\nP03,school\nP03,home\nP02,work",
    "line list": table("", [(f"Name {chr(65 + n)}", ("Ely", "Rye")[n % 2]) for n in range(20)]),
    "steps that look like people": table("", [(n // 3, n % 20, (n * 7 + 1) % 20) for n in range(45)]),
    "homes, then members": table(
        "h1,m1,h2,m2", [("AB"[n % 2], n, "AB"[n % 3 % 2], n + 1) for n in range(20)]
    ),
    "part of a matrix": "2.1,0.8,3.2,0.3,0.1\n0.4,7.5,4.1,0.2,0.1\n0.6,1.7,8.3,0.5,0.2",
}


@pytest.mark.parametrize("content", NOT_PEOPLE.values(), ids=NOT_PEOPLE)
def test_columns_that_may_not_be_people_are_asked_about(content):
    with pytest.raises(Unanswered, match="Which column names the first person"):
        contacts(content)


def test_the_question_says_why_and_can_be_answered():
    with pytest.raises(Unanswered, match='"cnt_ age_min" seems to hold ages'):
        contacts(case("survey_contacts.tsv"))
    assert contacts("hoitaja,potilas\n1,501\n1,502\n2,502", first="hoitaja")[1] == 4


@pytest.mark.parametrize(
    "content",
    [
        case("age_matrix.csv"),
        "Contacts a day\n\nage;0-17;18-64;65+\n0-17;7,5;4,1;0,2\n18-64;1,7;8,3;0,5\n65+;0,6;2,9;1,4",
        "0-17,18-64,65+\n75,41,2\n17,83,5\n6,29,14",
        "2.1 0.8 3.2\n0.4 7.5 4.1\n0.6 1.7 8.3",
        "0 3 0 1\n3 0 2 0\n0 2 0 5\n1 0 5 0",
        "Ann,Bob,Cleo,Dan\n0,1,1,0\n1,0,0,0\n1,0,0,1\n0,0,1,0",
        table(",".join(f"V{n}" for n in range(16)), [range(n, n + 16) for n in range(16)]),
        xlsx(Home=[[None, "young", "old"], ["young", 7, 2], ["old", 1, 4]]),
    ],
    ids=range(8),
)
def test_a_matrix_is_called_one(content):
    with pytest.raises(ReadError, match=r"matrix.*list each pair on a row"):
        contacts(content)


PAIRS = [(1, 2), (2, 3), (3, 1), (1, 4), (4, 5), (5, 6), (6, 2)]
PEOPLE = {
    "three weighted rows": ("1 2 5\n2 3 7\n3 1 9", 3),
    "four weighted rows": ("1,2,0.5\n2,3,0.7\n3,1,0.9\n3,4,0.2", 4),
    "numbered in tens": ("10 20 3\n10 30 5\n20 30 1\n30 40 2", 4),
    "household and member": ("1.1,1.2\n1.2,2.1\n2.1,1.1\n2.1,2.2", 4),
    "star": ("0 1 7\n0 2 9\n0 3 8\n0 4 7", 5),
    "staff and patients": ("nurse,patient,ward,minutes\nN1,P1,A,5\nN1,P2,A,9\nN2,P2,B,4", 4),
    "twin headings": ("fecha,Persona 1,Persona 2\n2031-01-04,1,501\n2031-01-04,1,502\n2031-01-05,2,502", 4),
    "unknown headings": (table("origen,destino,lugar", [(a, b, "casa") for a, b in PAIRS]), 6),
    "ego and alter": (table("ego,alter,age", [(a, b + 50, 30) for a, b in PAIRS]), 12),
    "pairs apart": ("Von,Nach\n11,950\n420,17\n983,512", 6),
    "row numbers": (table("No,von,nach", [(n, a, b) for n, (a, b) in enumerate(PAIRS, 1)]), 6),
    "names after a place": (
        "ort,wer,wen\nBus,Ann,Bob\nBus,Bob,Cleo\nBar,Cleo,Ann\nBar,Ann,Dan\nBar,Bob,Dan\nBus,Dan,Cleo",
        4,
    ),
    "ages between": ("name,age,friend,friend age\nAnn,30,Bob,31\nBob,31,Cleo,30\nCleo,30,Ann,30", 3),
    "a column mostly empty": ("wer,wen,notiz\nAnn,Bob,\nBob,Cleo,\nCleo,Ann,kurz\nAnn,Dan,", 4),
    "a title with commas": ("Ward A, May, 2031\nAnn,Bob\nBob,Cleo\nCleo,Ann", 3),
}


@pytest.mark.parametrize(("content", "people"), PEOPLE.values(), ids=PEOPLE)
def test_ordinary_edge_lists_need_no_answer(content, people):
    assert contacts(content)[1] == people


def test_sensor_logs():
    pairs, people = contacts(case("sparse_sensor_log.txt"))
    assert (len(pairs), people) == (6, 4)
    assert contacts(case("sensor_log.txt"), threshold="300") == ({frozenset(("1101", "1102"))}, 6)
    with pytest.raises(ReadError, match=r"the largest is 320\. Lower the threshold"):
        contacts(case("sensor_log.txt"), threshold="321")


LOGS = {
    "time first": ("", lambda t, a, b: (t, a, b)),
    "time last": ("", lambda t, a, b: (a, b, 1_900_000_000 + t)),
    "headed": ("t,i,j", lambda t, a, b: (t, a, b)),
    "with wards": ("", lambda t, a, b: (t, a, b, "AB"[a % 2], "AB"[b % 2])),
    "unknown headings": ("aika,kuka,kenet", lambda t, a, b: (1_900_000_000 + t, a, b)),
    "timestamps": ("", lambda t, a, b: (f"2031-03-01 {t // 3600:02}:{t // 60 % 60:02}:{t % 60:02}", a, b)),
}


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("heading", "row"), LOGS.values(), ids=LOGS)
def test_a_logs_rows_add_up_to_durations(heading, row, seed):
    draw = random.Random(seed)
    step, pairs = draw.choice((10, 20, 300)), list(combinations(range(101, draw.randrange(105, 112)), 2))
    ticks = {pair: draw.sample(range(1, 30), draw.randrange(1, 12)) for pair in pairs}
    moments = sorted((step * tick, *pair) for pair in pairs for tick in ticks[pair])
    # Some moments are logged by both sensors.
    moments = sorted(moments + [(t, b, a) for t, a, b in moments[::5]])
    found, _ = contacts(table(heading, [row(*moment) for moment in moments]), threshold=str(5 * step))
    assert found == {frozenset(map(str, pair)) for pair in pairs if len(ticks[pair]) >= 5}


def test_a_log_saved_by_a_spreadsheet_or_with_a_time_missing():
    rows = [line.split("\t") for line in case("sensor_log.txt").splitlines()]
    rows = [[f"{time}.0", *rest] for time, *rest in rows]
    assert len(contacts(table("", rows), threshold="300")[0]) == 1
    rows[3][0] = rows[4][0] = "NA"
    assert len(contacts(table("", rows), threshold="320")[0]) == 1


def test_durations_in_order_are_not_a_clock():
    assert len(contacts("1 2 20\n2 3 40\n3 1 60\n1 4 400", threshold="60")[0]) == 2


def test_one_column_is_refused_even_if_it_is_said_to_have_no_headings():
    with pytest.raises(ReadError, match="No row has two cells"):
        read_edges(source("Ann\nBob"), ImportQuestions({"headings": "0"}))
