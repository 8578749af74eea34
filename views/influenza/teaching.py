"""What teaching the truth about one belief does to the gap in coverage, beside what the paper found."""

from dataclasses import dataclass
from typing import Literal

from components.incentives import incentive_in_place
from components.view import Headline
from components.wording import percent
from models.core import Caution, table_row
from models.influenza import InfluenzaResult
from models.influenza.cautions import low_r0_caution
from models.influenza.incentives import INCENTIVES
from models.language import Message, message_in, tr, tr_plural
from views.influenza.words import Verdict, describe_gap, points_short

# "cuts" narrows the gap only because fewer vaccinate, when too many did before.
Effect = Literal["none", "widens", "narrows", "cuts"]
PRESET = "teaching"
# A change in coverage under this counts as none.
SLIGHT = 0.01
NAMES = {
    "nothing": Message("Nothing (as now)"),
    "attack_rate": Message("Attack rate"),
    "efficacy": Message("Vaccine efficacy"),
    "vaccine_risk": Message("Vaccine risk"),
    "latent_days": Message("Latent period"),
    "infectious_days": Message("Infectious period"),
    "everything": Message("All five"),
}
# Each belief's name within a sentence, where other languages give it an article.
IN_SENTENCE = {
    "attack_rate": message_in("belief", "attack rate"),
    "efficacy": message_in("belief", "vaccine efficacy"),
    "vaccine_risk": message_in("belief", "vaccine risk"),
    "latent_days": message_in("belief", "latent period"),
    "infectious_days": message_in("belief", "infectious period"),
}
PAPER_FINDS: dict[str, Effect] = {"attack_rate": "widens", "efficacy": "narrows", "vaccine_risk": "narrows"}
_IF_FLU_BARELY_SPREADS: dict[Verdict, Message] = {
    "too little": Message("That is too little if flu barely spreads, as it does here."),
    "too much": Message("That is too much if flu barely spreads, as it does here."),
    "just enough": Message("That is just enough if flu barely spreads, as it does here."),
}
_OUR_EFFECTS: dict[Effect, Message] = {
    "none": message_in("gap", "no change"),
    "widens": message_in("gap", "wider"),
    "narrows": message_in("gap", "narrower"),
    "cuts": Message("uptake falls"),
}
_PAPERS_EFFECTS = _OUR_EFFECTS | {"widens": message_in("gap", "can be wider")}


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
        if short > 0:
            return tr_plural("{count} point short", "{count} points short", short)
        return tr_plural("{count} point over", "{count} points over", -short) if short else tr("No gap")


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
    now = by_belief["nothing"]
    chosen = Message("In this model, {share} of the young would choose the vaccine.")
    if incentive:
        chosen = Message("In this model with {incentive}, {share} of the young would choose the vaccine.")
    best = tr("By the facts, {share} would be best.", share=percent(now.best))
    if facts_caution(result):
        best = _IF_FLU_BARELY_SPREADS[describe_gap(now.young, now.best)]
    return f"{chosen.filled(incentive=incentive, share=percent(now.young))} {best} {_lesson(by_belief)}"


def _lesson(by_belief: dict[str, Correction]) -> str:
    """Return whether teaching acts as in the paper, and if not, why."""
    if shows_papers_lesson(by_belief):
        return tr(
            "As in the paper, teaching the true risk of flu widens that gap. Teaching the true efficacy or "
            "vaccine risk narrows it."
        )
    if not any(correction.mistaken for correction in by_belief.values()):
        return tr("People already know the facts, so there is nothing to teach.")
    if by_belief["nothing"].young > by_belief["nothing"].best + SLIGHT:
        return tr("The paper's lesson on teaching appears only when too few vaccinate.")
    if known := [name for name in PAPER_FINDS if name in by_belief and not by_belief[name].mistaken]:
        beliefs = [IN_SENTENCE[name] for name in known]
        return tr("Unlike the people in the paper, they already know the true {beliefs}.", beliefs=beliefs)
    return tr("Teaching does not have all three effects that the paper describes.")


def headlines(result: InfluenzaResult) -> list[Headline]:
    """Return the gap now, and after each correction that the paper discusses, with the paper's finding."""
    by_belief = corrections(result)
    against = tr("in this what-if only") if facts_caution(result) else tr("compared with the best for all")
    items = [Headline(tr("The young's gap now"), by_belief["nothing"].gap, against, "gap")]
    for name, effect in PAPER_FINDS.items():
        if correction := by_belief.get(name):
            here = _OUR_EFFECTS[correction.effect] if correction.mistaken else tr("already known")
            detail = tr(
                "{effect} (paper: {papers_effect})", effect=here, papers_effect=_PAPERS_EFFECTS[effect]
            )
            label = tr("With the true {belief}", belief=IN_SENTENCE[name])
            items.append(Headline(label, correction.gap, detail))
    return items
