"""The pooled outlook of each example, beside a later figure that it was not given."""

from collections.abc import Callable

from components.claims import Solve
from components.wording import percent
from components.world import Comparison, WorldCheck, agreement
from models.core import table_row
from models.outlook import pooled_outlook
from models.scare.examples import series_of
from views.scare_fit.answer import band_words


def _outlook_against(
    preset: str, origin: int, year: int, reported: float, caveat: str
) -> Callable[[Solve], Comparison]:
    """Return a check of the outlook for `year`, made from an example's figures up to `origin`.

    It is graded on the share unvaccinated: nearly any two figures of high coverage are within a tenth.
    """

    def check(solve: Solve) -> Comparison:
        years, coverage, _ = series_of(preset).yearly()
        outlook = pooled_outlook(years[years <= origin], coverage[years <= origin])
        assert outlook is not None
        row = table_row(outlook, outlook["year"].tolist().index(year))
        inside = [level for level in (80, 95) if row[f"low_{level}"] <= reported <= row[f"high_{level}"]]
        where = f"inside the {inside[0]}% band" if inside else "outside the 95% band"
        return Comparison(
            f"{percent(row['forecast'], 1)}, with an 80% band from {band_words(row)}",
            agreement(1 - row["forecast"], 1 - reported),
            f"Graded on the share unvaccinated. The reported figure lies {where}. {caveat}",
        )

    return check


CHECKS = (
    WorldCheck(
        ("england-mmr", "england-mmr-2024"),
        "England's MMR coverage in 2023-24, by the outlook from the figure for 2021-22",
        "88.9%",
        "NHS England, Childhood Vaccination Coverage Statistics 2023-24, as reported by Community "
        "Practitioner",
        _outlook_against(
            "england-mmr",
            2021,
            2023,
            0.889,
            "With no recent fall the outlook repeats the last figure, so this is an easy test.",
        ),
    ),
    WorldCheck(
        ("england-pertussis",),
        "England's whooping cough coverage in 1993, by the first outlook that the figures allow, from 1989",
        "93%",
        "Hansard, written answer of 9 February 1994",
        _outlook_against(
            "england-pertussis",
            1989,
            1993,
            0.93,
            "The outlook does not predict that a rise will continue, and this one continued for years.",
        ),
    ),
    WorldCheck(
        ("ireland-hpv",),
        "Ireland's HPV coverage in 2022-23, by the outlook from the last figure, 2019-20",
        "78.4%",
        "Minister for Health, Dáil written answer 37822/25, 8 July 2025",
        _outlook_against(
            "ireland-hpv",
            2019,
            2022,
            0.784,
            "The pandemic came in between, and the outlook was fitted to measles and DTP vaccines.",
        ),
    ),
)
