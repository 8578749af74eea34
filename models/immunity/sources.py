"""The schedule and campaigns as a file gave them. This record does not change if the analyst edits them."""

from pydantic import BaseModel, ConfigDict, Field

from ..scare.series import LONGEST_NAME
from .series import FIRST_DOSE_AGES, LONGEST_SOURCE, MOST_CAMPAIGNS, SECOND_DOSE_AGES, Whole


class Schedule(BaseModel):
    """The ages in months at the two doses. An age is None if the file was not clear about it.

    `listed` then has the file's entries, for the analyst to choose from.
    """

    model_config = ConfigDict(frozen=True, extra="forbid")

    first_dose_month: Whole | None = Field(None, ge=FIRST_DOSE_AGES[0], le=FIRST_DOSE_AGES[1])
    second_dose_month: Whole | None = Field(None, ge=SECOND_DOSE_AGES[0], le=SECOND_DOSE_AGES[1])
    listed: str = Field("", max_length=LONGEST_SOURCE)
    source: str = Field("", max_length=LONGEST_SOURCE)


class CampaignSource(BaseModel):
    """The `Campaign.date` of each campaign taken from a file, and how many others were `left_out`."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    dates: tuple[Whole, ...] = Field((), max_length=MOST_CAMPAIGNS)
    left_out: Whole = Field(0, ge=0, le=1_000_000)
    source: str = Field("", max_length=LONGEST_SOURCE)


class Sources(BaseModel):
    """The sources of a place's schedule and campaigns. `code` separates districts with the same name."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    code: str = Field("", max_length=LONGEST_NAME)
    schedule: Schedule | None = None
    campaigns: CampaignSource | None = None
