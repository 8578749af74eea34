"""What Turinici and Laguzet's slides say of Bauch and Earn's game."""

import numpy as np

from components.claims import Claim, Finding, Solve, graded

WHERE = "Slides, previous literature (Bauch and Earn 2004)"


def _break_even(solve: Solve) -> Finding:
    result = solve(imitation_rate=0.02, mandated_coverage=0.7, years=500)
    trajectory, params = result.tables["trajectory"], result.params
    births = 1e5 * params.birth_rate * (1 - trajectory["coverage"][-500:].mean())
    risk = float(trajectory["infections_per_100k"][-500:].mean() / births)
    ours = f"A lifetime risk of {risk:.3f} at a cost ratio of {params.cost_ratio:g}"
    reason = "Reproduced if the two are within 0.01, in a simulated population that has settled."
    return Finding(ours, graded(abs(risk - params.cost_ratio) < 0.01), reason)


def _no_eradication(solve: Solve) -> Finding:
    grid = solve("coverage_map").tables["coverage_map"]
    endemic = (grid["r0"] > 1) & (grid["cost_ratio"] > 0)
    reached = int(np.sum(grid["nash_coverage"][endemic] >= 1 - 1 / grid["r0"][endemic]))
    ours = f"The threshold is reached at {reached} of {endemic.sum():,} points"
    return Finding(ours, graded(reached == 0), "We test each point with R0 above 1 and a cost above 0.")


CLAIMS = (
    Claim(
        "Parents vaccinate until the risk of infection falls to the cost ratio.",
        WHERE,
        "Risk = cost ratio",
        _break_even,
    ),
    Claim("Voluntary vaccination cannot eradicate the disease.", WHERE, "Never", _no_eradication),
)
