"""Each visitor gets their own language, with the same numbers, and programs get English."""

import json
import re

import pytest

from app import server
from callbacks.opening import opening_scenario
from callbacks.reply import build_page_reply
from models.language import speaking
from models.registry import NAMES, get_model
from services.cache.solver import LIGHT_WORK
from services.web.language import COOKIE, HEADER
from tests import pseudo
from tests.page_text import page_texts
from views import get_view


def language_of(response):
    assert response.status_code == 200
    return re.search(r'<html lang="([\w-]+)"', response.text)[1]


def test_a_link_overrides_the_switch_which_overrides_the_browser():
    client, browser = server.test_client(), {"Accept-Language": "de, es-MX;q=0.8, en;q=0.5"}
    assert language_of(client.get("/timing")) == "en"
    assert language_of(client.get("/timing", headers=browser)) == "es-MX"
    assert client.get_cookie(COOKIE) is None
    assert language_of(client.get("/timing?lang=fr", headers=browser)) == "fr"
    later = client.get("/", headers=browser)
    assert language_of(later) == later.headers["Content-Language"] == "fr"
    assert {"Accept-Language", "Cookie"} <= set(later.vary)
    assert language_of(client.get("/?lang=en", headers=browser)) == "en"
    assert language_of(server.test_client().get("/")) == "en"


def test_a_language_that_we_lack_is_reported_and_changes_nothing():
    client = server.test_client()
    document = client.get("/timing?lang=de&r0=3", headers={"Accept-Language": "fr"})
    opening = json.loads(document.text.partition('id="opening">')[2].partition("</script>")[0])
    assert language_of(document) == "fr" and client.get_cookie(COOKIE) is None
    assert list(opening["problems"]) == ["lang"] and opening["problems"]["lang"].endswith("en, es, fr")
    assert opening["scenario"]["params"]["r0"] == 3


def test_trying_a_phone_in_another_language_leaves_the_projector_alone():
    client = server.test_client()
    assert language_of(client.get("/play?lang=es")) == "es"
    assert language_of(client.get("/room")) == "en"


def test_a_page_keeps_its_language_when_another_tab_switches():
    client = server.test_client()
    client.get("/?lang=es")
    reply = client.post("/_herdwise/reply", json={"scenario": {"model": "timing"}}, headers={HEADER: "fr"})
    assert reply.json["headlines"][1]["label"] == "Optimum collectif"


def test_the_api_is_english_whatever_the_browser():
    client, french = server.test_client(), {"Accept-Language": "fr"}
    asked = [("/api/v1/solve/immunity", {}), ("/api/v1/solve/timing", {"params": {"r0": 50}})]
    english = [client.post(path, json=body).text for path, body in asked]
    client.get("/?lang=fr")
    assert [client.post(path, json=body, headers=french).text for path, body in asked] == english
    assert "or the count is too high" in english[0] and "use a number from 0.1 to 20" in english[1]


def test_a_visitor_downloads_only_their_own_language_and_only_the_scripts_part_of_it():
    def words(language):
        document = server.test_client().get(f"/workshop?lang={language}").text
        return json.loads(document.partition('id="script-words">')[2].partition("</script>")[0])["words"]

    assert words("en") == {} and words("fr").keys() == words("es").keys()
    assert (words("fr")["Starting"], words("es")["Starting"]) == ("Démarrage", "Iniciando")
    assert words("fr")["{count} more warning"]["one"] != words("fr")["{count} more warning"]["other"]
    assert "Limits of this model" not in words("fr")


def test_a_warning_that_a_french_visitor_cached_reaches_others_in_their_own_language():
    request = {"scenario": {"model": "immunity", "params": {"routine_target": 0.5123}}}
    warnings = {}
    for locale in ("fr", "en", "es"):
        with speaking(locale):
            (warnings[locale],) = (text for text in build_page_reply(request)["cautions"] if "51" in text)
    assert warnings["en"].startswith("Coverage is expected to stay at or above the target of 51% anyway")
    assert "couverture" in warnings["fr"].lower() and "51\u00a0%" in warnings["fr"]
    assert "cobertura" in warnings["es"].lower()


def arrays(data):
    """Every array of numbers in a figure, in order."""
    if isinstance(data, dict):
        return (
            [data["bdata"]]
            if "bdata" in data
            else [found for part in data.values() for found in arrays(part)]
        )
    return [found for part in data for found in arrays(part)] if isinstance(data, list) else []


@pytest.mark.parametrize("name", NAMES)
def test_every_language_draws_the_same_numbers_from_one_cached_solve(name):
    for tab in get_view(name).tabs:
        request = {"scenario": opening_scenario(name, {"view": tab.key})[0].document()}
        with speaking("es"):
            spanish = build_page_reply(request)
        # Had the cache been split by language, heavy work would now be refused.
        english = build_page_reply(request, LIGHT_WORK)
        assert arrays(english["chart"]["figure"]) == arrays(spanish["chart"]["figure"])
        assert (english["query"], english["chosen"]) == (spanish["query"], spanish["chosen"])
        assert english["sentence"] != spanish["sentence"]


@pytest.mark.parametrize("name", NAMES)
def test_no_english_is_left_in_any_tab_of_any_quick_preset(name, pseudo_catalogues, added_languages):
    added_languages(pseudo_catalogues)
    model = get_model(name)
    is_slow = model.heavy(model.params()) or any(one.heavy(model.params()) for one in model.analyses.values())
    queries = [f"preset={preset}" for preset in list(model.presets)[: 1 if is_slow else None]]
    with speaking(pseudo.LANGUAGE):
        left = {text: where for where, text in page_texts(name, queries) if pseudo.english_in(text)}
    assert left == {}
