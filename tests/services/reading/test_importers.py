from datetime import date, timedelta

import pytest

from models.network.contacts import ContactList
from models.scare.series import ScareSeries
from models.uptake.series import IncidenceSeries, UptakeSeries
from services.reading.questions import ImportQuestions, ReadError, Unanswered
from tests.services.reading.files import imported, xlsx

SHARES, CASES = (0.92, 0.88, 0.8, 0.85), (10, 1200, 340, 0)
COVERAGE = "year,coverage\n2001,92\n2002,88\n2003,80\n2004,85"


def coverage(values, heading="coverage", **answers):
    rows = (f"{2001 + index},{value}" for index, value in enumerate(values))
    return imported(ScareSeries, "\n".join([f"year,{heading}", *rows]), answers).coverage


@pytest.mark.parametrize("values", [(92, 88, 80, 85), SHARES, ("92%", "88%", "80%", "85%")])
def test_coverage_in_per_cent_or_fractions(values):
    assert coverage(values) == SHARES


def test_fractions_under_a_per_cent_heading_are_asked_about():
    with pytest.raises(Unanswered, match="heading says per cent"):
        coverage(SHARES, "coverage (%)")
    assert coverage(SHARES, "coverage (%)", scale="fraction") == SHARES


def test_coverage_above_100_is_asked_about():
    with pytest.raises(Unanswered, match=r"above 100% in 2002 \(up to 112.95%\)"):
        coverage((92, 112.95, 88, 80, 85))
    assert coverage((92, 112.95, 88, 80, 85), above="cap")[1] == 1
    assert coverage((92, 112.95, 88, 80, 85), above="gap") == SHARES


def test_zeros_are_gaps_unless_the_user_says_otherwise():
    assert coverage((0, 92, 88, 80, 85)) == SHARES
    assert coverage((0, 92, 88, 80, 85), zeros="zero") == (0, *SHARES)


def test_a_lone_fraction_among_per_cent_is_asked_about_but_a_collapse_is_not():
    with pytest.raises(Unanswered, match="1% or less in 2002"):
        coverage((92, 0.88, 80, 85))
    assert coverage((92, 0.88, 80, 85), small="fraction") == SHARES
    assert coverage((70, 0.7, 0.5, 0.3)) == (0.7, 0.007, 0.005, 0.003)


def test_small_counts_of_cases_do_not_pass_for_coverage():
    with pytest.raises(Unanswered, match="seems to hold cases"):
        coverage((92, 88, 80, 85), "cases")


def test_counts_are_not_coverage():
    with pytest.raises(ReadError, match=r"Row 3: 1,200 in 2002.*cannot be coverage"):
        coverage(CASES, "doses")


@pytest.mark.parametrize(
    "content",
    [
        "year,cases,doses,coverage\n2001,10,5,92\n2002,1200,5,88\n2003,340,5,80\n2004,0,5,85",
        ",2001,2002,2003,2004\nReported cases,10,1200,340,0\nMMR coverage,92,88,80,85",
        xlsx(
            Cases=[["year", "n"], *zip(range(2001, 2005), CASES, strict=True)],
            Coverage=[["year", "MMR"], *zip(range(2001, 2005), SHARES, strict=True)],
        ),
    ],
    ids=["column", "row", "sheet"],
)
def test_cases_are_found_in_the_same_file(content):
    series = imported(ScareSeries, content)
    assert (series.coverage, series.cases) == (SHARES, CASES)
    assert imported(ScareSeries, content, {"cases": "(none)"}).cases is None


def test_cases_in_a_second_file_follow_the_chosen_country():
    first = "country,2001,2002,2003,2004\nChad,1,2,3,4\nPeru,92,88,80,85"
    second = 'name,2005,2004,2003,2002,2001\nPERU,7,0,340,"1,200",10\nChad,1,1,1,1,1'
    questions = ImportQuestions({"row:country": "Peru"})
    series = imported(ScareSeries, first, questions=questions, cases=second)
    assert (series.name, series.coverage, series.cases) == ("Peru", SHARES, CASES)
    assert "Cases outside the years of coverage, 2001 to 2004, were left out." in questions.notes
    with pytest.raises(ReadError, match="no year has both"):
        imported(ScareSeries, COVERAGE, cases="year,cases\n1990,1\n1991,2")


