"""`herdwise solve` and `herdwise models`."""

import argparse
import sys

import orjson

from models.core import ParameterError
from models.language import ENGLISH, catalogues
from services.cache import solver
from services.cache.solver import WorkPolicy
from services.commands import common
from services.reports import exports, formats


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the arguments of `herdwise solve`."""
    common.add_scenario_arguments(parser)
    parser.add_argument("--format", choices=list(formats.MEDIA_TYPES), help="default: from --out, or json")
    parser.add_argument("--table", metavar="NAME", help="with --format csv, write only this table")
    languages = ", ".join(catalogues.languages())
    parser.add_argument("--lang", help=f"language of a brief, report or workbook's labels: {languages}")
    parser.add_argument(
        "--analysis", metavar="NAME", action="append", default=[], help="add an analysis that `models` lists"
    )


def run(args: argparse.Namespace) -> int:
    """Solve one scenario, and write it in the format asked for."""
    extension = args.out.suffix[1:].lower() if args.out else ""
    if not args.format and extension in ("doc", "docx", "ods", "pdf", "png", "svg", "tsv", "xls"):
        allowed = ", ".join(formats.MEDIA_TYPES)
        raise ParameterError({"out": f"a .{extension} file cannot be made; use one of {allowed}"})
    format = args.format or (extension if extension in formats.MEDIA_TYPES else "json")
    if format == "xlsx" and not args.out and sys.stdout.isatty():
        raise ParameterError({"out": "a workbook needs a file; give --out FILE"})
    common.check_writable(args.out)
    # Progress is reported in the file's language, and the command line keeps to English.
    with common.progress_bar(with_words=formats.asked_locale(args.lang) == ENGLISH) as progress:
        scenario = common.read_scenario(args)
        content = formats.export(
            scenario, format, args.analysis, args.table, policy=WorkPolicy(progress), language=args.lang
        )
    common.write(content, args.out)
    if args.table:  # Every other output includes the warnings.
        for warning in solver.solve(scenario.model, scenario.params()).diagnostics.cautions():
            print(f"herdwise: warning: {warning}", file=sys.stderr)
    return 0


def list_models(args: argparse.Namespace) -> int:
    """Print each model's presets, analyses and JSON Schema."""
    common.write(orjson.dumps(exports.catalogue(), option=orjson.OPT_INDENT_2) + b"\n", None)
    return 0
