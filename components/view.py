"""How a model is presented: its sentence, headline numbers and charts, for pages and reports alike."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, Generic, Literal

from components.charts import Chart
from components.lessons import Lesson
from components.topics import Topic
from models.core import Model, Result, Tables
from models.core.result import P, S
from models.language import Message, tr


@dataclass(frozen=True)
class Headline:
    """One large number, with a `label` above it and a short `detail` below."""

    label: str
    value: str
    detail: str = ""
    tone: Literal["nash", "optimum", "gap", "plain"] = "plain"


@dataclass(frozen=True)
class Offer:
    """A warning, with a button whose `label` offers to set some `values`. On paper it is only a warning.

    An offer with no `text` is not shown. The page sets its values when the visitor next changes a parameter.
    """

    text: str
    label: str
    values: Mapping[str, Any]


@dataclass(frozen=True)
class Tab(Generic[P, S]):
    """One chart of a model's page.

    Attributes:
        key: The tab's name in links and scenario files.
        label: The tab's name on the page.
        draw: Gives the chart of a result.
        needs: The analyses whose tables that result must have.
        extra: Gives Dash components to show under the chart. A click on an element there with a `data-set`
            attribute, which holds a JSON object, sets those parameters. One with `data-view` opens that tab.
        relevant: Whether a report on this result should include the tab. It always includes the open one.
        sentence: Replaces the view's sentence while this tab is open.
        headlines: Replaces the view's headlines while this tab is open, if the tab has a `sentence`.
        light_model: A quick model with the same parameters, for a tab that does not use the view's heavy
            solve. While the tab is open, the page solves only this. So its result must be enough for the tab,
            and for the view's sentence, headlines, record, subject and source.
    """

    key: str
    label: str
    draw: Callable[[Result[P, S]], Chart]
    needs: tuple[str, ...] = ()
    extra: Callable[[Result[P, S]], Any] | None = None
    relevant: Callable[[Result[P, S]], bool] = lambda result: True
    sentence: Callable[[Result[P, S]], str] | None = None
    headlines: Callable[[Result[P, S]], Sequence[Headline]] | None = None
    light_model: Model[P, Any] | None = None


@dataclass(frozen=True)
class View(Generic[P, S]):
    """The words and charts of one model.

    Attributes:
        model: The model that the view presents.
        name: A short name, for the navigation bar.
        question: The page's title, in 66 characters at most.
        sentence: Gives the answer to that question, in about 200 characters at most.
        headlines: Gives the three or four large numbers that follow the sentence.
        tabs: The charts. The page opens on the first, and lists those after the fourth under "More charts".
        method: Markdown with $math$ (no \\boldsymbol or \\cancel): the equations, assumptions, departures
            from the paper and sources of data.
        citation: The work that the model implements.
        preview: Draws the partial tables that a running job reports.
        outputs: The summary fields behind the headlines, the most important first. Comparisons and
            sensitivity analyses report on these.
        curve: The tab on which a sensitivity analysis draws its bands. By default it is the first.
        lesson: The page's lesson, for a workshop.
        subject: Gives the real place and disease of a result, if any, for pictures, briefs and reports.
        data_source: Gives the source of a result's figures, in one line.
        brief: The tabs that a brief shows after the open one. A brief has two charts at most.
        topic: The page's group in the navigation bar. It also decides the label beside the title.
        record: Gives a few sentences on how the model compares with real figures.
        details: Gives further paragraphs for briefs and reports, by heading.
        place: Gives the place's name, for the names of files.
        opening: Takes a link's values, whether the link starts a new scenario, and today's date. It returns
            the values to change. (A model never reads the clock.)
        offers: Takes the parameters, the open tab's key and today's date, and returns what to offer.
        beside_gap: Gives Dash components to show under the chart of "Close the gap".
        limits: Sentences on what is always true of the model. They appear with `record` under the label
            beside the title, and on every brief, report, picture and printed page.
        limit_codes: The codes of the model's warnings that are such limits too. They are shown with
            `limits`, which leaves the line of warning for what a visitor can act on in this scenario.
        disease: The disease that the page opens on, for its card on the home page.
    """

    model: Model[P, S]
    name: str
    question: str
    sentence: Callable[[Result[P, S]], str]
    headlines: Callable[[Result[P, S]], Sequence[Headline]]
    tabs: Sequence[Tab[P, S]]
    method: str
    citation: str
    preview: Callable[[P, Tables], Chart | None] | None = None
    outputs: Sequence[str] = ()
    curve: str = ""
    lesson: Lesson | None = None
    subject: Callable[[Result[P, S]], str] = lambda result: ""
    data_source: Callable[[Result[P, S]], str] = lambda result: ""
    brief: Sequence[str] = ()
    topic: Topic = Topic.UNDERSTAND
    record: Callable[[Result[P, S]], str] = lambda result: ""
    details: Callable[[Result[P, S]], Mapping[str, str]] = lambda result: {}
    place: Callable[[P], str] = lambda params: ""
    opening: Callable[[Mapping[str, Any], bool, date], Mapping[str, Any]] = lambda values, is_new, today: {}
    offers: Callable[[P, str, date], Sequence[Offer]] = lambda params, tab, today: ()
    beside_gap: Callable[[Result[P, S]], Any] | None = None
    limits: Sequence[str] = ()
    limit_codes: Container[str] = ()
    disease: str = Message("Any disease")

    @property
    def purpose(self) -> str:
        """The label beside the title, which says what the page's numbers are good for."""
        return tr("For planning") if self.topic is Topic.PLAN else tr("For understanding")

    def tab(self, key: object) -> Tab[P, S]:
        """Return the tab with this key, or else the first."""
        return next((tab for tab in self.tabs if tab.key == key), self.tabs[0])
