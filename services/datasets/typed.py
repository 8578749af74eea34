"""Figures and campaigns as a visitor types them into a table."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from pydantic import BaseModel

from models.immunity import BirthSeries, DoseSeries, PlaceFacts
from models.immunity.facts import AUTOMATIC, NONE
from models.immunity.stored_words import TYPED
from models.language import tr
from services.datasets.collection import DataError

# If a typed percentage is this small, it may have been meant as a fraction.
_DOUBTFUL = 0.01


class AskFractions(Exception):
    """A share was typed that may be a fraction. `answers` has the words for yes and for no."""

    def __init__(self, share: float) -> None:
        typed, meant = 100 * share, 10_000 * share
        super().__init__(
            tr(
                "You typed {typed:.4g} in a per cent column. Did you mean {meant:.4g}%?",
                typed=typed,
                meant=meant,
            )
        )
        self.answers = tr("Yes, {meant:.4g}%", meant=meant), tr("No, {typed:.4g}%", typed=typed)


class YearRow(BaseModel):
    """One row of the table of figures. Shares are fractions."""

    year: int
    first_dose: float | None = None
    second_dose: float | None = None
    births: float | None = None


def _as_meant(share: float, is_new: bool, fractions: bool | None) -> float:
    """Return a typed share. `fractions` is the visitor's answer to `AskFractions`, or None before one."""
    if not (is_new and 0 < share <= _DOUBTFUL):
        return share
    if fractions is None:
        raise AskFractions(share)
    return round(100 * share, 10) if fractions else share


def _by_year(series: object) -> dict[int, float]:
    if not isinstance(series, DoseSeries | BirthSeries):
        return {}
    return {int(year): float(value) for year, value in zip(*series.known(), strict=True)}


def is_unchanged(rows: Sequence[YearRow], current: PlaceFacts, columns: Iterable[str]) -> bool:
    """Return whether these `columns` of the table still equal the figures of the `current` place."""
    return all(_column(rows, column) == _by_year(getattr(current, column)) for column in columns)


def _column(rows: Sequence[YearRow], column: str) -> dict[int, float]:
    return {row.year: value for row in rows if (value := getattr(row, column)) is not None}


def typed_figures(
    rows: Sequence[YearRow], name: str, current: PlaceFacts, fractions: bool | None
) -> dict[str, Any]:
    """Return the typed doses and births as parameters.

    Args:
        rows: The typed table.
        name: The name of the place.
        current: The place that the table was opened for. A column that is unchanged keeps its source.
        fractions: The visitor's answer to `AskFractions`, or None if it has not been asked.
    """
    if repeated := [year for year, count in Counter(row.year for row in rows).items() if count > 1]:
        raise DataError(tr("{year} is in two rows. Give each year once.", year=repeated[0]))
    if not _column(rows, "first_dose"):
        raise DataError(tr("Give the first dose's coverage for at least one year."))
    values: dict[str, Any] = {"second_dose": NONE, "births": AUTOMATIC}
    for column in ("first_dose", "second_dose", "births"):
        if not (typed := _column(rows, column)):
            continue
        series, before = getattr(current, column), _by_year(getattr(current, column))
        if typed == before:
            values[column] = series.model_copy(update={"name": name})
        elif column == "births":
            values[column] = {"name": name, "year": list(typed), "births": list(typed.values())}
        else:
            shares = [_as_meant(share, share != before.get(year), fractions) for year, share in typed.items()]
            values[column] = {"name": name, "year": list(typed), "coverage": shares, "source": TYPED}
    return values


def typed_campaigns(
    rows: Sequence[Mapping[str, float]], current: PlaceFacts, fractions: bool | None
) -> list[dict[str, float]]:
    """Return the rows of the table of campaigns, with each new coverage as it was meant."""
    before = {campaign.coverage for campaign in current.campaigns}
    shares = [row.get("coverage", 0) for row in rows]
    meant = [_as_meant(share, share not in before, fractions) for share in shares]
    return [{**row, "coverage": share} for row, share in zip(rows, meant, strict=True)]
