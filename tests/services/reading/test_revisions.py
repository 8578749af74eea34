"""Running totals that their publisher revised downwards."""

from pathlib import Path

import pytest

from models.uptake.series import UptakeSeries
from services.reading.questions import ImportQuestions, ReadError, Unanswered
from tests.services.reading.files import imported

REVISED = (Path(__file__).parent / "cases" / "revised_total.csv").read_text()


def test_a_small_revision_gets_an_offer():
    with pytest.raises(Unanswered, match=r"Row 6 \(2031-02-01\): uptake falls from 9,000 to 8,990"):
        imported(UptakeSeries, REVISED)


@pytest.mark.parametrize(("answer", "level", "row"), [("lower", 8990, 5), ("hold", 9000, 6)])
def test_levelling_changes_only_the_revised_rows(answer, level, row):
    questions = ImportQuestions({"revisions": answer})
    (group,) = imported(UptakeSeries, REVISED, questions=questions).groups
    assert group.vaccinated == (1000, 5000, 8000, level, level, 9100)
    assert f"Removing the falls changed row {row}." in questions.notes


def test_one_answer_serves_every_group_and_shares_too():
    text = "date,65+ (%),18-64 (%)\n2031-01-04,10,5\n2031-01-11,60.2,20\n2031-01-18,60,30\n2031-01-25,61,29.9"
    groups = imported(UptakeSeries, text, {"revisions": "lower", "totals": "running"}).groups
    assert [group.vaccinated for group in groups] == [(0.1, 0.6, 0.6, 0.61), (0.05, 0.2, 0.299, 0.299)]


@pytest.mark.parametrize("ending", ["899\n2031-02-08,9100", "8700\n2031-02-08,8400"], ids=["slip", "slide"])
def test_a_large_fall_is_never_levelled(ending):
    with pytest.raises(ReadError, match=r"falls from 9,000 .* Correct or remove the row"):
        imported(UptakeSeries, REVISED.split("8990")[0] + ending, {"revisions": "lower"})
