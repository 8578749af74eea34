"""Released functions and constants that Herdwise itself no longer uses. compat/names.toml points here."""

import numpy as np
from dash import html

from components.glossary import terms
from models.cohorts import CohortsParameters
from models.cohorts.ages import COHORTS
from models.cohorts.game import LEAST_COST, Game
from models.core import Array, Progress, Tables
from models.scare_fit import FitResult
from models.scare_fit.forecast import forecast
from models.timing import TimingParameters
from models.uptake import UptakeSummary, cautions
from services.reading.formats.source import Source
from services.reading.questions import ImportQuestions
from services.reading.tables.headings import describe_first_row
from views.scare_fit.extras import backtest_sentences

# The rows of the childhood game's trajectory, in a run of the default 100 years.
SAMPLES = 1200
TERMS = tuple(terms())


def incentive_name(params: TimingParameters) -> str:
    """Return "subsidy" for a positive payment, and "fee" otherwise."""
    return "subsidy" if params.subsidy > 0 else "fee"


def epidemic_was_to_come(summary: UptakeSummary) -> bool:
    """Return whether the campaign missed the epidemic by ending too early."""
    return cautions.campaign_missed_epidemic(summary) and not cautions.epidemic_was_over(summary)


def backtest_note(result: FitResult) -> html.P:
    """Return the paragraph on how the pooled outlook did in its backtest."""
    return html.P("".join(backtest_sentences()), className="scare-note")


def forecast_beyond_data(result: FitResult, progress: Progress) -> Tables:
    """Forecast `horizon_years` past the last figure."""
    params = result.params
    return forecast(params, params.setting(to_the_end=True), params.horizon_years, "outlook", progress)


def best_deviation_gain(params: CohortsParameters, coverage: Array, group: float = 1e-5) -> float:
    """Return the most that a small group in any cohort gains by switching strategy, over a dose's cost.

    This is the paper's test of an equilibrium (equation 5), and takes no gain or regret from the solver.
    `group` is the group's share of the cohort, and the gain is measured against the rest of that cohort.

    The epidemic is run again with each switch in place. Payoffs are linear in a child's own strategy, so
    always and never vaccinating are the only ones to try.
    """
    game, cost, gains = Game(params), params.private_ratio, []
    for strategy in (0, 1):
        profiles = coverage[:, None] + np.diag(group * (strategy - coverage))
        own_benefit = game.benefit(game.population.infected(profiles))[range(COHORTS), range(COHORTS)]
        gains.append((strategy - coverage) * (own_benefit - cost))
    return float(np.max(gains)) / max(abs(cost), LEAST_COST)


def first_row(source: Source, interview: ImportQuestions) -> str:
    """Return a sentence that quotes the file's first row."""
    return describe_first_row(source.grids(interview)[0])


vars(first_row)["replaced_by"] = "services.reading.tables.headings.describe_first_row"
