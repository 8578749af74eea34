"""Messages, numbers and dates in a locale, checked against Babel's own formatting."""

import copy
import json
import os
import pickle
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from decimal import Decimal
from threading import Barrier

import numpy as np
import pytest
from babel.numbers import format_decimal, parse_decimal
from hypothesis import given
from hypothesis import strategies as st

from components import wording
from models.core import Caution, Diagnostics
from models.countries import country_names
from models.language import Message, catalogues, current_locale, plural_message, speaking, tr
from models.language.formats import with_local_symbols
from models.language.locales import choose_locale
from models.language.storage import from_data, to_data

LOCALES = ["fr", "fr_CA", "es", "es_MX", "es_AR"]


def in_locale(locale, write, *arguments, **blanks):
    with speaking(locale):
        return write(*arguments, **blanks).replace("\u00a0", " ")


@given(st.integers(-(10**11), 10**11), st.sampled_from(LOCALES))
def test_a_number_is_written_as_babel_writes_it(cents, locale):
    expected = format_decimal(Decimal(cents) / 100, "#,##0.00", locale=locale).replace("\u202f", " ")
    assert in_locale(locale, tr, "{sum:,.2f}", sum=cents / 100) == expected.replace("\u00a0", " ")


@given(st.floats(1e-5, 1e9), st.integers(1, 6), st.sampled_from(LOCALES))
def test_a_language_never_changes_a_number(value, digits, locale):
    local = in_locale(locale, wording.rounded, value, digits).replace(" ", "")
    assert parse_decimal(local, locale) == parse_decimal(wording.rounded(value, digits), "en")


@pytest.mark.parametrize(
    ("write", "arguments", "english", "french", "mexican"),
    [
        (wording.percent, (0.125, 1), "12.5%", "12,5 %", "12.5%"),
        (wording.amount, (6.43e6,), "6.4 million", "6 400 000", "6,400,000"),
        (
            wording.amount_range,
            (1.2e6, 3.4e6),
            "1.2 to 3.4 million",
            "1 200 000 à 3 400 000",
            "1,200,000 a 3,400,000",
        ),
        (wording.money, (-37.16, "USD"), "−$37.16", "−37,16 $US", "−USD 37.16"),
        (wording.money, (4500, "EUR"), "4,500 EUR", "4 500 €", "EUR 4,500"),
        (wording.money, (7.14e6, "EUR"), "7.1 million EUR", "7,1 M €", "EUR 7.1 M"),
        (wording.duration, (1.5, "year"), "1.5 years", "1,5 an", "1.5 años"),
        (wording.duration, (0, "year"), "0 years", "0 an", "0 años"),
        (wording.duration, (1.04, "year"), "1 year", "1 an", "1 año"),
        (wording.listed, (["A", "B", "C"],), "A, B and C", "A, B et C", "A, B y C"),
    ],
)
def test_amounts_money_and_plurals(write, arguments, english, french, mexican):
    assert [in_locale(locale, write, *arguments) for locale in ("en", "fr", "es_MX")] == [
        english,
        french,
        mexican,
    ]


def test_blanks_follow_the_locale_but_years_and_users_text_are_left_alone():
    blanks = {
        "day": date(2009, 11, 3),
        "year": np.int64(2024),
        "name": "Cancel {x} 1.5",
        "place": country_names()["DEU"],
    }
    template = "{day} {year} {name} {place}"
    assert tr(template, **blanks) == "3 November 2009 2024 Cancel {x} 1.5 Germany"
    assert in_locale("es", tr, template, **blanks) == "3 de noviembre de 2009 2024 Cancel {x} 1.5 Alemania"


@pytest.mark.parametrize(
    ("wishes", "locale"),
    [
        ([], "en"),
        (["de-DE", "fr-CH", "en"], "fr_CH"),
        (["en-GB", "fr"], "en"),
        (["ES", "en-US", "es-419"], "es_419"),
        (["fr-ZZ"], "fr"),
        (["fr-../../etc", "*", ""], "fr"),
    ],
)
def test_the_first_wish_that_can_be_met_is(wishes, locale):
    assert choose_locale(wishes, ("en", "es", "fr")) == locale


def test_a_warning_is_english_to_a_program_and_survives_storage_for_every_reader():
    years = plural_message("{number} year", "{number} years", 2, number=np.float64(2.5))
    blanks = {
        "span": years,
        "places": [country_names()["KEN"], country_names()["ESP"]],
        "share": float("nan"),
    }
    warning = Caution("test", "{span} {places:or} {share:.0f} {day:month}", day=date(2020, 8, 1), **blanks)
    stored = Diagnostics(**json.loads(json.dumps(dict(Diagnostics(warnings=(warning,))))))
    copies = [from_data(to_data(warning)), copy.deepcopy(warning), pickle.loads(pickle.dumps(warning))]
    for same in [*copies, *stored.cautions()]:
        assert same == "2.5 years Kenya or Spain nan August 2020"
        assert in_locale("fr", str, same) == "2,5 ans Kenya ou Espagne nan août 2020"
    assert stored.cautions()[0].code == copies[2].code == "test"
    assert "warning_messages" not in stored.model_dump()


def test_a_warning_given_as_finished_text_keeps_its_braces():
    assert in_locale("fr", str, Caution("own", "A set {1, 2}")) == "A set {1, 2}"


def test_threads_keep_their_own_language():
    all_inside = Barrier(3)

    def cancel(locale):
        with speaking(locale):
            all_inside.wait()
            return f"{Message('Cancel')}"

    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(cancel, ["en", "fr", "es"])) == ["Cancel", "Annuler", "Cancelar"]
    assert current_locale() == "en"


def test_a_new_catalogue_is_a_new_language_and_its_mistakes_show_in_english(tmp_path, added_languages):
    source = tmp_path / "sw/LC_MESSAGES/dashboard.po"
    source.parent.mkdir(parents=True)
    source.write_text('msgid "Cancel"\nmsgstr "Ghairi"\n\nmsgid "row {number}"\nmsgstr "safu {namba}"\n')
    added_languages(tmp_path)
    assert "sw" in catalogues.languages() and "sw" not in catalogues.languages(catalogues.PHONE)
    texts = [in_locale("sw", tr, text, number=3) for text in ("Cancel", "row {number}", "Menu")]
    assert texts == ["Ghairi", "row 3", "Menu"]
    source.write_text('msgid "Cancel"\nmsgstr "Acha"\n')
    os.utime(source.with_suffix(".mo"), (0, 0))
    added_languages(tmp_path)
    assert in_locale("sw", tr, "Cancel") == "Acha"


def test_numbers_that_a_translator_typed_take_the_regions_symbols():
    typed = ("0,9 de 100 000, edades 0,5,18", "0.9 of 100,000, ages 0,5,18")
    assert in_locale("es_MX", with_local_symbols, *typed) == "0.9 de 100,000, edades 0,5,18"
    assert in_locale("es_AR", with_local_symbols, *typed) == "0,9 de 100.000, edades 0,5,18"
