"""Gaussian elimination for the small systems of this model.

At 16 to 32 unknowns it is quicker than a call to LAPACK, and it takes far less time to compile.
"""

from numba import uint64

from ..core import Array, kernel

# For a kernel that only other kernels call. Without its wrappers it compiles sooner.
INNER = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "fastmath": {"contract"}}


@kernel(**INNER)
def eliminate(system: Array, size: int, columns: int, pivoting: float) -> int:
    """Solve the first `size` rows of an augmented matrix in place, and count its leading positive pivots.

    The columns from `size` up to `columns` hold the right-hand sides, and then the solutions. `pivoting` is
    1 or 0: numba would compile each boolean value separately. Without pivoting, the count is
    `size` exactly if a symmetric matrix is positive definite, or if a matrix with no positive entry off its
    diagonal is an M-matrix. The indices are unsigned, which saves a check on each use.
    """
    positive, rows, end = 0, uint64(size), uint64(columns)
    for k in range(rows):
        best = k
        for i in range(k, rows if pivoting else k):
            if abs(system[i, k]) > abs(system[best, k]):
                best = i
        for j in range(k, end if best != k else k):
            system[k, j], system[best, j] = system[best, j], system[k, j]
        if positive == k and system[k, k] > 0:
            positive += 1
        inverse, after = 1 / system[k, k], k + uint64(1)
        for j in range(after, end):
            system[k, j] *= inverse
        for i in range(after, rows):
            factor = system[i, k]
            if factor != 0:
                for j in range(after, end):
                    system[i, j] -= factor * system[k, j]
    for back in range(1, size):
        solved = uint64(size - back)
        for i in range(solved):
            factor = system[i, solved]
            for j in range(rows, end):
                system[i, j] -= factor * system[solved, j]
    return positive