def weekly(values, heading, first=date(2021, 1, 4), days=7, clock="date"):
    rows = (f"{first + timedelta(days * index)},{value}" for index, value in enumerate(values))
    return "\n".join([f"{clock},{heading}", *rows])


@pytest.mark.parametrize(
    ("values", "heading", "unit", "totals"),
    [
        ((500, 2000, 2600), "vaccinated", "people", (500, 2000, 2600)),
        ((500, 1500, 600), "new doses", "people", (500, 2000, 2600)),
        ((5, 20, 26), "coverage (%)", "share", (0.05, 0.2, 0.26)),
        ((0.05, 0.2, 0.26), "uptake", "share", (0.05, 0.2, 0.26)),
        ((0.5, 2, 2.6), "vaccinated (millions)", "people", (5e5, 2e6, 2.6e6)),
    ],
)
def test_uptake_in_each_unit(values, heading, unit, totals):
    series = imported(UptakeSeries, weekly(values, heading))
    assert (series.unit, series.groups[0].vaccinated) == (unit, totals)


def test_uptake_that_often_falls_is_asked_about():
    text = weekly((500, 1500, 600, 400, 100), "vaccinated")
    with pytest.raises(Unanswered, match="fall 3 times in 4 steps"):
        imported(UptakeSeries, text)
    assert imported(UptakeSeries, text, {"totals": "period"}).groups[0].vaccinated[-1] == 3100


def test_a_running_total_that_falls_or_exceeds_the_population_names_the_files_row():
    with pytest.raises(ReadError, match=r"Row 6 \(2021-01-18\): uptake falls from 2,000"):
        imported(UptakeSeries, "A title\n\n" + weekly((500, 2000, 1900, 2600), "vaccinated"))
    with pytest.raises(ValueError, match=r"row 4 .* exceeds the population of 2,500"):
        imported(UptakeSeries, weekly((500, 2000, 2600), "vaccinated"), {"population": "2 500"})


@pytest.mark.parametrize(
    "text",
    [
        "date,age,vaccinated\n"
        + "\n".join(f"{d} Jan 2021,65+,{d}00\n{d} Jan 2021,18-64,{d}0" for d in (10, 17, 24)),
        "date,65+,18-64\n" + "\n".join(f"2021-01-{d},{d}00,{d}0" for d in (10, 17, 24)),
        "group,10/01/2021,17/01/2021,24/01/2021\n65+,1000,1700,2400\n18-64,100,170,240",
    ],
    ids=["rows", "columns", "dates across"],
)
def test_uptake_by_group(text):
    groups = imported(UptakeSeries, text).groups
    assert {group.name: group.vaccinated for group in groups} == {
        "65+": (1000, 1700, 2400),
        "18-64": (100, 170, 240),
    }
    assert groups[0].date == ("2021-01-10", "2021-01-17", "2021-01-24")


def test_groups_within_one_region_with_their_sizes():
    rows = [
        f"{region},{age},2021-W0{week},{week * size // 10},{size}"
        for region, scale in (("North", 1), ("South", 2))
        for age, size in (("young", 5000 * scale), ("old", 1000 * scale))
        for week in (1, 2, 3)
    ]
    text = "\n".join(["region,age group,week,vaccinated,population", *rows])
    series = imported(UptakeSeries, text, {"row:region": "South"})
    assert [(g.name, g.population, g.vaccinated[-1]) for g in series.groups] == [
        ("young", 1e4, 3000),
        ("old", 2000, 600),
    ]
    assert (series.name, series.groups[0].date[0]) == ("South", "2021-01-10")


WAVE = (10, 40, 90, 50, 20)


def test_incidence_by_a_weeks_first_or_last_day():
    assert imported(IncidenceSeries, weekly(WAVE, "cases")).date[0] == "2021-01-04"
    ending = weekly(WAVE, "cases", date(2021, 1, 10), clock="week ending")
    assert imported(IncidenceSeries, ending).date[0] == "2021-01-04"


def test_daily_incidence_is_added_up_into_whole_weeks():
    days = [999, *(cases / 10 for cases in WAVE for _ in range(7)), 999]
    series = imported(IncidenceSeries, weekly(days, "cases", date(2021, 1, 3), 1))
    assert (series.date[0], series.cases) == ("2021-01-04", (7, 28, 63, 35, 14))


