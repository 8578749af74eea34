"""What Plotly needs to write numbers and dates as the reader's locale does."""

from typing import Any

from components.wording import with_currency
from models.language import ENGLISH, current_locale, local_number
from models.language.locales import locale_data


def plotly_locale() -> dict[str, Any] | None:
    """Return the argument for `Plotly.register`, or None in English. Its `name` is the config's `locale`."""
    if current_locale() == ENGLISH:
        return None
    data = locale_data(current_locale())
    months, days = data.months["format"], data.days["format"]
    # Babel's week begins on Monday, and Plotly's on Sunday.
    year, week = range(1, 13), (6, *range(6))
    formats = {
        "decimal": local_number("."),
        "thousands": local_number(","),
        "percent": local_number("%"),
        "currency": with_currency("0").split("0"),
        "months": [months["wide"][month] for month in year],
        "shortMonths": [months["abbreviated"][month] for month in year],
        "days": [days["wide"][day] for day in week],
        "shortDays": [days["abbreviated"][day] for day in week],
        "dayMonth": "%-d %b",
        "dayMonthYear": "%-d %b %Y",
    }
    return {"moduleType": "locale", "name": data.language, "dictionary": {}, "format": formats}
