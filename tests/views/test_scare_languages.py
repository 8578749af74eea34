"""The two scare pages in French and Spanish: whose names are translated, and what must not change."""

import pytest

from components.wording import in_unit
from models.language import speaking
from models.scare.examples import EXAMPLES, name_of, series_of
from models.scare.risk import CURVES
from models.scare_fit.fit import SCARE_CURVES
from tests.views.shortcuts import solver
from views import scare, scare_fit
from views.scare_fit.ranking import SHAPES

FIGURES = {"year": list(range(2000, 2008)), "coverage": [0.9, 0.9, 0.85, 0.8, 0.75, 0.8, 0.85, 0.9]}
VIEWS = pytest.mark.parametrize("view", [scare.VIEW, scare_fit.VIEW], ids=["scare", "scare-fit"])
LANGUAGES = pytest.mark.parametrize("language", ["fr", "es"])


@VIEWS
@LANGUAGES
def test_an_example_s_name_and_sources_are_translated(view, language):
    result = solver(view)(data="ireland-hpv")
    with speaking(language):
        name, sentence, source = name_of("ireland-hpv"), view.sentence(result), view.data_source(result)
        assert series_of("ireland-hpv").name == "Ireland, HPV"
    assert name != "Ireland, HPV" and sentence.startswith(name)
    assert "TechNet-21" in source and source != EXAMPLES["ireland-hpv"].sources


@VIEWS
@pytest.mark.parametrize("name", ["Ireland, HPV", "{year} %"])
def test_a_user_s_series_keeps_its_name_even_if_an_example_has_it(view, name):
    result = solver(view)(data=FIGURES | {"name": name})
    with speaking("fr"):
        texts = view.sentence(result), view.subject(result), view.data_source(result)
    assert all(name in text for text in texts)


@LANGUAGES
def test_a_warning_of_several_sentences_is_translated_to_its_end(language):
    english = solver(scare.VIEW)().diagnostics.cautions()[0]
    with speaking(language):
        text = str(english)
    assert text.count(". ") == english.count(". ") == 2
    assert not set(text.split(". ")) & set(english.split(". "))


@LANGUAGES
def test_the_best_model_is_english_for_programs_and_translated_for_readers(language):
    summary = solver(scare_fit.VIEW)(data="ireland-hpv").summary
    english = summary.model_dump_json()
    restored = type(summary).model_validate_json(english)
    with speaking(language):
        assert restored.model_dump_json() == english
        assert in_unit(restored.best_family, "") != summary.best_family
        assert in_unit(restored.best_curve, "") != summary.best_curve


@pytest.mark.parametrize("language", ["en", "fr", "es"])
def test_the_ranking_s_columns_have_the_names_of_the_shapes(language):
    with speaking(language):
        columns = {curve: str(label).replace("\n", " ") for curve, label in SHAPES.items()}
        assert columns == {curve: str(CURVES[curve].label) for curve in SCARE_CURVES}
