"""The command line. Bad input is a message on standard error and exit status 2."""

import argparse
import errno
import os
import sys
from collections.abc import Sequence
from functools import partial

from models.core import ParameterError
from models.core.version import __version__
from services.commands import data, rooms, serve, solve, sweep, template, validate
from services.commands import read as reading

_REDIS_PACKAGES = ("celery", "kombu", "redis")


def parser(dashboard: serve.Dashboard) -> argparse.ArgumentParser:
    """Return the parser of every command. Each sets `run` to the function that carries it out."""
    top = argparse.ArgumentParser(
        prog="herdwise", description="Vaccination games: what people choose against what is best for all."
    )
    top.add_argument("--version", action="version", version=f"herdwise {__version__}")
    commands = top.add_subparsers(title="commands", metavar="COMMAND", dest="command")

    def add(name: str, help: str, run: object) -> argparse.ArgumentParser:
        command = commands.add_parser(name, help=help, description=help[0].upper() + help[1:] + ".")
        command.set_defaults(run=run)
        return command

    serve.add_arguments(
        add("serve", "serve the dashboard (the default)", partial(serve.start_server, dashboard))
    )
    add("models", "list the models, their presets and parameters, as JSON", solve.list_models)
    solve.add_arguments(add("solve", "solve one scenario", solve.run))
    reading.add_arguments(add("read", "print the yearly series in a data file, as JSON", reading.run))
    template.add_arguments(add("template", "print a CSV file to copy your own figures into", template.run))
    data.add_arguments(add("data", "keep places' coverage figures, for every visitor", data.run))
    rooms.add_arguments(add("rooms", "list or clear the rooms of the room game", rooms.run))
    sweep.add_arguments(add("sweep", "solve a grid or a sample of scenarios on all cores", sweep.run))
    validate.add_arguments(
        add("validate", "check the models against their papers, or the world", validate.run)
    )
    refit = add("fit-presets", "repeat the fits behind the scare presets", validate.fit_presets)
    refit.add_argument("--write", action="store_true", help="replace the stored fits")
    worker = add("worker", "run jobs from the queue in Redis", partial(serve.start_worker, dashboard))
    serve.add_worker_arguments(worker)
    add("warm", "compile the models and cache the presets", serve.run_warm).add_argument(
        "--kernels-only", action="store_true", help="compile, and cache nothing"
    )
    return top


def _parse(arguments: list[str], dashboard: serve.Dashboard) -> argparse.Namespace:
    if not arguments or (arguments[0].startswith("-") and arguments[0] not in ("-h", "--help", "--version")):
        arguments = ["serve", *arguments]
    top = parser(dashboard)
    # argparse alone refuses key=value pairs that follow an option.
    args, rest = top.parse_known_args(arguments)
    if rest and (not hasattr(args, "values") or any(word.startswith("-") for word in rest)):
        top.error(f"unrecognized arguments: {' '.join(rest)}")
    if rest:
        args.values += rest
    return args


def _is_broken_pipe(error: OSError) -> bool:
    """Return whether the reader of our output has gone. Windows reports that as EINVAL, with no file name."""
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
