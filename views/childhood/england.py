"""England's figures for measles, with which the childhood and cohort games are compared."""

from statistics import mean

from components.wording import percent, rounded
from components.world import Comparison, agreement
from models.core.examples import example_rows
from models.language import ENGLISH, Message, speaking, tr

# A round figure, which is enough for counts that differ many times over.
BIRTHS_A_YEAR = 600_000
COVERAGE_SOURCE = "NHS statistics and parliamentary answers; each year is cited in data/SOURCES.md"
CASES_SOURCE = "UK Health Security Agency, confirmed cases; we assume 600,000 births a year"
R0_SOURCE = "Guerra and others 2017, Lancet Infectious Diseases, who review how widely estimates vary"


def _by_year(column: str) -> dict[int, float]:
    return {int(row["year"]): float(row[column]) for row in example_rows("england_mmr.csv") if row[column]}


_COVERAGE, _CASES = _by_year("coverage_percent"), _by_year("cases")
UNVACCINATED = 1 - mean(_COVERAGE.values()) / 100
CASES_PER_1000_BIRTHS = 1000 * mean(_CASES.values()) / BIRTHS_A_YEAR
COVERAGE_YEARS = Message("{low} to {high}", low=min(_COVERAGE), high=max(_COVERAGE))
CASES_YEARS = f"{min(_CASES)} to {max(_CASES)}"
# For the validation page's rows, which are in English.
with speaking(ENGLISH):
    UNVACCINATED_IN_WORDS = f"{percent(UNVACCINATED)} had no MMR dose by age two in England, {COVERAGE_YEARS}"
    CASES_IN_WORDS = f"{rounded(CASES_PER_1000_BIRTHS, 1)} in England and Wales, {CASES_YEARS}"


def compare_unvaccinated(coverage: float) -> Comparison:
    """Compare the share that a model leaves unvaccinated with England's.

    We compare the unvaccinated shares, because any two coverages near 100% have a ratio near 1.
    """
    return Comparison(
        percent(1 - coverage, 1),
        agreement(1 - coverage, UNVACCINATED),
        "The model counts only free-riding, and we assume the vaccine's risk. Real children also miss doses "
        "because of poor access, delays and scares, so the model's coverage is not a forecast.",
    )


def coverage_warning(coverage: float) -> str:
    """Return a warning if a model's coverage leaves far more or fewer unvaccinated than England's did."""
    if compare_unvaccinated(coverage).verdict != "far off":
        return ""
    return tr(
        "Do not use this as a forecast. The model leaves {modelled} of children unvaccinated, where England "
        "left {observed} from {years}.",
        modelled=percent(1 - coverage),
        observed=percent(UNVACCINATED),
        years=COVERAGE_YEARS,
    )
