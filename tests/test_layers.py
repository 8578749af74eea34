"""Each layer imports only those below it, whether by a statement or by a name in a string."""

import ast
import re
from functools import cache
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
# From the top down.
LAYERS = [
    "compat",
    "herdwise",
    "app",
    "pages",
    "callbacks",
    "services.commands",
    "services.web",
    "services.reports",
    "services.rooms",
    "services.datasets",
    "services.analysis",
    "services.reading",
    "services.scenarios",
    "services.jobs",
    "services.cache",
    "services.settings",
    "views",
    "components",
    "data",
    "models",
]
NEVER_IMPORTED = ["benchmarks", "docs", "locales", "tests"]
IMPURE = {"dash", "diskcache", "flask", "plotly", "redis", "socket", "subprocess"}
TOPS = {layer.split(".")[0] for layer in LAYERS}
DOTTED = re.compile(rf"(?<![\w./-])(?:{'|'.join(TOPS)})(?:\.\w+)+")
# Once installed, `compat` is also `herdwise.compat`, and so on.
INSTALLED_PREFIX = re.compile(rf"^herdwise\.(?=(?:{'|'.join(TOPS)})\b)")


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


MODULES = {
    module_name(path): path for top in TOPS for path in [*(ROOT / top).rglob("*.py"), *ROOT.glob(f"{top}.py")]
}


def references(source, package):
    """Every dotted name that the source imports, or spells out in a string that is not a docstring."""
    nodes = list(ast.walk(ast.parse(source)))
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from (item.name for item in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{base}.{item.name}" for item in node.names)
        elif isinstance(node, ast.Call) and ast.unparse(node.func).endswith(("import_module", "__import__")):
            yield from (item.value for item in node.args[:1] if isinstance(item, ast.Constant))
        elif isinstance(node, ast.Constant) and isinstance(node.value, str) and node not in docstrings:
            yield from (name for name in DOTTED.findall(node.value) if owner(name) not in TOPS)


def owner(name):
    """The module that holds a dotted name, or else the name's first word."""
    name = INSTALLED_PREFIX.sub("", name)
    while name not in MODULES and "." in name:
        name = name.rpartition(".")[0]
    return name


@cache
def imports(module):
    path = MODULES[module]
    package = module if path.stem == "__init__" else module.rpartition(".")[0]
    return {owner(name) for name in references(path.read_text(encoding="utf-8"), package)} - {module}


def layer_of(module):
    return next((layer for layer in NEVER_IMPORTED + LAYERS if f"{module}.".startswith(f"{layer}.")), None)


def test_every_module_is_in_a_layer():
    assert [module for module in MODULES if not layer_of(module)] == ["services"]


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_downwards(layer):
    above = NEVER_IMPORTED + LAYERS[: LAYERS.index(layer)]
    modules = [module for module in MODULES if layer_of(module) == layer]
    assert modules
    assert [(name, other) for name in modules for other in imports(name) if layer_of(other) in above] == []


@pytest.mark.parametrize(
    "source",
    [
        "from services.web import api",
        "from ..web import api",
        "def late():\n    import services.web.api",
        "TASKS = ['services.web.api']",
        "import_module('app')",
        "import_module('herdwise.services.web.api')",
    ],
)
def test_a_reference_is_found_however_it_is_written(source):
    assert {owner(name) for name in references(source, "services.jobs")} in ({"services.web.api"}, {"app"})


def test_no_modules_import_each_other_in_a_circle():
    graph = {module: imports(module) & MODULES.keys() for module in MODULES}
    assert set(TopologicalSorter(graph).static_order()) == set(MODULES)


def test_models_import_each_other_relatively_and_know_nothing_of_pages_or_caches():
    banned = IMPURE | TOPS
    for path in (ROOT / "models").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom) and not getattr(node, "level", 0):
                assert not {name.split(".")[0] for name in references(ast.unparse(node), "")} & banned, path
