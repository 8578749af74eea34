"""What teaching the truth about one belief does to the gap in coverage, beside what the paper found."""

from dataclasses import dataclass
from typing import Literal

from components.incentives import incentive_in_place
from components.view import Headline
from components.wording import counted, listed, percent
from models.core import Caution, table_row
from models.influenza import InfluenzaResult
from models.influenza.cautions import low_r0_caution
from models.influenza.incentives import INCENTIVES
from views.influenza.words import describe_gap, points_short

# "cuts" narrows the gap only because fewer vaccinate, when too many did before.
Effect = Literal["none", "widens", "narrows", "cuts"]
PRESET = "teaching"
# A change in coverage under this counts as none.
SLIGHT = 0.01
NAMES = {
    "nothing": "Nothing (as now)",
    "attack_rate": "Attack rate",
    "efficacy": "Vaccine efficacy",
    "vaccine_risk": "Vaccine risk",
    "latent_days": "Latent period",
    "infectious_days": "Infectious period",
    "everything": "All five",
}
PAPER_FINDS: dict[str, Effect] = {"attack_rate": "widens", "efficacy": "narrows", "vaccine_risk": "narrows"}


@dataclass(frozen=True)
class Correction:
    """People's choice after one belief is corrected, judged by the facts.

    Attributes:
        row: Its row in the table `beliefs`.
        mistaken: Whether the belief differed from the fact.
        young: The share of the young who then vaccinate.
        best: The share of them that is best for all.
        effect: What the correction does to the gap between those two.
    """

    row: int
    mistaken: bool
    young: float
    best: float
    effect: Effect

    @property
    def gap(self) -> str:
        """The gap in words, such as "14 points short"."""
        short = points_short(self.young, self.best)
        return f"{counted(abs(short), 'point')} {'short' if short > 0 else 'over'}" if short else "No gap"


def _effect(before: float, after: float, best: float) -> Effect:
    change = abs(after - best) - abs(before - best)
    if abs(change) < SLIGHT:
        return "none"
    return "widens" if change > 0 else "narrows" if after > before else "cuts"


def corrections(result: InfluenzaResult) -> dict[str, Correction]:
    """Return each correction that is possible in this scenario, by belief, in the order of `NAMES`."""
    table, by_belief = result.tables["beliefs"], {}
    for index, name in enumerate(table["corrected"].tolist()):
        row = table_row(table, index)
        young, best = row["nash_young"], row["optimum_young"]
        effect = _effect(float(table["nash_young"][0]), young, best)
        by_belief[name] = Correction(index, row["mistaken"], young, best, effect)
    return {name: by_belief[name] for name in NAMES if name in by_belief}


def shows_papers_lesson(by_belief: dict[str, Correction]) -> bool:
    """Return whether all three of the paper's findings on teaching appear."""
    return all(name in by_belief and by_belief[name].effect == effect for name, effect in PAPER_FINDS.items())


def facts_caution(result: InfluenzaResult) -> Caution | None:
    """Return a warning if flu spreads so little by the facts that their best coverage cannot be quoted."""
    return low_r0_caution(float(result.tables["beliefs"]["actual_r0"][0]))


def sentence(result: InfluenzaResult) -> str:
    """Return the tab's answer: the gap in the young's coverage, and whether teaching acts as in the paper."""
    by_belief, incentive = corrections(result), incentive_in_place(result.params, INCENTIVES)
    now, paid = by_belief["nothing"], f" with {incentive}" if incentive else ""
    chosen = f"In this model{paid}, {percent(now.young)} of the young would choose the vaccine."
    opening = f"{chosen} By the facts, {percent(now.best)} would be best."
    if facts_caution(result):
        opening = (
            f"{chosen} That is {describe_gap(now.young, now.best)} if flu barely spreads, as it does here."
        )
    if shows_papers_lesson(by_belief):
        return (
            f"{opening} As in the paper, teaching the true risk of flu widens that gap. Teaching the true "
            "efficacy or vaccine risk narrows it."
        )
    if not any(correction.mistaken for correction in by_belief.values()):
        return f"{opening} People already know the facts, so there is nothing to teach."
    if now.young > now.best + SLIGHT:
        return f"{opening} The paper's lesson on teaching appears only when too few vaccinate."
    if known := [name for name in PAPER_FINDS if name in by_belief and not by_belief[name].mistaken]:
        names = listed([NAMES[name].lower() for name in known])
        return f"{opening} Unlike the people in the paper, they already know the true {names}."
    return f"{opening} Teaching does not have all three effects that the paper describes."


def headlines(result: InfluenzaResult) -> list[Headline]:
    """Return the gap now, and after each correction that the paper discusses, with the paper's finding."""
    by_belief = corrections(result)
    ours = {"none": "no change", "widens": "wider", "narrows": "narrower", "cuts": "uptake falls"}
    papers = {"widens": "can be wider", "narrows": "narrower"}
    against = "in this what-if only" if facts_caution(result) else "compared with the best for all"
    items = [Headline("The young's gap now", by_belief["nothing"].gap, against, "gap")]
    for name, effect in PAPER_FINDS.items():
        if correction := by_belief.get(name):
            here = ours[correction.effect] if correction.mistaken else "already known"
            detail = f"{here} (paper: {papers[effect]})"
            items.append(Headline(f"With the true {NAMES[name].lower()}", correction.gap, detail))
    return items
