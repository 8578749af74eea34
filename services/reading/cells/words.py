"""Cleaning and comparing labels, and the headings that the reader knows in several languages."""

import re
import unicodedata
from functools import lru_cache

Cell = str | float

_INVISIBLE = re.compile(
    r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]"
)
_SUPERSCRIPTS = re.compile("(?<=\\d)[⁰¹²³⁴-⁹ᵃ-ᶻ]+|[⁰¹²³⁴-⁹]+$")
_DASHES = dict.fromkeys(map(ord, "‐‑‒–—―−"), "-")
_NOTE_MARKS = re.compile(r"\[(?:notes? ?\d[^\]]{0,40}|\d\d?|[a-z])\]|[*†‡]")
_PUNCTUATION = re.compile(r"[!-$&-*,\-./:;?@\[-`{-~‘-‟«»]+")
_ACCENTS = re.compile("[\u0300-\u036f]")
_LONGEST_HEADING = 50


def clean_text(text: str) -> str:
    """Return text on one line in its plainest Unicode form."""
    if not (text.isascii() and text.isprintable()):
        # Normalising would turn a raised footnote number into one more digit of the value.
        text = _SUPERSCRIPTS.sub("*", _INVISIBLE.sub("", text).strip())
        text = unicodedata.normalize("NFKC", text).translate(_DASHES)
    return " ".join(text.split()) if " " in text or not text.isprintable() else text


def cell_text(cell: Cell) -> str:
    """Return a cell as text, with a whole number written without ".0"."""
    return cell if isinstance(cell, str) else f"{cell:.15g}"


@lru_cache(maxsize=4096)
def normalise_label(cell: Cell) -> str:
    """Strip a label of case, accents, punctuation and note marks, so that its spellings compare equal."""
    text = _NOTE_MARKS.sub(" ", cell_text(cell).casefold())
    if not text.isascii():
        text = unicodedata.normalize("NFC", _ACCENTS.sub("", unicodedata.normalize("NFD", text)))
    return " ".join(_PUNCTUATION.sub(" ", text).replace("%", " % ").split())


def any_of(words: str) -> re.Pattern[str]:
    """Return a pattern for any of the words in a normalised label; `_` is a space, and `*` any ending."""
    choices = "|".join(words.split()).replace("_", " ").replace("*", r"\w*")
    return re.compile(rf"(?<![^ ])(?:{choices})(?![^ ])")


YEAR = any_of(
    "years? yr fy annees? anos? anno anio jahr jaar ar rok год рік 年 年份 年度 연도 season saison cohort"
)
DATE = any_of(
    "dates? day jour fecha datum data dia дата 日期 日付 time period* as_of ending month mois mes monat"
)
WEEK = any_of("weeks? wk isoweek mmwrweek epiweek yearweek semaine semana woche kw kalenderwoche settimana")
MONTH = any_of("month mois mes monat mese maand")
DAY = any_of("day jour dia tag giorno dag")
QUARTER = any_of("quarter qtr trimestre quartal")
TOTAL = any_of("total* totaal subtotal sum average mean overall all gesamt insgesamt summe ensemble tous")
CODE = any_of("codes? id iso iso2 iso3 fips codigo")
IDENTITY = any_of(
    "country countries entity location region area state province district nation name pays pais land "
    "vaccine vaccin vacuna vacina antigen disease indicator measure series variable group groupe grupo "
    "age sex gender dose"
)
# If a heading is missing from this list, the user gets an extra question but never a wrong value.
REMARK = any_of(
    "notes? footnotes? comments? remarks? sources? flags? status references? citation url "
    "notas? fuentes? fontes? fonti quellen? datenquelle bron statut commentaires? comentarios? remarques? "
    "observaciones observacoes anmerkung* bemerkung* hinweis* kommentar* opmerking*"
)
STATUS = any_of(
    "provisional preliminary final revised estimated? actual official definitive confirmed projected imputed"
)
EPIDEMIOLOGICAL = any_of("mmwr* epi epiweek epiwk epidemiologi* cdc")
SHARE = any_of(
    "% percent* per_cent per_hundred pct pourcent* porcent* prozent share proportion fraction coverage "
    "couverture cobertura* copertura impfquote immuni[sz]ed"
)
COVERAGE = re.compile(SHARE.pattern + "|" + any_of("uptake vaccinated").pattern)
CASES = any_of("cases? cas casos casi falle notifications? notified incidence inc infections? ili")
COUNT = any_of("cases? cas casos casi falle notifications? doses number count persons people population")
RATE = any_of("rate per taux tasa taxa % mean average thousands? millions?")
BOUND = any_of("low lower high upper up ci min max lo hi lcl ucl se fit fitted model* residual* forecast")
OBSERVED = any_of("reported observed")
PROVISIONAL = any_of("prov* prelim* est estim* revised")
POPULATION = any_of("population pop eligible denominator target poblacion populacao bevolkerung")


def label_matches(pattern: re.Pattern[str], label: Cell) -> bool:
    """Return whether the pattern occurs in the normalised label."""
    return pattern.search(normalise_label(label)) is not None


def matches_any(label: Cell, *patterns: re.Pattern[str]) -> bool:
    """Return whether any of the patterns occurs in the normalised label."""
    return any(label_matches(pattern, label) for pattern in patterns)


def is_time_heading(heading: Cell) -> bool:
    """Return whether a heading belongs to a column of years or dates. "Cases per year" does not."""
    short = len(normalise_label(heading)) < _LONGEST_HEADING
    return short and matches_any(heading, YEAR, DATE, WEEK, QUARTER) and not is_measure_heading(heading)


def is_measure_heading(heading: Cell) -> bool:
    """Return whether a heading mentions a share, a count, cases or a rate."""
    return matches_any(heading, SHARE, COUNT, CASES, RATE)
