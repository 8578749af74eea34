"""Keep the finished steps of a long solve, so that a second try can carry on where the first was stopped."""

import hashlib
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .result import Array, Table


class Checkpoint(dict[str, Table]):
    """The arrays that the slow steps of one scenario's solve have returned, as tables that a cache can store.

    The second try runs the same code from the start, and `step` gives it each saved array at once. So its
    numbers are exactly those of a solve that was never stopped, and a missing step costs only time.
    """

    def step(self, compute: Callable[[], Array], *inputs: ArrayLike) -> Array:
        """Return what `compute` gives, calling it only if this step has not been saved.

        Args:
            compute: Does the step. It must change nothing that a later step relies on.
            inputs: The names, numbers and arrays that distinguish this step from the scenario's other steps.
        """
        key = hashlib.sha256(b"|".join(np.asarray(value).tobytes() for value in inputs)).hexdigest()
        if key not in self:
            array = compute()
            self[key] = {"shape": np.array(array.shape), "values": array.flatten()}
        return self[key]["values"].reshape(self[key]["shape"]).copy()
