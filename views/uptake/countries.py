"""Context from the slides: what five countries aimed for in 2009-10, and what they reached."""

from components.charts import Axis, Bars, Chart, Panel, Sheet
from components.palette import ORANGE
from components.wording import percent, rounded
from models.core.examples import example_rows
from models.countries.names import country_names
from models.language import percent_sign, tr
from models.uptake import UptakeResult

TARGET_GREY = "#b9c2c9"


def country_targets_chart(result: UptakeResult) -> Chart:
    """Chart five countries' targets against the coverage they reached. It is the same for any `result`."""
    rows = sorted(example_rows("h1n1_targets.csv"), key=lambda row: float(row["achieved"]))
    countries = {name: str(name) for name in country_names().values()}
    names = [countries[row["country"]] for row in rows]
    low, high, achieved = (
        [float(row[key]) for row in rows] for key in ("target_low", "target_high", "achieved")
    )
    aimed = [
        percent(b) if a == b else f"{rounded(100 * a)}–{percent(b)}" for a, b in zip(low, high, strict=True)
    ]
    shares = [rounded(100 * share) + percent_sign() for share in achieved]
    reached = [
        tr("under {share}", share=share) if row["achieved_is_upper_bound"] == "yes" else share
        for row, share in zip(rows, shares, strict=True)
    ]
    marks = [
        Bars(achieved, names, tr("Reached"), ORANGE, horizontal=True, text=reached),
        Bars(high, names, tr("Target"), TARGET_GREY, horizontal=True, text=aimed),
    ]
    panel = Panel(Axis(tr("Share of people vaccinated"), (0, 1.12), percent=True), Axis(""), marks)
    title = tr(
        "In 2009–10 five countries aimed for {target} or more, but none reached more than {coverage}",
        target=percent(min(low)),
        coverage=percent(max(achieved)),
    )
    caption = tr(
        "These are reported figures for influenza A(H1N1), not results of the model. They come from "
        "Turinici and Laguzet, who cite French parliamentary report 2698."
    )
    sheet = Sheet(
        [tr("Country"), tr("Target"), tr("Reached")], list(zip(names, aimed, reached, strict=True))[::-1]
    )
    return Chart(title, [panel], caption, sheets=[sheet])
