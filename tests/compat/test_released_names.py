"""A program written against a release keeps working."""

import inspect
import re
import subprocess
import sys
import warnings
from collections import defaultdict
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from types import ModuleType

import pytest

from models import _old_names
from models.core import always, silent
from models.registry import get_model

ROOT = Path(__file__).parents[2]
RELEASED = defaultdict(list)
for release in Path(__file__).parent.glob("released_*.txt"):
    for module, *names in map(str.split, release.read_text().splitlines()[1:]):
        RELEASED[module] += names
pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")


def takes(function, released):
    """Whether every call that the released arguments allowed still binds, by position and by name."""
    signature = inspect.signature(getattr(function, "py_func", function))
    now = [one for name, one in signature.parameters.items() if name not in ("self", "cls")]
    constructors = [getattr(function, name, None) for name in ("__init__", "__new__")]
    for called in (function, *constructors):
        for old, new in getattr(called, "old_keywords", {}).items():
            released = re.sub(rf"\b{old}\b", new, released)
    positional = [word.rstrip("=") for word in released.partition("*")[0].split(",") if word]
    words = [word for word in released.split(",") if word not in ("", "*")]
    required = {one.name for one in now if one.default is one.empty and "VAR" not in one.kind.name}
    return (
        [one.name for one in now[: len(positional)]] == positional
        and {word.rstrip("=") for word in words} <= {one.name for one in now}
        and required <= set(words)
    )


def is_kept(module, entry):
    name, bracket, arguments = entry.removesuffix(")").partition("(")
    name, _, field = name.partition(":")
    found = module
    for part in name.split("."):
        if not hasattr(found, part):
            return False
        found = getattr(found, part)
    if field:
        return hasattr(found, field) or any(field in inspect.get_annotations(one) for one in found.__mro__)
    return not bracket or takes(found, arguments)


def test_every_released_name_imports_and_takes_its_released_arguments():
    import_module("app")  # Pages register with it.
    lost = [
        f"{module} {entry}"
        for module, entries in RELEASED.items()
        for loaded in [import_module(module)]
        for entry in entries
        if not is_kept(loaded, entry)
    ]
    assert not lost, "\n".join(lost)


def test_each_line_of_the_table_is_a_released_name_and_warns():
    for old in _old_names.moved_modules():
        assert old in RELEASED
        sys.modules.pop(old, None)
        with pytest.warns(DeprecationWarning, match=old) as caught:
            import_module(old)
        assert caught[0].filename == __file__
    for old, names in _old_names.renamed().items():
        for name in names:
            assert name in {entry.partition("(")[0] for entry in RELEASED[old]}
            with pytest.warns(DeprecationWarning, match=f"{old}.{name} "):
                getattr(import_module(old), name)


def test_helpers_that_became_shared_still_import_from_their_second_release_modules():
    assert import_module("views.immunity.words").amount(6.4e6) == "6.4 million"
    assert import_module("views.immunity.words").amount_range(1e6, 2e6) == "1 to 2 million"
    assert import_module("views.scare_fit.words").table_row is import_module("models.core").table_row


def test_present_names_do_not_warn():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert import_module("services.jobs.work").JobState


def test_no_progress_still_refuses_heavy_work_under_the_old_name():
    solver = import_module("services.solver")
    model = replace(get_model("timing"), name="heavy timing", heavy=always)
    with pytest.raises(solver.Pending):
        solver.solve(model, model.params())
    assert solver.solve(model, model.params(), progress=silent).summary == model.run(model.params()).summary


def test_an_old_program_runs_in_a_new_interpreter():
    program = """
import herdwise
from services import scenario
from services.cli import main
from services.telling import *
from services.answer import answer
timing = scenario.strictly({"model": "timing"})
assert Telling(timing).exhibit().chart.title == answer({"scenario": timing.document()})["chart"]["title"]
raise SystemExit(main(["solve", "timing", "r0=3"]))
"""
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert '"r0":3.0' in done.stdout and "services.cli is deprecated" in done.stderr


def test_renamed_arguments_and_attributes_work_by_their_old_names(tmp_path, monkeypatch):
    (tmp_path / "sample.py").write_text(
        "from dataclasses import dataclass\n"
        "@dataclass\nclass Job:\n    state: int\n    def report(self, query): return self.state, query\n"
        "def search(first, query=0): return first, query\n"
    )
    topics = import_module("components.topics").Topic
    table = _old_names._table() | {
        "arguments": {"sample": {"wish": "query"}},
        "attributes": {"sample": {"Job": {"notes": "state", "tell": "report"}}},
    }
    monkeypatch.setattr(_old_names, "_table", lambda: table)
    sample = ModuleType("sample")
    monkeypatch.setitem(sys.modules, "sample", sample)
    _old_names._ModuleWithRenames("sample", str(tmp_path / "sample.py")).exec_module(sample)
    with pytest.warns(DeprecationWarning, match="wish .* use query") as caught:
        assert sample.search(1, wish=2) == sample.search(1, query=2) == (1, 2)
    assert [one.filename for one in caught] == [__file__]
    job = sample.Job(notes=3)
    job.notes += 1
    assert job.tell(wish=5) == job.report(5) == (4, 5)
    assert topics.COUNTRY is topics.PLAN
