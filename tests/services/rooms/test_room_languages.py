"""A room has no language of its own: each reply is in the language of its request."""

import pytest

from services.web.language import COOKIE, HEADER
from services.web.rooms import build_app


@pytest.fixture
def as_host(start):
    """Sends the host's requests about one room, whose first round was played in French."""
    room, client = start(12, "generations"), build_app().test_client()

    def send(path="", language=None, body=None, room_path=room.path):
        headers = {"Authorization": f"Bearer {room.host}", "Accept-Language": "fr"}
        headers |= {HEADER: language} if language else {}
        method = "GET" if body is None else "POST"
        return client.open(f"/api/v1/rooms{room_path}{path}", method=method, headers=headers, json=body)

    send("/rounds", "fr", {"subsidy": 12.5})
    for seat in range(12):
        room.choose(seat, seat < 6)
    send("/reveal", "fr", {})
    return send


def test_only_the_header_changes_the_language(as_host):
    aliases = [as_host("", tag).json["host"]["players"][11]["alias"] for tag in ("fr", None, "fr")]
    assert aliases == ["Orque 12", "Orca 12", "Orque 12"]
    rules = [as_host("/_projector", tag).json["debrief"]["rows"][0][0] for tag in ("fr", "es-MX", None)]
    assert rules == ["Subvention de 12,5", "Subsidio de 12.5", "Subsidy of 12.5"]


def test_every_language_has_the_same_csv_and_draws_the_same_numbers(as_host):
    assert as_host("/rounds.csv", "fr").data == as_host("/rounds.csv").data
    french, english = (as_host("/_projector", tag).json["chart"] for tag in ("fr", None))
    assert french["title"] != english["title"]
    assert [trace["y"] for trace in french["figure"]["data"]] == [
        one["y"] for one in english["figure"]["data"]
    ]


def test_a_refusal_keeps_its_reason_and_its_fields_names(as_host):
    spanish, english = (as_host("", tag, room_path="/oops").json for tag in ("es", None))
    assert spanish["reason"] == english["reason"] == "no-room"
    assert spanish["error"].startswith("No existe") and english["error"].startswith("There is no room")
    spanish, english = (as_host("/simulated", tag, {"players": 210}).json["fields"] for tag in ("es", None))
    assert english == {"players": "210 is not allowed; use a whole number from 0 to 200"}
    assert spanish["players"].endswith("un número entero de 0 a 200")


@pytest.mark.parametrize(
    ("query", "switch", "setting", "language"),
    [
        ("", "", "pt-BR,fr;q=0.5", "pt"),
        ("", "", "fr;q=0", "en"),
        ("", "es", "pt-BR", "es"),
        ("?lang=pt", "es", "fr", "pt"),
        ("?lang=xx", "", "fr", "fr"),
    ],
)
def test_a_phone_follows_the_link_then_the_switch_then_its_setting(query, switch, setting, language):
    client = build_app().test_client()
    client.set_cookie(COOKIE, switch)
    page = client.get(f"/play/BCDFG{query}", headers={"Accept-Language": setting})
    assert page.headers["Content-Language"] == language and f'<html lang="{language}"' in page.text
    assert {"Accept-Language", "Cookie"} <= set(page.vary)
    titles = {"en": "The vaccination game", "es": "El juego de la", "fr": "Le jeu de la", "pt": "O jogo da"}
    assert [name for name, title in titles.items() if title in page.text] == [language]
