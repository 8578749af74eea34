"""What a model returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar, cast

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel, ConfigDict, Field, model_validator
from pydantic.json_schema import SkipJsonSchema

from ..language import Message, as_message
from ..language.storage import from_data, to_data
from . import display
from .fields import NO_INCENTIVE
from .parameters import ParameterError, Parameters, quoted

if TYPE_CHECKING:
    import pandas

Array = NDArray[np.float64]
# Columns of equal length, each a 1-D array of numbers, booleans or text. NaN marks a missing number.
Table = Mapping[str, NDArray[Any]]
Tables = Mapping[str, Table]


def table_row(table: Table, index: int = 0) -> dict[str, Any]:
    """Return one row of a table, as Python values by column name."""
    return {key: column[index].item() for key, column in table.items()}


class Summary(BaseModel):
    """A model's headline values, each declared with `output`. None marks one that does not exist."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @classmethod
    def label(cls, name: str, choice: str = NO_INCENTIVE) -> str:
        """Return a field's label, with `choice` as the words for what people choose."""
        info = cls.model_fields[name]
        template = cast(dict[str, Message], info.json_schema_extra).get("label")
        return template.filled(choice=choice) if template else cast(str, info.title)

    @classmethod
    def unit(cls, name: str) -> str:
        return cast(dict[str, str], cls.model_fields[name].json_schema_extra)["unit"]


class Caution(Message):
    """A warning: a `code` such as "not-converged" that programs can check, and a `Message` with its `blanks`.

    As a string it is the English text. `text` may itself be a `Message`, such as a `plural_message`.
    """

    code: str

    def __new__(cls, code: str, text: str, **blanks: Any) -> Self:
        message = as_message(text)
        caution = cls.of(message.template, {**message.blanks, **blanks}, message.plural, message.context)
        caution.code = code
        return caution


# If a model gives its own warning with one of these codes, the general warning is not added.
NOT_CONVERGED, SEVERAL_EQUILIBRIA = "not-converged", "several-equilibria"


class Diagnostics(BaseModel):
    """How far to trust a result. Pages report non-convergence, several equilibria and every warning.

    Attributes:
        converged: Whether the solver met its tolerance.
        regret: The most that anyone gains by switching strategy, divided by the vaccine's cost.
        equilibria: How many equilibria were found, where the model looks for several.
        iterations: How many steps the solver took.
        warnings: Sentences for the reader. Give each as a `Caution`.
        warning_codes: The code of each warning, in the same order. Wording may change; codes do not.
        details: Further facts about the calculation, by name.
        warning_messages: Each warning's message and blanks as JSON data, from which `cautions` can give it in
            any language. `model_dump` leaves them out.

    Example:
        >>> import herdwise
        >>> herdwise.solve("timing").diagnostics.converged
        True
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    converged: bool = True
    regret: float | None = None
    equilibria: int | None = None
    iterations: int | None = None
    warnings: tuple[str, ...] = ()
    warning_codes: tuple[str, ...] = ()
    details: Mapping[str, float | int | str] = {}
    warning_messages: SkipJsonSchema[tuple[Any, ...]] = Field((), exclude=True, repr=False)

    @model_validator(mode="before")
    @classmethod
    def _take_codes(cls, given: Any) -> Any:
        if not isinstance(given, dict) or "warning_codes" in given:
            return given
        warnings = tuple(given.get("warnings", ()))
        codes = tuple(getattr(warning, "code", "") for warning in warnings)
        messages = tuple(map(to_data, warnings))
        return given | {"warnings": warnings, "warning_codes": codes, "warning_messages": messages}

    def cautions(self) -> list[str]:
        """Return the warnings, adding those on non-convergence or several equilibria if they are missing."""
        messages = {message: message for message in map(from_data, self.warning_messages)}
        coded = zip_longest(self.warning_codes[: len(self.warnings)], self.warnings, fillvalue="")
        texts: list[str] = [Caution(code, messages.get(text, text)) for code, text in coded]
        if not self.converged and NOT_CONVERGED not in self.warning_codes:
            texts.append(Message("The solver did not converge, so these numbers are approximate."))
        if (self.equilibria or 1) > 1 and SEVERAL_EQUILIBRIA not in self.warning_codes:
            several = Message("This scenario has {number} equilibria, and people may settle on another.")
            texts.append(several.filled(number=self.equilibria))
        return texts


P = TypeVar("P", bound=Parameters)
S = TypeVar("S", bound=Summary)


@dataclass(frozen=True)
class Result(Generic[P, S]):
    """A solved scenario. Print it, or end a notebook's cell with it, to see what it holds.

    Attributes:
        params: Every parameter's value, as an attribute. A stochastic model's random seed is `params.seed`.
        summary: The headline numbers, as attributes. `dict(result.summary)` gives them by name.
        tables: Tables by name, each a dict of NumPy columns. NaN marks a missing number.
        diagnostics: Whether the solver converged, and the warnings.

    Example:
        >>> import herdwise
        >>> result = herdwise.solve("timing", r0=3)
        >>> 0 < result.summary.nash_vaccinated < 1
        True
    """

    params: P
    summary: S
    tables: Tables = field(default_factory=dict)
    diagnostics: Diagnostics = field(default_factory=Diagnostics)

    def label(self, output: str) -> str:
        """Return the label of a field of the summary, which names any incentive that is in place."""
        return self.summary.label(output, self.params.choice_name())

    def unit(self, output: str) -> str:
        """Return the unit of a field of the summary, in the scenario's currency if it is money."""
        return self.params.unit_in_currency(self.summary.unit(output))

    def with_tables(self, tables: Tables) -> Self:
        """Return a copy that has these tables as well."""
        return replace(self, tables={**self.tables, **tables})

    def to_pandas(self, table: str) -> "pandas.DataFrame":
        """Return a copy of one table as a DataFrame. This needs pandas.

        Args:
            table: One of the names in `tables`.

        Raises:
            ParameterError: If the result has no such table. The message lists those that it has.

        Example:
            >>> import herdwise
            >>> type(herdwise.solve("timing").to_pandas("trajectory")).__name__
            'DataFrame'
        """
        if table not in self.tables:
            advice = f"use one of {', '.join(self.tables)}, or " if self.tables else ""
            message = f"{quoted(table)} is not in this result; {advice}solve with more `analyses`"
            raise ParameterError({"table": message})
        try:
            import pandas
        except ModuleNotFoundError as error:
            raise ModuleNotFoundError("to_pandas needs pandas: pip install pandas", name="pandas") from error
        return pandas.DataFrame(dict(self.tables[table]), copy=True)

    def __str__(self) -> str:
        return display.as_text(self._sections(), self.diagnostics.cautions())

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_html_(self) -> str:
        return display.as_html(self._sections(), self.diagnostics.cautions())

    def _sections(self) -> dict[str, display.Rows]:
        return display.sections(self.params, self.summary, self.tables)
