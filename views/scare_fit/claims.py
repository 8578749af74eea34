"""What the paper says of its fits, checked on our own series for England, which are not the authors'."""

import numpy as np

from components.claims import Claim, Finding, Solve, graded
from components.wording import rounded
from models.core import Table, table_row
from models.scare.examples import EXAMPLES
from models.scare_fit.fit import SCARE_CURVES
from views.scare.words import format_points

# The paper does not fit the scare's start, so neither do these checks.
STARTS = {"england-mmr": 1997, "england-pertussis": 1974}
FULL = "behaviour-incidence"


def _fits(solve: Solve) -> dict[str, Table]:
    return {
        EXAMPLES[name].label: solve(preset=name, scare_start=start).tables["fits"]
        for name, start in STARTS.items()
    }


def _lead(fits: Table, family: str, rival: str) -> np.ndarray:
    """Return by how much AICc `family` beats `rival` under each curve."""
    scores = dict(zip(zip(fits["family"], fits["curve"], strict=True), fits["aicc"], strict=True))
    return np.array([scores[rival, curve] - scores[family, curve] for curve in SCARE_CURVES])


def _leads(solve: Solve, family: str, rival: str, curves: slice) -> tuple[str, np.ndarray]:
    leads = {label: _lead(fits, family, rival)[curves] for label, fits in _fits(solve).items()}
    details = "; ".join(
        f"{label}: {', '.join(rounded(lead) for lead in curve_leads)}" for label, curve_leads in leads.items()
    )
    return f"Lead in AICc. {details}", np.array(list(leads.values()))


def _leads_throughout(ours: str, leads: np.ndarray) -> Finding:
    """Grade `leads`, given as [series, curve]."""
    reason = (
        "Reproduced if it leads under every curve in both series. The same pattern if it leads under most."
    )
    return Finding(
        ours, graded(bool((leads > 0).all()), bool(((leads > 0).mean(axis=1) > 0.5).all())), reason
    )


def _beats_bare_curve(solve: Solve) -> Finding:
    return _leads_throughout(*_leads(solve, FULL, "curve-only", slice(4)))


def _bare_curve_catches_up(solve: Solve) -> Finding:
    ours, leads = _leads(solve, "curve-only", FULL, slice(4, 5))
    return Finding(ours, graded(bool((leads > 0).all())), "Reproduced if it leads in both series.")


def _feedback_helps(solve: Solve) -> Finding:
    return _leads_throughout(*_leads(solve, "learning-feedback", "learning", slice(5)))


def _predicts(solve: Solve) -> Finding:
    cutoffs = {"england-mmr": (2005, 2007), "england-pertussis": (1986, 1988)}
    scores = [
        table_row(
            solve(
                "forecast", preset=name, scare_start=STARTS[name], family=FULL, curve="1", cutoff_year=year
            ).tables["forecast_score"]
        )
        for name, years in cutoffs.items()
        for year in years
    ]
    # The fits have many minima, so a narrow win on one processor can be a narrow loss on another.
    wins = np.array([score["error"] < 0.9 * score["baseline_error"] for score in scores])
    ours = "; ".join(
        f"from {s['cutoff_year']}, missed by {format_points(s['error'])} "
        f"(baseline {format_points(s['baseline_error'])})"
        for s in scores
    )
    reason = (
        "Two cut-offs for MMR, then two for whooping cough. Reproduced if all four beat assuming no change "
        "by a tenth; the same pattern if both for whooping cough do. All come after the low point, which "
        "makes the test easier. Our figures are too sparse to look ten years ahead."
    )
    return Finding(ours.capitalize(), graded(bool(wins.all()), bool(wins[-2:].all())), reason)


_SELECTION = "Discussion of model selection; supporting figures 4 and 5"
CLAIMS = (
    Claim(
        "Under risk curves 1 to 4, the behaviour-incidence model has a better score than a risk curve alone.",
        _SELECTION,
        "Lower AICc",
        _beats_bare_curve,
    ),
    Claim(
        "With the five parameters of curve 5, the risk curve alone has the better score.",
        _SELECTION,
        "Lower AICc",
        _bare_curve_catches_up,
    ),
    Claim(
        "Feedback from reported cases improves on social learning alone.",
        "Abstract; equations 9 and 10",
        "More parsimonious than most models that lack either",
        _feedback_helps,
    ),
    Claim(
        "Fitted to part of a scare, the behaviour-incidence model can predict later coverage.",
        "Abstract; equations 16 to 19",
        "Under some circumstances; up to ten years ahead for whooping cough",
        _predicts,
    ),
)
