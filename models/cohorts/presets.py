"""Measles with today's R0 and waning, and eight scenarios with the paper's.

The eight cross two efficacies, two disease risks and two rates of import. The paper also has eight, but its
supplement does not give their values. These are ours.
"""

from itertools import product

from ..core import Preset
from ..language import Message

# Each factor's default, its other value, and the latter's name in a preset's key.
FACTORS = {
    "efficacy": (0.95, 0.7, "weaker-vaccine"),
    "disease_risk": (0.002, 0.001, "milder-disease"),
    "imports_per_year": (10.0, 200.0, "more-imports"),
}
PAPERS_VALUES = Message(
    "R0 (5.4) and waning (1.5% a year) follow the paper. Today's estimates are 12 to 18, and 0.039%."
)
_LABELS = {
    "measles": Message("Measles, as in the paper"),
    "weaker-vaccine": Message("Weaker vaccine"),
    "milder-disease": Message("Milder disease"),
    "more-imports": Message("More imports"),
    "weaker-vaccine-milder-disease": Message("Weaker vaccine, milder disease"),
    "weaker-vaccine-more-imports": Message("Weaker vaccine, more imports"),
    "milder-disease-more-imports": Message("Milder disease, more imports"),
    "weaker-vaccine-milder-disease-more-imports": Message("Weaker vaccine, milder disease, more imports"),
}


def _scenario(switches: tuple[bool, ...]) -> tuple[str, Preset]:
    values = {name: levels[on] for (name, levels), on in zip(FACTORS.items(), switches, strict=True)}
    changed = {name: FACTORS[name][2] for name, on in zip(FACTORS, switches, strict=True) if on}
    key = "-".join(changed.values()) or "measles"
    return key, Preset(_LABELS[key], PAPERS_VALUES, {name: values[name] for name in changed})


_SWITCHES = sorted(product((False, True), repeat=3), key=lambda on: (sum(on), on[::-1]))
SCENARIOS = dict(map(_scenario, _SWITCHES))
TODAY = "measles-today"
PRESETS = {
    "measles": SCENARIOS["measles"],
    TODAY: Preset(
        "Measles, today's estimates",
        "R0 is 16, and protection wanes by 0.04% a year, as estimated for England. One dose only.",
        {"transmission": 3.0, "waning_per_year": 0.0004},
    ),
    **SCENARIOS,
}
