"""Every message is translated, with the same blanks, and is written so that it can be."""

import ast
import shutil
from functools import cache
from string import Formatter

import pytest
from babel.messages import Catalog
from babel.messages.frontend import CommandLineInterface
from babel.messages.pofile import read_po

from locales import extraction
from locales.__main__ import update
from locales.checks import faults
from models.influenza_by_age.currencies import CURRENCIES
from models.language import Message, Territory
from models.language.catalogues import DASHBOARD, FOLDER, PHONE, languages
from models.registry import NAMES, get_model

pytestmark = pytest.mark.xdist_group("catalogues")
templates = cache(extraction.templates)
SOURCES = [path for folder in extraction.PYTHON_FOLDERS for path in (extraction.ROOT / folder).rglob("*.py")]
TRANSLATES_AT_ONCE = {
    "tr",
    "tr_in",
    "tr_plural",
    "percent",
    "rounded",
    "money",
    "dollars",
    "listed",
    "amount",
}


def read(path):
    with path.open("rb") as file:
        return read_po(file)


def test_the_languages():
    assert set(languages()) >= {"en", "es", "fr"} and set(languages(PHONE)) >= {*languages(), "pt"}


@pytest.mark.parametrize(
    "path", sorted(FOLDER.glob("*/*/*.po")), ids=lambda path: f"{path.parts[-3]}-{path.stem}"
)
def test_no_translation_is_missing_or_stale_or_has_other_blanks(path):
    assert list(faults(read(path), templates()[path.stem])) == [], (
        "Run python -m locales, and translate these"
    )


@pytest.mark.parametrize("domain", [DASHBOARD, PHONE])
def test_the_translators_template_is_up_to_date(domain):
    def keys(catalogue):
        return {(message.context, message.id) for message in catalogue if message.id}

    assert keys(read(FOLDER / f"{domain}.pot")) == keys(templates()[domain]), "Run python -m locales"


@pytest.mark.parametrize(
    ("english", "french", "flags", "fault"),
    [
        ("{n} doses", "{n} doses", (), None),
        ("{n} doses", "", (), "is not translated"),
        ("{n} doses", "{n} doses", ("fuzzy",), "is marked fuzzy"),
        ("{n} doses", "des doses", (), "different blanks"),
        ("{n} doses", "{m} doses", (), "different blanks"),
        ("{n:.0%} of doses", "{n} des doses", (), "different blanks"),
        ("{n} doses", "{n doses", (), "brace"),
        ("% of people", "personnes, en %", (), "must begin with %"),
        (
            ("{count} dose for {who}", "{count} doses for {who}"),
            ("une pour {who}", "{count} pour {who}"),
            (),
            None,
        ),
        (
            ("{count} dose for {who}", "{count} doses for {who}"),
            ("une", "{count} pour {who}"),
            (),
            "different",
        ),
        (("{count} dose", "{count} doses"), ("{count} dose", ""), (), "is not translated"),
    ],
)
def test_the_check_finds_each_kind_of_fault(english, french, flags, fault):
    template, catalogue = Catalog(), Catalog("fr")
    template.add(english)
    catalogue.add(english, french, flags=flags)
    assert [fault in line for line in faults(catalogue, template)] == ([True] if fault else [])


def test_the_check_finds_a_message_whose_english_has_changed():
    template, catalogue = Catalog(), Catalog("fr")
    template.add("New words")
    catalogue.add("Old words", "Anciens mots")
    assert list(faults(catalogue, template)) == ["'New words' is missing", "'Old words' is no longer used"]


def test_a_translator_can_begin_a_language_with_babels_own_command(tmp_path, monkeypatch):
    monkeypatch.setattr("locales.__main__.templates", templates)
    template = shutil.copy(FOLDER / "phone.pot", tmp_path)
    CommandLineInterface().run(
        ["pybabel", "-q", "init", "-i", template, "-d", str(tmp_path), "-D", PHONE, "-l", "sw"]
    )
    left = update(tmp_path)
    assert len(left) == len(templates()[PHONE]) and all(line.endswith("is not translated") for line in left)
    assert (tmp_path / "phone.pot").read_bytes() == (FOLDER / "phone.pot").read_bytes()


@pytest.mark.parametrize("name", NAMES)
def test_every_word_of_a_declaration_is_in_the_catalogue(name):
    model, template = get_model(name), templates()[DASHBOARD]
    words = [text for preset in model.presets.values() for text in (preset.label, preset.help)]
    words += [
        text
        for key in model.summary.model_fields
        for text in (model.summary.label(key), model.summary.unit(key))
    ]
    for spec in model.parameters.specs().values():
        words += [
            spec.label,
            spec.help,
            spec.source,
            spec.group,
            spec.unit,
            spec.null,
            *spec.options.values(),
        ]
    assert all(isinstance(text, Message) for text in words)
    ours = (
        text
        for text in words
        if not isinstance(text, Territory) and extraction.needs_translation(text.template)
    )
    ours = (text for text in ours if text not in CURRENCIES)
    assert [text for text in ours if not template.get(text.template, text.context or None)] == []


def calls(node, runs_once=True):
    """Each call by a plain name, and whether its result would be kept for all visitors."""
    if isinstance(node, ast.With) and ast.unparse(node.items[0]) == "speaking(ENGLISH)":
        runs_once = False
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
        yield node, runs_once
    is_function = isinstance(node, ast.FunctionDef | ast.Lambda)
    decorators = (ast.unparse(decorator) for decorator in getattr(node, "decorator_list", ()))
    is_cached = any(
        decorator.startswith(("cache", "lru_cache")) and "property" not in decorator
        for decorator in decorators
    )
    for child in ast.iter_child_nodes(node):
        in_body = is_function and not isinstance(child, ast.arguments)
        yield from calls(child, is_cached if in_body else runs_once)


@cache
def all_calls():
    return [(path, *call) for path in SOURCES for call in calls(ast.parse(path.read_bytes()))]


def test_nothing_is_translated_once_for_all_visitors():
    sample = "A = tr('a')\ndef f(b=tr('b')): tr('c')\n@cache\ndef g(): tr('d')"
    assert [once for _, once in calls(ast.parse(sample))] == [True, True, False, True]
    kept = [
        f"{path.relative_to(extraction.ROOT)}:{call.lineno}"
        for path, call, once in all_calls()
        if once and call.func.id in TRANSLATES_AT_ONCE and path.name not in ("claims.py", "world.py")
    ]
    assert kept == []


def test_each_call_fills_its_messages_blanks():
    """Many messages are in branches that no other test reaches."""
    unfilled = []
    for path, call, _ in all_calls():
        given = {keyword.arg for keyword in call.keywords}
        if call.func.id in extraction.CALLS and given and None not in given:
            texts = (node.value for node in call.args if isinstance(getattr(node, "value", None), str))
            blanks = {name for text in texts for _, name, _, _ in Formatter().parse(text) if name is not None}
            if blanks - {"count"} != given - {"count"}:
                unfilled.append(f"{path.relative_to(extraction.ROOT)}:{call.lineno}")
    assert unfilled == []
