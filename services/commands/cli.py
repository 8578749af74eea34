"""The command line. Bad input is a message on standard error and exit status 2."""

import argparse
import errno
import os
import sys
from collections.abc import Sequence
from functools import partial

from models.core import ParameterError
from models.core.version import __version__
from services.commands import data, read, rooms, serve, solve, sweep, template, validate

_REDIS_PACKAGES = ("celery", "kombu", "redis")


def parser(dashboard: serve.Dashboard) -> argparse.ArgumentParser:
    """Return the parser of every command. Each sets `run` to the function that carries it out."""
    description = "Vaccination games: what people choose, compared with what is best for all."
    main_parser = argparse.ArgumentParser(prog="herdwise", description=description)
    main_parser.add_argument("--version", action="version", version=f"herdwise {__version__}")
    commands = main_parser.add_subparsers(title="commands", metavar="COMMAND", dest="command")

    def add(name: str, help: str, run: object) -> argparse.ArgumentParser:
        command = commands.add_parser(name, help=help, description=help[0].upper() + help[1:] + ".")
        command.set_defaults(run=run)
        return command

    start_server = partial(serve.start_server, dashboard)
    serve.add_arguments(add("serve", "serve the dashboard (the default)", start_server))
    add("models", "list the models, their presets and parameters, as JSON", solve.list_models)
    for name, module, help in (
        ("solve", solve, "solve one scenario"),
        ("read", read, "print the yearly series in a data file, as JSON"),
        ("template", template, "print a CSV file to copy your own figures into"),
        ("data", data, "store places' coverage figures, for every visitor to use"),
        ("rooms", rooms, "list or delete the rooms of the room game"),
        ("sweep", sweep, "solve a grid or a sample of scenarios on all cores"),
        ("validate", validate, "check the models against their papers, or against real figures"),
    ):
        module.add_arguments(add(name, help, module.run))
    refit = add("fit-presets", "repeat the fits behind the scare presets", validate.fit_presets)
    refit.add_argument("--write", action="store_true", help="replace the stored fits")
    worker = add("worker", "run jobs from the queue in Redis", partial(serve.start_worker, dashboard))
    serve.add_worker_arguments(worker)
    warm = add("warm", "compile the models and cache the presets", serve.run_warm)
    warm.add_argument("--kernels-only", action="store_true", help="compile, but do not cache the presets")
    return main_parser


def _parse(arguments: list[str], dashboard: serve.Dashboard) -> argparse.Namespace:
    if not arguments or (arguments[0].startswith("-") and arguments[0] not in ("-h", "--help", "--version")):
        arguments = ["serve", *arguments]
    main_parser = parser(dashboard)
    # By itself, argparse refuses key=value pairs that follow an option.
    args, rest = main_parser.parse_known_args(arguments)
    if rest and (not hasattr(args, "values") or any(word.startswith("-") for word in rest)):
        main_parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if rest:
        args.values += rest
    return args


def _is_broken_pipe(error: OSError) -> bool:
    """Return whether our output pipe was closed. Windows reports that as EINVAL, with no file name."""
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None
    return on_windows or isinstance(error, BrokenPipeError)


def main(arguments: Sequence[str], dashboard: serve.Dashboard) -> int:
    """Run the command in `arguments`, which is `serve` if none is named, and return the exit status."""
    args = _parse(list(arguments), dashboard)
    try:
        status = int(args.run(args))
        sys.stdout.flush()
        return status
    except ParameterError as error:
        print(*(f"herdwise: {line}" for line in str(error).splitlines()), sep="\n", file=sys.stderr)
    except ModuleNotFoundError as error:
        if error.name not in _REDIS_PACKAGES:
            raise
        print("herdwise: HERDWISE_REDIS_URL needs Celery: pip install 'celery[redis]'", file=sys.stderr)
    except OSError as error:
        if not _is_broken_pipe(error):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return 130
    return 2
