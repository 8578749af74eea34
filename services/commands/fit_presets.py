"""`herdwise fit-presets`: repeat the least-squares fits behind the presets of `scare`."""

import csv
import sys
from math import isclose

from models.core.examples import DATA_FOLDER, example_rows
from models.scare.disease import DISEASES
from models.scare.examples import EXAMPLES, series_of
from models.scare.presets import FILE, FITTED
from models.scare_fit.fit import fit_family
from models.scare_fit.fit_data import FitData

# The first and last years fitted, and the last year whose figure the scare had not yet affected.
YEARS = {"england-mmr": (1993, 2014, 1997), "england-pertussis": (1972, 1993, 1974)}
CURVE = 1
# Another processor rounds differently, and the error surface is nearly flat at its minimum.
TOLERANCE = 0.02


def fitted_row(name: str) -> dict[str, str]:
    """Fit the example series `name`, and return its row of the presets' CSV file."""
    first, last, start = YEARS[name]
    disease = EXAMPLES[name].disease
    all_years = FitData(*series_of(name).yearly(), start, DISEASES[disease], disease == "measles")
    fit_data = all_years.between(first, last)
    (fit,) = fit_family(fit_data, "behaviour-incidence", [CURVE])
    numbers = {"first_year": first, "last_year": last, "r_squared": fit.r_squared, "curve": CURVE}
    numbers |= {"initial_coverage": fit_data.coverage[0], "scare_start": start}
    numbers |= {key: fit.values.get(key, 0.0) for key in FITTED}
    return {"data": name} | {key: f"{value:.4g}" for key, value in numbers.items()}


def run(write: bool) -> int:
    """Print the fits as CSV. Store them if `write`; otherwise exit with 1 where the stored ones differ."""
    rows = [fitted_row(name) for name in YEARS]
    table = [list(rows[0]), *(row.values() for row in rows)]
    csv.writer(sys.stdout, lineterminator="\n").writerows(table)
    path = DATA_FOLDER / FILE
    if write:
        try:
            with path.open("w", encoding="utf-8", newline="") as file:
                csv.writer(file, lineterminator="\n").writerows(table)
        except OSError as error:
            print(f"Cannot write {path}: {error.strerror}.", file=sys.stderr)
            return 2
        print(f"Written to {path}.", file=sys.stderr)
        return 0
    stored = {row["data"]: row for row in example_rows(FILE)}
    changes = [
        f"{row['data']}: {key} is stored as {stored[row['data']][key]}, but fits as {row[key]}."
        for row in rows
        for key in ("r_squared", *FITTED)
        if not isclose(float(row[key]), float(stored[row["data"]][key]), rel_tol=TOLERANCE)
    ]
    verdict = [*changes, "Use --write to store the new values."] if changes else ["The stored presets match."]
    print(*verdict, sep="\n", file=sys.stderr)
    return int(bool(changes))
