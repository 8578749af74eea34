import re

import pytest

from components import wording
from components.charts.marks import plain
from components.glossary import terms
from components.stops import stops
from models.registry import NAMES, get_model


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (wording.rounded(66369.2), "66,000"),
        (wording.rounded(-0.4500001), "−0.45"),
        (wording.rounded(float("nan")), "–"),
        (wording.percent(0.9500000001), "95%"),
        (wording.percent(0.004), "0.4%"),
        (wording.percent(0.99999), ">99.9%"),
        (wording.in_unit(2003.0, "year"), "2003"),
        (wording.in_unit(-37.26, "$ a dose"), "−$37.26 a dose"),
        (wording.in_unit(0.0193, "% points"), "1.93 points"),
        (wording.distinct_percents(0.0112, 0.0139), ("1.1%", "1.4%")),
        (wording.extra_cost(1.61), "61% more"),
        (wording.listed(["a", "b", "c"]), "a, b and c"),
    ],
)
def test_numbers_are_rounded_to_what_a_model_can_claim(text, expected):
    assert text == expected


def test_plotly_reads_no_tag_template_or_tex_in_text():
    assert plain("<b>$x$ %{y}") == "&lt;b&gt;&#36;x&#36; %&#123;y}"


@pytest.mark.parametrize("name", NAMES)
def test_a_slider_runs_from_bound_to_bound_through_its_default(name):
    parameters = get_model(name).parameters
    for key, spec in parameters.specs().items():
        if spec.numeric:
            default = parameters.model_fields[key].default
            values = stops(spec, default)
            numbers = [value for value in values if value is not None]
            assert (numbers[0], numbers[-1]) == (spec.low, spec.high)
            assert numbers == sorted(set(numbers)) and len(values) < 300
            assert (default in values) != (spec.automatic and default is None)
            assert spec.kind != "integer" or all(value == int(value) for value in numbers)


def test_each_term_is_found_by_its_own_name():
    assert [term.name for term in terms() if not re.fullmatch(term.pattern, term.name, re.IGNORECASE)] == []
