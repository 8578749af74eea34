"""The JSON that a model's page sends to the server, and the reply that the browser paints."""

from collections.abc import Mapping, Sequence
from typing import Any, TypedDict

Json = dict[str, Any]


class PageRequest(TypedDict, total=False):
    """What a page asks for. It comes from a browser, so the code that reads a value must check it first.

    Attributes:
        id: A number that rises with each change on the page. The reply repeats it.
        scenario: The scenario, in the form of a scenario file.
        sliders: The parameters whose sliders are in view. Without it, the reply's `ends` covers them all.
        narrow: Whether to draw the chart for a phone.
        zoom: How many times to enlarge the chart's text and lines, for a projector.
        width: The width available to the chart, in pixels.
        table: Whether to give the chart's numbers as tables, instead of a figure.
    """

    id: int
    scenario: Json
    sliders: list[str]
    narrow: bool
    zoom: float
    width: float
    table: bool


class DrawnChart(TypedDict):
    """A chart that is ready for the browser.

    Attributes:
        title: The chart's finding.
        caption: The text under the chart.
        hint: What a click on the chart does.
        figure: The Plotly figure, or None when the chart is shown as tables.
        sheets: Those tables, each with the fields of a `Sheet`.
    """

    title: str
    caption: str
    hint: str
    figure: Json | None
    sheets: list[Json]


class Preview(TypedDict):
    """A `chart` of unfinished work, and the share of the work that was `done` by then, from 0 to 1."""

    chart: DrawnChart
    done: float


class PageReply(TypedDict, total=False):
    """The answer to a `PageRequest`. It has the keys that were ready when the work ended or was stopped.

    A complete reply has every key from `id` to `apply`. Any other has `problems`, `failure` or `pending`.

    Attributes:
        id: The request's `id`, by which the browser recognises a reply that is out of date.
        query: The query string of the scenario's link.
        inactive: Why a parameter has no effect in this scenario, by parameter.
        data_names: The name to show for each dataset that is not an example, by parameter.
        stops: The values that a slider can take, for sliders whose range depends on the scenario.
        ends: The lowest and highest values of a slider that do not conflict with the other parameters.
        chosen: The values that the model used for parameters that may be left automatic.
        sentence: The answer, in words.
        headlines: The large numbers, each with the fields of a `Headline`.
        cautions: The warnings about this scenario.
        limits: What is always true of the model, for the label beside the title.
        record: How the model compares with real figures, for the same label.
        offers: Changes that a button can make, each with the fields of an `Offer`.
        place: The name of the place, for the names of downloaded files.
        provenance: The fields of a `Provenance`, for pictures and printed pages.
        regret: The equilibrium's regret in words, or "" if it is too small to matter.
        chart: The chart of the open tab or tool.
        extra: Dash components to show under the chart, or None.
        apply: The parameter values that the open tool offers to set.
        problems: Why the input was refused, by parameter or key.
        failure: A message that the calculation failed.
        pending: True if the rest of the reply must come from a job.
        preview: With `pending`, what has been found so far, if that is worth showing.
    """

    id: int | None
    query: str
    inactive: dict[str, str]
    data_names: Mapping[str, str]
    stops: dict[str, Sequence[float | None]]
    ends: Mapping[str, Sequence[float]]
    chosen: Mapping[str, float | None]
    sentence: str
    headlines: list[dict[str, str]]
    cautions: list[str]
    limits: list[str]
    record: str
    offers: list[Json]
    place: str
    provenance: dict[str, str]
    regret: str
    chart: DrawnChart
    extra: Any
    apply: dict[str, float]
    problems: Mapping[str, str]
    failure: str
    pending: bool
    preview: Preview
