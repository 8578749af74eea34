"""Do slow start-up work before any visitor comes: compile kernels, compress scripts and cache presets."""

import logging
import multiprocessing
import os
import subprocess
import sys
import time
import zlib
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack, suppress
from functools import partial

from models.core.kernel import stamp
from models.registry import NAMES, get_model
from services import settings
from services.cache import solver
from services.jobs.work import detach
from services.web import precompressed

log = logging.getLogger(__name__)
_COMPILE = "import sys; from models.registry import get_model; get_model(sys.argv[1]).warm()"


def _compile_in_parallel() -> None:
    """Compile each model in a process of its own, and print a line as each is done."""
    show = partial(print, file=sys.stderr, flush=True)
    show(f"Compiling {len(NAMES)} models. This takes a minute or two, the first time only.")
    start_time = time.monotonic()
    run = partial(subprocess.run, cwd=settings.ROOT, check=False)
    with ThreadPoolExecutor(min(settings.cores(), 4)) as pool:
        names = {pool.submit(run, [sys.executable, "-c", _COMPILE, name]): name for name in NAMES}
        try:
            for count, future in enumerate(as_completed(names), 1):
                state = "failed" if future.result().returncode else "compiled"
                seconds = time.monotonic() - start_time
                show(f"  {count} of {len(NAMES)}: {names[future]} {state} ({seconds:.0f} s)")
        finally:
            pool.shutdown(cancel_futures=True)  # After Ctrl+C, start no more.


def compile_kernels() -> None:
    """Compile new code in parallel child processes, so that the compiler's memory is freed afterwards."""
    folder = settings.kernel_folder()
    stamps = (stamp(package) for package in sorted((settings.ROOT / "models").glob("[a-z]*/")))
    marker = folder / f"compiled-{zlib.crc32(b''.join(stamps), len(NAMES)):08x}"
    if not marker.exists():
        _compile_in_parallel()
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            marker.touch()


def kernels() -> None:
    """Compile every kernel and compress every script that is new, and load the kernels into this process."""
    with ExitStack() as children:
        if precompressed.missing():
            print("Compressing the pages' scripts, the first time only.", file=sys.stderr, flush=True)
            command = [sys.executable, "-m", precompressed.__name__]
            children.enter_context(subprocess.Popen(command, cwd=settings.ROOT))
        compile_kernels()
    for name in NAMES:
        get_model(name).warm()


def _tasks_by_priority() -> Iterator[Callable[[], object]]:
    """Yield the work to cache: opening views, presets, lessons, the other tabs, then the validation."""
    from services.reports import validation
    from views import get_view

    views = [get_view(name) for name in NAMES]
    work = [(view, view.model.params(view.model.opening), view.tabs[0]) for view in views]
    work += [(view, view.model.params(name), view.tabs[0]) for view in views for name in view.model.presets]
    for view in views:
        for step in view.lesson.steps if view.lesson else ():
            for scene in map(step.scene, (False, True)):
                work.append((view, view.model.params(step.preset, **scene.values), view.tab(scene.view)))
    work += [(view, view.model.params(view.model.opening), tab) for view in views for tab in view.tabs]
    for view, params, tab in work:
        yield partial(solver.solve, view.model, params, tab.needs)
    for name in NAMES:
        yield partial(validation.findings, name)
        yield partial(validation.world_findings, name)


def presets(keep_going: Callable[[], bool] = lambda: True) -> None:
    """Cache what visitors are likely to ask for, for as long as `keep_going` returns True."""
    for task in _tasks_by_priority():
        if not keep_going():
            return
        try:
            task()
        except Exception:
            log.exception("Warming the cache failed")


def _in_background(parent: int) -> None:
    detach()
    presets(lambda: os.getppid() == parent)


def start_presets() -> None:
    """Warm the cache at low priority, in a process that stops early if the server stops."""
    if not settings.warm_presets():
        return
    if not hasattr(os, "fork"):
        spawn = multiprocessing.get_context("spawn")
        spawn.Process(target=_in_background, args=(os.getpid(),), daemon=True).start()
        return
    parent = os.getpid()
    if os.fork() == 0:  # Not through multiprocessing, whose list of children the workers would inherit.
        try:
            _in_background(parent)
        finally:
            os._exit(0)
