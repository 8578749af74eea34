"""Uptake and an epidemic that missed each other give both periods, and no ratio anywhere."""

import re
from pathlib import Path

import numpy as np
import pytest

from models.uptake import MODEL
from models.uptake.cautions import epidemic_was_over
from services.reading.datasets import from_file
from views.uptake import VIEW

CASES = Path(__file__).parents[1] / "services" / "reading" / "cases"
UPTAKE = {"uptake": from_file(MODEL, "uptake", CASES / "uptake_2031.csv"), "population": 20_000}
INCIDENCE = {"incidence": from_file(MODEL, "incidence", CASES / "cases_2031.csv")}
# Still rising at the last report, so that the fitted wave runs on into the campaign.
EARLIER = {
    "date": ["2031-08-25", "2031-09-01", "2031-09-08", "2031-09-15", "2031-09-22"],
    "cases": [10, 12, 15, 19, 24],
}


def solve(**values):
    return MODEL.run(MODEL.params(**values))


@pytest.mark.parametrize(
    ("values", "periods", "remedy", "over"),
    [
        (UPTAKE, r"uptake \(5 Oct 2031 to 2 Nov 2031\) and the epidemic \(.* 2009 to", "Set the week", True),
        (INCIDENCE, r"uptake \(.* 2009 to .* 2010\) and the epidemic \(.* 2031\)", "load your own", False),
        (UPTAKE | {"incidence": EARLIER}, r"to 28 Sep 2031\) do not overlap", "same outbreak", True),
    ],
    ids=["uptake alone", "cases alone", "cases end first"],
)
def test_no_overlap_gives_no_ratio(values, periods, remedy, over):
    result = solve(**values)
    summary, sentence = result.summary, VIEW.sentence(result)
    assert re.search(periods, sentence) and "do not overlap" in sentence
    assert result.diagnostics.warning_codes[0] == "no-overlap"
    assert sentence in result.diagnostics.warnings[0] and remedy in result.diagnostics.warnings[0]
    assert epidemic_was_over(summary) == over
    assert {value for name, value in summary if "ratio" in name or "risk_at" in name} == {None}
    for table, word in (("trajectory", "risk"), ("perceived", "share"), ("groups", "ratio")):
        assert np.isnan([column for name, column in result.tables[table].items() if word in name]).all()
    assert [headline.value for headline in VIEW.headlines(result)[:3]] == ["–"] * 3
    for key in ("stopping", "distribution", "groups"):
        assert "no result" in VIEW.tab(key).draw(result).title


@pytest.mark.parametrize("remedy", [INCIDENCE, {"peak_year": 2031, "peak_week": 44}], ids=["cases", "peak"])
def test_either_remedy_gives_a_ratio(remedy):
    result = solve(**UPTAKE, **remedy)
    assert 0 < result.summary.last_perceived_ratio < result.summary.first_perceived_ratio < 1
    assert "no-overlap" not in result.diagnostics.warning_codes
