"""Installed outside the checkout, `herdwise` serves every page."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import zipfile
from pathlib import Path

import orjson
import pytest
from packaging.requirements import Requirement

from benchmarks.client import Client
from benchmarks.site import serving
from models.registry import NAMES

ROOT = Path(__file__).parents[2]
PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check", "--quiet"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


def wheel(folder):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT], check=True)
    (path,) = folder.glob("*.whl")
    tops = {name.split("/")[0] for name in zipfile.ZipFile(path).namelist()}
    assert {top for top in tops if not top.endswith(".dist-info")} == {"herdwise"}
    tables = {f"herdwise/data/countries/{file.name}" for file in (ROOT / "data/countries").glob("*.*")}
    assert tables <= set(zipfile.ZipFile(path).namelist())
    catalogues = {
        f"herdwise/{po.relative_to(ROOT).with_suffix('.mo')}" for po in ROOT.glob("locales/*/*/*.po")
    }
    assert catalogues and catalogues <= set(zipfile.ZipFile(path).namelist())
    return path


def git_url(folder):
    shutil.copytree(ROOT, folder / "repository", ignore=shutil.ignore_patterns(".*", "__pycache__", "*.mo"))
    git = ["git", "-C", folder / "repository", "-c", "user.name=Test", "-c", "user.email=test@localhost"]
    for words in (["init", "-q"], ["add", "."], ["commit", "-qm", "All", "--no-gpg-sign"]):
        subprocess.run([*git, *words], check=True)
    return f"git+{(folder / 'repository').as_uri()}"


def page_request(path):
    return {
        "output": ".._pages_content.children..._pages_store.data..",
        "outputs": [
            {"id": "_pages_content", "property": "children"},
            {"id": "_pages_store", "property": "data"},
        ],
        "inputs": [
            {"id": "_pages_location", "property": "pathname", "value": path},
            {"id": "_pages_location", "property": "search", "value": ""},
        ],
        "changedPropIds": ["_pages_location.pathname"],
    }


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_copy_serves_every_page(source, tmp_path):
    target = tmp_path / "installed"
    subprocess.run([*PIP, "install", *OFFLINE, "--target", target, source(tmp_path)], check=True)
    # Equal code shares its compiled kernels, which saves the test minutes.
    for cache in (ROOT / "models").glob("**/__pycache__"):
        copy = target / "herdwise" / cache.relative_to(ROOT)
        shutil.copytree(cache, copy, dirs_exist_ok=True, ignore=shutil.ignore_patterns("*.pyc"))
    # -S leaves out any editable install of the checkout.
    libraries = f"{target}:{sysconfig.get_path('purelib')}"
    with serving(0, [sys.executable, "-S", str(target / "bin/herdwise")], PYTHONPATH=libraries) as server:
        client = Client(server.port)
        for address in re.findall(r'(?:src|href)="(/[^"]+)"', client.fetch("/")[2].decode()):
            assert client.fetch(address)[0] == 200, address
        for name in ("", "validation", *NAMES):
            status, _, content = client.fetch("/_dash-update-component", page_request(f"/{name}"))
            assert status == 200
            assert "Not found" not in orjson.loads(content)["response"]["_pages_store"]["data"]["title"]
            assert b'"failure"' not in content
        assert "Optimum collectif" in client.fetch("/timing?lang=fr")[2].decode()
        assert client.fetch("/api/v1/solve/influenza?format=html", {})[0] == 200
        assert f"Herdwise is at {server.url}/" in server.log()


ANALYSIS = """
import sys
{imports}
path = list(sys.path)
result = herdwise.solve("scare")
assert (data.MINE, models.MINE) == (True, True) and sys.path == path
assert not {{"dash", "flask", "plotly"}} & set(sys.modules)
assert type(result).__module__.startswith("herdwise.models.") and len(result.to_pandas("trajectory"))
"""
OLD_PROGRAM = "import herdwise; from models.registry import get_model; get_model('scare').warm()"


def test_the_library_works_beside_a_users_modules_and_leaves_the_dashboards_kernels_alone(tmp_path):
    target, own = tmp_path / "installed", tmp_path / "analysis"
    subprocess.run([*PIP, "install", *OFFLINE, "--target", target, wheel(tmp_path)], check=True)
    own.mkdir()
    for name in ("data.py", "models.py"):
        (own / name).write_text("MINE = True")
    environment = {key: value for key, value in os.environ.items() if key != "NUMBA_CACHE_DIR"}
    environment |= {"PYTHONPATH": f"{target}:{sysconfig.get_path('purelib')}", "NUMBA_DEBUG_CACHE": "1"}

    def run(folder, *arguments):
        command = [sys.executable, "-S", *arguments]
        done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout + done.stderr

    def compiles(output):
        assert "[cache] data" in output
        return "[cache] data saved" in output

    first = run(tmp_path, "-c", OLD_PROGRAM)
    assert compiles(first) and "DeprecationWarning" in first
    assert compiles(run(own, "-c", ANALYSIS.format(imports="import herdwise, data, models")))
    assert not compiles(run(own, target / "bin/herdwise", "solve", "scare", "r0=14", "--out", "result.json"))
    assert not compiles(run(own, "-c", ANALYSIS.format(imports="import data, models, herdwise")))


def test_the_pins_satisfy_the_declared_dependencies_and_hold_no_address():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lines = [line for path in ROOT.glob("requirements*.txt") for line in path.read_text().splitlines()]
    pins = [Requirement(line) for line in lines if line and not line.startswith("#")]
    versions = {pin.name: next(iter(pin.specifier)).version for pin in pins}
    assert not any(pin.url for pin in pins)
    for text in project["dependencies"] + [
        text for extra in project["optional-dependencies"].values() for text in extra
    ]:
        assert versions[Requirement(text).name.lower()] in Requirement(text).specifier
