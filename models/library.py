"""What `import herdwise` offers."""

from collections.abc import Iterable, Mapping
from math import isnan
from typing import Any

from .core import Diagnostics, Model, ParameterError, Result
from .core.version import __version__
from .registry import NAMES as MODELS
from .registry import get_model

__all__ = ["MODELS", "Diagnostics", "Model", "ParameterError", "Result", "__version__", "get_model", "solve"]


def solve(
    model: str, /, preset: str | None = None, analyses: str | Iterable[str] = (), **values: Any
) -> Result[Any, Any]:
    """Solve one scenario of a model, in this process and with no cache.

    The first call for a model compiles it, which takes up to half a minute, once for each install.

    Args:
        model: The model's name, one of `MODELS`.
        preset: The named scenario to start from, in place of the defaults.
        analyses: Further analyses, whose tables join the standard ones. `get_model(model).analyses` has them.
        **values: Parameters, which override the preset. Shares are fractions: 0.9 for 90%. Own data are a
            dict of columns (lists, arrays or pandas Series) or a DataFrame, with None or NaN for a gap.

    Returns:
        The parameters used, the headline numbers, the tables and the diagnostics.

    Raises:
        ParameterError: If a name is unknown or a value is not allowed. It names every field at fault.

    Example:
        >>> import herdwise
        >>> result = herdwise.solve("timing", preset="costly-vaccine", r0=3)
        >>> result.params.cost_ratio, result.diagnostics.converged
        (1.1, True)
        >>> "trajectory" in result.tables
        True
    """
    declaration = get_model(model)
    names = declaration.analysis_names([analyses] if isinstance(analyses, str) else list(analyses))
    return declaration.run(declaration.params(preset, **_to_builtin(values)), *names)


def _to_builtin(value: Any) -> Any:
    """Turn NumPy's and pandas' objects into the dicts, lists and numbers that parameters take."""
    if isinstance(value, Mapping) or hasattr(value, "columns"):
        return {key: _to_builtin(column) for key, column in value.items()}
    if hasattr(value, "isna"):  # A pandas column, which can mark a gap in several ways.
        value = value.astype(object).where(~value.isna(), None)
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple | range):
        return [None if isinstance(item, float) and isnan(item) else _to_builtin(item) for item in value]
    return value
