"""A list of vaccination campaigns, such as WHO's, as each place's measles campaigns."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from models.countries import GROUP_YEARS, missing_population, population_by_age
from models.immunity.series import MOST_CAMPAIGNS, OLDEST_CHILD, YOUNGEST_DOSE, Campaign
from models.language import Message, plural_message
from models.scare.series import EARLIEST_YEAR, LATEST_YEAR
from services.reading.cells.dose_ages import age_span
from services.reading.cells.periods import read_periods, year_of
from services.reading.cells.words import any_of, label_matches, normalise_label
from services.reading.importers.schedules import MEASLES
from services.reading.mapping import ROLES
from services.reading.questions import ImportQuestions, ReadError, quote
from services.reading.roles.listings import PLACE_HEADINGS, Listing
from services.reading.roles.place_columns import PlaceName

HEADINGS = {
    "age": r"(?:target )?ages?(?: groups?| range)?|(?:groupe|tranche) d age|edad(?:es)?|grupo de edad",
    "coverage": r"(?:% )?(?:admin\w* )?(?:coverage|couverture|cobertura)(?: %)?",
    **PLACE_HEADINGS,
    "start": r"start(?: date)?|date(?: de debut)?|fecha(?: de inicio)?",
    "time": r"year|annee|ano",
    "series": r"intervention|vaccine?|vacuna",
    "status": r"(?:implementation )?status|statut|estado",
    "extent": r"extent|scope|geo ?area|etendue|alcance",
    "survey": r"survey(?: results?| coverage)(?: %)?",
    "vaccinated": r"reached(?: population)?|(?:children|people) (?:reached|vaccinated)",
    "sought": r"target(?: population)?",
}
REQUIRED = ("age", "coverage")
# Reported coverage is often over 100%, since children outside the target are vaccinated too.
HIGHEST_COVERAGE = 0.95
_USUAL_MONTH = 7
_DONE = any_of("done complete completed implemented held realisee? terminee? realizad[ao] finalizad[ao]")
_NOT = any_of("not non no pas")
_NATIONAL = ("national", "nationale", "nacional")


class _Row(NamedTuple):
    """One row's cells, parsed. Coverage is a fraction, and `reached` a number of children."""

    is_done: bool
    when: tuple[int, int] | None
    ages: tuple[int, int] | None
    coverage: float | None
    is_national: bool
    reached: float | None


def _dates(listing: Listing, questions: ImportQuestions) -> Iterator[tuple[int, int] | None]:
    """Yield each campaign's year and month. A campaign with only a year is put in July."""
    starts = read_periods(listing.cells("start"), ROLES["start"], questions)
    for start, year_cell in zip(listing.cells("start"), listing.cells("time"), strict=True):
        period = starts[start]
        if period and period.unit != "year":
            year, month = period.start.year, period.start.month
        else:
            year, month = year_of(year_cell) or (period.year if period else 0), _USUAL_MONTH
        yield (year, month) if EARLIEST_YEAR <= year <= LATEST_YEAR else None


def _coverage(listing: Listing, questions: ImportQuestions) -> list[float | None]:
    """Return each campaign's coverage as a fraction, from a survey if there was one, up to the cap."""
    pairs = zip(listing.numbers("survey", questions), listing.numbers("coverage", questions), strict=True)
    values = [surveyed or reported for surveyed, reported in pairs]
    whole = 100
    if 0 < (highest := max(filter(None, values), default=0)) <= 2:
        text = Message(
            "The highest coverage is {highest:g}. Are the values fractions or per cent?", highest=highest
        )
        scale = questions.ask(
            "scale", text, {"fraction": Message("Fractions"), "percent": Message("Per cent")}
        )
        whole = 1 if scale == "fraction" else 100
    return [min(round(v / whole, 4), HIGHEST_COVERAGE) if v and v > 0 else None for v in values]


def _rows(listing: Listing, questions: ImportQuestions) -> Iterator[_Row]:
    for status, when, ages, coverage, extent, reached, target in zip(
        listing.texts("status"),
        _dates(listing, questions),
        listing.texts("age"),
        _coverage(listing, questions),
        listing.texts("extent"),
        listing.numbers("vaccinated", questions),
        listing.numbers("sought", questions),
        strict=True,
    ):
        is_done = not status or (label_matches(_DONE, status) and not label_matches(_NOT, status))
        is_national = normalise_label(extent) in _NATIONAL or "extent" not in listing.columns
        reached = reached or (target or 0) * (coverage or 0)
        yield _Row(is_done, when, age_span(ages), coverage, is_national, reached if reached > 0 else None)