def test_incidence_as_running_totals_monthly_or_over_many_seasons():
    totals = weekly((0, 10, 50, 140, 190, 210), "cases")
    with pytest.raises(Unanswered, match="never fall"):
        imported(IncidenceSeries, totals)
    assert imported(IncidenceSeries, totals, {"totals": "running"}).cases == WAVE
    with pytest.raises(ReadError, match="30 days apart"):
        imported(IncidenceSeries, weekly(WAVE, "cases", days=30))
    season = imported(IncidenceSeries, weekly(WAVE * 30, "cases"), {"season": "2021-2022"})
    assert (season.date[0], season.date[-1]) == ("2021-07-05", "2022-06-27")


@pytest.mark.parametrize(
    "text",
    [
        "source,target\nAnn,Bob\nBob,Cleo\nCleo,Ann\nAnn,Dan",
        "Ann,Bob\nBob,Cleo\nCleo,Ann\nAnn,Dan",
        "wer;wen\nAnn Lee;Bob\nBob;Cleo\nCleo;Ann Lee\nAnn Lee;Dan",
        "# Nodes: 4, edges: 4\n0 1\n1\t2\n2   0\n0 3\n",
        "% sym\n7\t8\t1.5\n8\t9\t2\n9\t7\t1\n7\t3\t4",
        "Ward A\n\nkind,From,To\nx,Ann,Bob\nx,Bob,Cleo\ny,Cleo,Ann\ny,Ann,Dan",
        "person 1,person 2\nperson 2,person 3\nperson 3,person 1\nperson 1,person 4",
        "a -> b\nb -> c\nc -> a\na -> d",
        "to,from\nBob,Ann\nCleo,Bob\nAnn,Cleo\nDan,Ann",
        "NA,null\nnull,x\nx,NA\nNA,#4",
        xlsx(Notes=[["About"]], Contacts=[["a", "b"], [7, 8], [8, "9"], [9, 7], [7, 3]]),
    ],
    ids=range(11),
)
def test_edge_lists(text):
    network = imported(ContactList, text)
    assert (network.people, network.edges) == (4, ((0, 1), (0, 2), (0, 3), (1, 2)))


def test_self_loops_and_repeats_are_counted():
    network = imported(ContactList, "a,b\nb,a\na,b\nc,c\nb,c")
    assert (network.people, len(network.edges), network.self_loops, network.repeated_edges) == (3, 2, 1, 2)


def test_labels_that_differ_only_in_case_are_asked_about():
    text = "source,target\nAnn,Bob\nANN.,Cleo"
    with pytest.raises(Unanswered, match=r'"Ann" and "ANN\."'):
        imported(ContactList, text)
    assert [imported(ContactList, text, {"spellings": one}).people for one in ("same", "different")] == [3, 4]


def test_a_threshold_keeps_everyone_and_asks_how_repeats_weigh():
    text = "source,target,seconds\na,b,200\nb,a,200\nb,c,300\nc,d,20"
    with pytest.raises(Unanswered, match="several rows"):
        imported(ContactList, text, {"threshold": "300"})
    for repeats, edges in (("sum", ((0, 1), (1, 2))), ("largest", ((1, 2),))):
        network = imported(ContactList, text, {"threshold": "300", "repeats": repeats})
        assert (network.people, network.edges) == (4, edges)
    with pytest.raises(ReadError, match="the largest is 400"):
        imported(ContactList, text, {"threshold": "999", "repeats": "sum"})
    with pytest.raises(ReadError, match='"many" is not a number'):
        imported(ContactList, text, {"threshold": "many"})


@pytest.mark.parametrize(
    ("row", "cause"),
    [("c", "two people"), (",c,1", "two people"), ("c,d,long", "weight"), ("c,d,1,2", "more than 3")],
)
def test_a_malformed_row_is_named(row, cause):
    text = f"source,target,weight\na,b,1\n{row}\nb,c,2\na,c,3"
    with pytest.raises(ReadError, match=f"Row 3 .* cannot be read. .*{cause}"):
        imported(ContactList, text)
    assert len(imported(ContactList, text, {"malformed": "skip"}).edges) == 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a\nb\nc", "No row has two cells"),
        ("source,target", "no contacts"),
        ("a,a\nb,b", "two different people"),
        (",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0", "adjacency matrix"),
        (
            "\n".join(f"0 {person}" for person in range(1, 50_002)),
            "50,001 contacts, over the limit of 50,000",
        ),
    ],
    ids=range(5),
)
def test_what_is_no_usable_edge_list(text, cause):
    with pytest.raises(ReadError, match=cause):
        imported(ContactList, text)
