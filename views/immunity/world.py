"""England's count, compared with published counts of children who have missed a dose.

Each check uses only England's figures up to the date of the published count, and compares the most similar
quantity.
"""

from functools import cache
from typing import Any

from components.claims import Solve
from components.wording import amount, percent, rounded
from components.world import Comparison, WorldCheck, agreement
from models.immunity import MODEL, DoseSeries, ImmunityResult, england
from models.immunity.cohorts import Cohorts
from models.immunity.protection import AGES, aged
from models.language import tr

PRESETS = tuple(MODEL.presets)
# Published figures: susceptible children for each year of age in 2004-05, the share of older children with
# no dose in 2013, and five-year-olds with no dose in 2019.
SUSCEPTIBLE_2005, UNVACCINATED_SHARE_2013, UNVACCINATED_2019 = 1_300_000 / 16, 0.08, 30_000


def _before(series: DoseSeries, year: int) -> dict[str, Any]:
    years, coverage = series.known()
    kept = years < year
    return {"name": series.name, "year": years[kept].tolist(), "coverage": coverage[kept].tolist()}


def _counted_in(solve: Solve, year: int) -> ImmunityResult:
    """Return England's count on 1 January of `year`, from the figures before it."""
    return solve(
        first_dose=_before(england.first_dose(), year), second_dose=_before(england.second_dose(), year)
    )


def _missing_a_dose(result: ImmunityResult, ages: tuple[int, int]) -> tuple[float, float]:
    """Return the children of these ages who lack a dose that is due, and those with fewer than two."""
    cohorts = Cohorts.of(result.params)
    given = cohorts.routine_coverage(cohorts.constant_path())
    due = cohorts.routine_ages[:, None] <= AGES
    overdue = ((1 - given) * due).max(axis=0) * cohorts.children
    incomplete = (1 - (given * due).min(axis=0)) * cohorts.children
    return float(overdue[aged(ages)].sum()), float(incomplete[aged(ages)].sum())


def _unprotected_2005(solve: Solve) -> float:
    return float(_counted_in(solve, 2005).tables["by_age"]["unprotected"][2:].mean())


def _unvaccinated_share_2013(solve: Solve) -> float:
    table = _counted_in(solve, 2013).tables["by_age"]
    return float(table["never_vaccinated"][10:].sum() / table["children"][10:].sum())


def _unvaccinated_2019(solve: Solve) -> float:
    return float(_counted_in(solve, 2019).tables["by_age"]["never_vaccinated"][5])


@cache
def _ratios_to_published() -> tuple[float, ...]:

    def solve(*analyses: str, preset: str | None = None, **values: Any) -> ImmunityResult:
        return MODEL.run(MODEL.params(preset, **values), *analyses)

    return (
        _unprotected_2005(solve) / SUSCEPTIBLE_2005,
        _unvaccinated_share_2013(solve) / UNVACCINATED_SHARE_2013,
        _unvaccinated_2019(solve) / UNVACCINATED_2019,
    )


def england_record() -> str:
    """Return how our counts compare with the three published counts that are most like the headline."""
    ratios = _ratios_to_published()
    low, high = rounded(min(ratios)), rounded(max(ratios))
    return tr(
        "For England in earlier years, it gives {low} to {high} times the published counts.",
        low=low,
        high=high,
    )


def _susceptible_in_2005(solve: Solve) -> Comparison:
    count = _unprotected_2005(solve)
    return Comparison(
        f"{amount(count)} for each year of age from 2 to 14, against their {amount(SUSCEPTIBLE_2005)}",
        agreement(count, SUSCEPTIBLE_2005),
        "This is the closest match to the headline. We compare children for each year of age, since we stop "
        "at 14. Both counts start from routine coverage, so this checks the method and not the data. We have "
        "no births before 2008 and no second doses before 1999, and we include no campaigns.",
    )


def _teenagers_in_2013(solve: Solve) -> Comparison:
    share = _unvaccinated_share_2013(solve)
    return Comparison(
        f"{percent(share)} of those aged 10 to 14",
        agreement(share, UNVACCINATED_SHARE_2013),
        "We compare shares, since we stop at 14. We include no catch-up and no first doses after the fifth "
        "birthday, so our count of older children tends to be too high.",
    )


def _five_year_olds_in_2019(solve: Solve) -> Comparison:
    count = _unvaccinated_2019(solve)
    return Comparison(
        amount(count),
        agreement(count, UNVACCINATED_2019),
        "We compare with 30,000, their lower bound. They use coverage by age five. We use coverage by age "
        "two and a share of late doses, which is partly based on England's own figures: "
        f"{percent(england.late_first_doses())} of its children get a first dose between those ages.",
    )


def _recall_in_2022(solve: Solve) -> Comparison:
    overdue, _ = _missing_a_dose(_counted_in(solve, 2023), (1, 7))
    return Comparison(
        f"{amount(overdue)} on 1 January 2023",
        agreement(overdue, 740_000),
        "We count children who lack a dose that is due at their age. Many of them have one dose and are "
        "protected, so this is not the headline's quantity.",
    )


def _announcement_in_2024(solve: Solve) -> Comparison:
    overdue, incomplete = _missing_a_dose(_counted_in(solve, 2024), (0, 15))
    return Comparison(
        f"{amount(overdue)} under 15 lack a dose that is due",
        agreement(overdue / 15, 3_400_000 / 16),
        "We compare each year of age. This is not the headline's quantity: it includes children with one "
        "dose, most of whom are protected. We could not find whether it also counts those too young for a "
        f"dose. Including them, our count is {amount(incomplete)}.",
    )


CHECKS = (
    WorldCheck(
        PRESETS,
        "England's children susceptible to measles, 2004-05",
        "About 1.3 million aged 2 to 17",
        "Choi, Gay, Fraser and Ramsay, BMC Public Health 2008; 8: 338, abstract",
        _susceptible_in_2005,
    ),
    WorldCheck(
        PRESETS,
        "England's older children with no MMR dose, 2013",
        "8% of those aged 10 to 16, or about 300,000",
        "Public Health England, targets of the national catch-up programme, spring 2013",
        _teenagers_in_2013,
    ),
    WorldCheck(
        PRESETS,
        "England's five-year-olds with no MMR dose, 2019",
        "Over 30,000",
        "Public Health England, 19 August 2019, as reported by Health Protection Scotland",
        _five_year_olds_in_2019,
    ),
    WorldCheck(
        PRESETS,
        "England's children aged 1 to 6 who are missing one MMR dose or both, September 2022",
        "About 740,000",
        "The NHS's recall, as reported by NationalWorld",
        _recall_in_2022,
    ),
    WorldCheck(
        PRESETS,
        "England's children “either unprotected or not fully protected”, January 2024",
        "Over 3.4 million under 16",
        "NHS England's announcement, as relayed by a GP practice",
        _announcement_in_2024,
    ),
)
