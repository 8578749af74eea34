"""The childhood page: a run after a mandate against plain SciPy, and the time of each live view."""

import numpy as np

from benchmarks.harness import Row, duration, report, seconds
from benchmarks.plain.childhood import simulate_imitation
from components.charts.figure import figure
from components.view import Tab
from models.childhood import MODEL, ChildhoodParameters, ChildhoodSummary
from models.childhood.imitation import model_rates
from models.childhood.mandate import after_mandate
from views.childhood import VIEW


def live_view(params: ChildhoodParameters, tab: Tab[ChildhoodParameters, ChildhoodSummary]) -> Row:
    """Time solving and drawing one tab."""
    taken = seconds(lambda: figure(tab.draw(MODEL.run(params, *tab.needs))), 15)
    return Row(f"Childhood: solve and draw the tab '{tab.label}'", duration(taken))


def measure() -> list[Row]:
    """Run the childhood benchmarks, and return the rows of their report."""
    MODEL.warm()
    params = MODEL.params()
    trajectory, alarm = after_mandate(params), model_rates(params).alarm
    start = np.array([trajectory[name][0] for name in ("susceptible", "infected", "coverage")])
    ours = seconds(lambda: after_mandate(params), 15)
    plain = seconds(lambda: simulate_imitation(params, alarm, start, trajectory["year"]))
    measured = f"{plain / ours:,.0f}x ({duration(ours)} against {duration(plain)})"
    return [
        Row("Childhood: 100 years after a mandate", measured),
        *(live_view(params, tab) for tab in VIEW.tabs),
    ]


if __name__ == "__main__":
    report(measure())
