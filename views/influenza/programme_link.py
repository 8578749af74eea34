"""The links from the two flu games to the flu programme, which starts from real uptake."""

from urllib.parse import urlencode

from dash import html

from models.influenza_programme import MODEL
from models.influenza_programme.parameters import USA
from models.language import tr


def _link(text: str, country: str, view: str) -> html.Div:
    scenario = {"preset": MODEL.opening} if country == USA else {"country": country}
    query = urlencode({"v": 1, **scenario, "view": view})
    return html.Div(html.A(text, href=f"{MODEL.name}?{query}"), className="chart-choices")


def programme_link(country: str = USA) -> html.Div:
    """Return a link to who benefits from a dose in this country, on the page of the flu programme."""
    return _link(tr("See this gap at real uptake, and how a programme can narrow it →"), country, "benefits")


def payments_link(country: str = USA) -> html.Div:
    """Return a link to what payments would do in this country, according to trials."""
    return _link(tr("See what real payments would do, on the page of the flu programme →"), country, "uptake")
