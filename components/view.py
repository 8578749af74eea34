"""How a model is presented: its sentence, headline numbers and charts, for pages and reports alike."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, Generic, Literal

from components.charts import Chart
from components.lessons import Lesson
from components.topics import Topic
from models.core import Model, Result, Tables
from models.core.result import P, S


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

    One with no `text` is not shown. The page takes it up when the visitor next changes a parameter.
    """

    text: str
    label: str
    values: Mapping[str, Any]


@dataclass(frozen=True)
class Tab(Generic[P, S]):
    """One chart. `draw` gets the result with the tables of the analyses that it `needs`.

    `extra` gives Dash components to show under the chart. There, any element with a `data-set` attribute
    holding a JSON object sets those parameters when clicked; `data-view` opens that tab. A report leaves
    out a tab that is not `relevant` to its result, unless that tab is open. A tab that answers a question
    of its own has its own `sentence` and `headlines`, which replace the view's while it is open.
    """

    key: str
    label: str
    draw: Callable[[Result[P, S]], Chart]
    needs: tuple[str, ...] = ()
    extra: Callable[[Result[P, S]], Any] | None = None
    relevant: Callable[[Result[P, S]], bool] = lambda result: True
    sentence: Callable[[Result[P, S]], str] | None = None
    headlines: Callable[[Result[P, S]], Sequence[Headline]] | None = None


@dataclass(frozen=True)
class View(Generic[P, S]):
    """The words and charts of one model. The first tab is its main chart.

    `name` is short, for the navigation bar; `question` is the page's title, in under 70 characters.
    `sentence` answers it in at most about 200, and three or four `headlines` follow. `method` is Markdown
    with $math$ (no \\boldsymbol or \\cancel): equations, assumptions, departures from the paper and data
    sources. `preview` draws the partial tables that a running job reports.

    `outputs` names the summary fields behind the headlines, the chief one first, and `curve` the tab whose
    lines matter most (by default the first): comparisons and sensitivity analyses report on those.

    Whatever leaves the page names its `subject`, the real place and disease if there are any, and its
    `data_source`, in a line. A brief shows the open tab and then those in `brief`, two charts at most.

    `topic` is the group that the page joins in the navigation bar.

    `beside_gap` gives Dash components to show under the chart of "Close the gap".

    `record` says how the method has fared against the world, and stands on every page, brief and report.
    `details` are further paragraphs for the last two, by heading. `place` goes into the names of files.

    A model never reads the clock, so two functions are given today's date. `opening` gets a link's values,
    and whether the link starts a new scenario, and returns those to change. `offers` gets the open tab's key.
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
    topic: Topic = Topic.CHOICE
    record: Callable[[Result[P, S]], str] = lambda result: ""
    details: Callable[[Result[P, S]], Mapping[str, str]] = lambda result: {}
    place: Callable[[P], str] = lambda params: ""
    opening: Callable[[Mapping[str, Any], bool, date], Mapping[str, Any]] = lambda values, is_new, today: {}
    offers: Callable[[P, str, date], Sequence[Offer]] = lambda params, tab, today: ()
    beside_gap: Callable[[Result[P, S]], Any] | None = None

    def tab(self, key: object) -> Tab[P, S]:
        """Return the tab with this key, or else the first."""
        return next((tab for tab in self.tabs if tab.key == key), self.tabs[0])
