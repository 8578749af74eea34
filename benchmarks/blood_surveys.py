"""The count of unprotected children against surveys of measles antibodies.

It needs other people's files, in the folder `HERDWISE_OUTSIDE_DATA`. With `--write`, it renews the record
that pages and briefs quote, which holds only averages over all the surveys.
"""

import csv
import json
import os
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from benchmarks.harness import Row, report
from models.core import Array
from models.immunity import Campaign, DoseSeries
from models.immunity.cohorts import campaign_rows
from models.immunity.doses import DELAY_MONTHS, LATE_SHARE, VACCINATED_FIRST, follow_cohorts
from models.immunity.filling import filled_doses
from models.immunity.series import OLDEST_CHILD
from services.reading.formats.source import Source
from services.reading.importers.places import read_places
from services.reading.questions import ImportQuestions
from views.immunity.surveys import RECORD_FILE

# A count this many times higher or lower than a survey's is still counted as near it.
WITHIN_FACTOR = 3.5


class Survey(NamedTuple):
    """One survey: its month, and for each group of ages in months the share without antibodies."""

    country: str
    scope: str
    date: int
    ages: list[tuple[int, int]]
    seronegative: Array

    def mean(self, by_group: Array) -> float:
        """Return the mean over its groups, each weighed by its width."""
        return float(np.average(by_group, weights=[end - start for start, end in self.ages]))


def _rows(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def _surveys(folder: Path) -> list[Survey]:
    groups = defaultdict(list)
    for row in _rows(folder / "serosurveys.csv"):
        groups[row["survey"]].append(row)
    return [
        Survey(
            rows[0]["iso3"],
            rows[0]["scope"],
            12 * int(rows[0]["year"]) + int(rows[0]["month"]) - 1,
            [(int(row["from_month"]), int(row["to_month"])) for row in rows],
            np.array([float(row["seronegative"]) for row in rows]),
        )
        for rows in groups.values()
    ]


def _countries(path: Path) -> dict[str, dict[str, Any]]:
    return {
        place["country"]: place for place in read_places(Source.from_path(path), ImportQuestions())["places"]
    }


def _second_dose(place: dict[str, Any], since: str) -> DoseSeries | None:
    """Return WHO's figures for the second dose, carried back to the year in which the country began it."""
    if not (series := place["second_dose"]):
        return None
    figures = dict(zip(series["year"], series["coverage"], strict=True))
    if since and int(since) < min(figures):
        figures[int(since)] = figures[min(figures)]
    return DoseSeries(year=tuple(figures), coverage=tuple(figures.values()))


def _unprotected(
    survey: Survey, place: dict[str, Any], schedule: dict[str, str], campaigns: list[Campaign], improved: bool
) -> Array:
    """Return the model's share unprotected in each of a survey's groups, in its month."""
    born = survey.date - 1 - np.arange(OLDEST_CHILD)
    ages = np.array([int(schedule["first_dose_month"]), int(schedule["second_dose_month"] or OLDEST_CHILD)])
    doses = DoseSeries(**place["first_dose"]), _second_dose(place, schedule["second_dose_since"])
    coverage = np.array([filled_doses(*doses, (born + age) // 12)[dose] for dose, age in enumerate(ages)])
    held = campaign_rows([(campaign, VACCINATED_FIRST) for campaign in campaigns if improved])
    method = (DELAY_MONTHS, LATE_SHARE) if improved else (0, 0.0)
    protected = follow_cohorts(born, ages, coverage, held, np.array([survey.date]), *method)[0, 0]
    return np.array([1 - protected[start:end].mean() for start, end in survey.ages])


def _scores(shares: Array, constant: float) -> dict[str, float]:
    """Score surveys, given as rows of their own share, the model's, and the earlier method's."""
    measured, modelled, earlier = shares.T
    guesses = {"error": modelled, "error_of_earlier_method": earlier, "error_of_constant": constant}
    return {
        "surveys": len(shares),
        "within_factor": int((np.abs(np.log(modelled / measured)) <= np.log(WITHIN_FACTOR)).sum()),
        **{name: round(float(np.abs(guess - measured).mean()), 3) for name, guess in guesses.items()},
    }


def record(folder: Path) -> dict[str, dict[str, float]]:
    """Return, for national surveys and for local ones, how near each method comes to their shares.

    An error is the mean absolute difference. The constant is the median of the national surveys.
    """
    places = _countries(folder / "downloads/unicef_wuenic_2024.xlsx")
    listed = _countries(folder / "downloads/who_campaigns_2000_2024.csv")
    schedules = {row["iso3"]: row for row in _rows(folder / "serosurvey_schedules.csv")}
    shares = defaultdict(list)
    for survey in _surveys(folder):
        held = listed[survey.country]["campaigns"]["held"] if survey.country in listed else []
        inputs = survey, places[survey.country], schedules[survey.country], [Campaign(**row) for row in held]
        by_group = survey.seronegative, _unprotected(*inputs, True), _unprotected(*inputs, False)
        shares[survey.scope].append(list(map(survey.mean, by_group)))
    constant = float(np.median(shares["national"], axis=0)[0])
    return {scope: _scores(np.array(rows), constant) for scope, rows in shares.items()}


def measure() -> list[Row]:
    """Return the rows of the report, or one that says which files are lacking."""
    if not (folder := os.environ.get("HERDWISE_OUTSIDE_DATA")):
        return [Row("Measles planner against blood surveys", "skipped: HERDWISE_OUTSIDE_DATA is not set")]
    return [
        Row(
            f"Measles planner against {scores['surveys']} {scope} blood surveys: mean error",
            f"{100 * scores['error']:.1f} points; {100 * scores['error_of_earlier_method']:.1f} by the "
            f"earlier method, and {100 * scores['error_of_constant']:.1f} by one share everywhere. "
            f"{scores['within_factor']} are within a factor of {WITHIN_FACTOR}",
        )
        for scope, scores in record(Path(folder)).items()
    ]


if __name__ == "__main__":
    if "--write" in sys.argv:
        RECORD_FILE.write_text(json.dumps(record(Path(os.environ["HERDWISE_OUTSIDE_DATA"])), indent=2) + "\n")
    report(measure())
