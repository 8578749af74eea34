"""`herdwise validate` and `herdwise fit-presets`."""

import argparse
import textwrap
from collections import Counter

import orjson

from models.registry import NAMES, get_model
from services.cache.solver import WorkPolicy
from services.commands import common

_LABELS = {"claim": "Claim", "quantity": "What", "paper": "Paper", "outside": "World", "source": "Source"}
_LABELS |= {"ours": "Ours", "reason": "Why"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the arguments of `herdwise validate`."""
    parser.add_argument("models", nargs="*", metavar="MODEL", help="default: all")
    parser.add_argument("--format", choices=("text", "json"), default="text")
    parser.add_argument("--against", choices=("papers", "world"), default="papers", help="world: real data")


def run(args: argparse.Namespace) -> int:
    """Print each check with its verdict, and then the count of each verdict."""
    from services.reports import validation

    against_world = getattr(args, "against", "papers") == "world"
    check = validation.world_findings if against_world else validation.findings
    names = [get_model(name).name for name in args.models] or NAMES
    with common.progress_bar() as progress:
        rows = [vars(row) for name in names for row in check(name, WorkPolicy(progress))]
    if args.format == "json":
        common.write(orjson.dumps(rows, option=orjson.OPT_INDENT_2) + b"\n", None)
        return 0
    lines = []
    for row in rows:
        where = ", ".join(row["presets"]) if against_world else row["where"]
        lines.append(f"{row['verdict'].upper()}: {row['model']}, {where}")
        lines += [
            textwrap.fill(row[key], 100, initial_indent=f"  {label:<7}", subsequent_indent=" " * 9)
            for key, label in _LABELS.items()
            if key in row
        ]
        lines.append("")
    counts = Counter(row["verdict"] for row in rows if row["verdict"] != "input")
    tally = ", ".join(f"{count} {verdict}" for verdict, count in counts.items()) or "none"
    lines.append(f"{counts.total()} {'outside figures' if against_world else 'claims'}: {tally}")
    common.write("\n".join([*lines, ""]).encode(), None)
    return 0


def fit_presets(args: argparse.Namespace) -> int:
    """Run `herdwise fit-presets`, loading the fitting code only now."""
    from services.commands.fit_presets import run

    return run(args.write)