def _children(country: str, year: int, ages: tuple[int, int]) -> float:
    """Return the number of people of these ages in months, assuming an even spread within each age group."""
    months = 12 * GROUP_YEARS
    return float(np.repeat(population_by_age(country, year) / months, months)[slice(*ages)].sum())


def _campaign(row: _Row, country: str) -> Campaign | str:
    """Return a row's campaign, or the reason why it cannot be used."""
    if not row.is_done:
        return Message("not done")
    if not row.when:
        return Message("no date")
    if not row.ages or (ages := (max(row.ages[0], YOUNGEST_DOSE), row.ages[1]))[0] >= ages[1]:
        return Message("ages not understood")
    if ages[0] >= OLDEST_CHILD:
        return Message("for adults")
    if not row.coverage:
        return Message("no coverage")
    (year, month), share = row.when, 1.0
    if not row.is_national:
        if not row.reached or missing_population(country, year):
            return Message("local campaign of unknown size")
        share = min(float(f"{row.reached / (row.coverage * _children(country, year, ages)):.3g}"), 1.0)
    return Campaign(
        year=year,
        month=month,
        from_month=ages[0],
        to_month=ages[1],
        coverage=row.coverage,
        share_of_place=share,
    )


def read_campaigns(
    listing: Listing,
    places: Sequence[PlaceName],
    countries: Mapping[PlaceName, str],
    credit: str,
    questions: ImportQuestions,
) -> dict[PlaceName, dict[str, Any]]:
    """Return each place's `held` campaigns, how many were `left_out`, and their `source`.

    Args:
        places: The place of each row.
        countries: The ISO code of each place that is a country. The country's number of children gives the
            size of a local campaign.
        credit: The source of the figures.
    """
    held: dict[PlaceName, list[Campaign]] = defaultdict(list)
    left_out, reasons, used = Counter[PlaceName](), Counter[str](), []
    rows = zip(places, listing.texts("series"), _rows(listing, questions), strict=True)
    for index, (place, vaccine, row) in enumerate(rows):
        if not place.name or (vaccine and not label_matches(MEASLES, vaccine)):
            reasons[Message("another vaccine") if place.name else Message("no place")] += 1
        elif isinstance(result := _campaign(row, countries.get(place, "")), str):
            left_out[place] += 1
            reasons[result] += 1
        else:
            held[place].append(result)
            used.append(index)
    counts = [Message("{reason}: {count:,}", reason=reason, count=n) for reason, n in reasons.most_common()]
    tally = Message.of("{counts:semicolons}", {"counts": counts})
    if not used:
        raise ReadError(
            Message(
                "No campaign can be used ({tally}). Each needs a date, ages such as 9-59 M, and coverage.",
                tally=tally,
            )
        )
    if crowded := [quote(place.name) for place in held if len(held[place]) > MOST_CAMPAIGNS]:
        raise ReadError(
            Message(
                "{place} has over {limit} campaigns. Keep those of the last 15 years.",
                place=crowded[0],
                limit=MOST_CAMPAIGNS,
            )
        )
    listing.grid.use_rows(listing.rows[used])
    questions.note(
        Message(
            "Survey coverage was used where available, and coverage was capped at "
            "{cap:.0%}. A campaign in part of a country applies only to the share "
            "of children that it covered.",
            cap=HIGHEST_COVERAGE,
        )
    )
    if reasons:
        questions.note(
            plural_message(
                "{count:,} of {total:,} campaigns can be used. The rest are left out ({tally}).",
                "{count:,} of {total:,} campaigns can be used. The rest are left out ({tally}).",
                len(used),
                total=len(places),
                tally=tally,
            )
        )
    return {
        place: {
            "held": [campaign.model_dump() for campaign in sorted(held[place], key=lambda c: c.date)],
            "left_out": left_out[place],
            "source": credit,
        }
        for place in dict.fromkeys(places)
        if held[place] or left_out[place]
    }
