"""The rules of a room, through its routes."""

import csv
import json

import pytest
from jsonschema import validate

from services.rooms import moves
from services.web import openapi

STATE = openapi.document()["paths"]["/api/v1/rooms/{code}"]["get"]["responses"]["200"]["content"]


def refusal(response):
    return response.status_code, response.json["reason"]


def test_a_round_counts_those_who_chose_once_each(backend, start, call):
    room = start(9)
    assert call(room.path).json == {"round": 0, "open": False, "players": 9, "chosen": 0, "history": []}
    assert refusal(room.choose(0, True)) == refusal(room.as_host("reveal")) == (409, "not-open")
    assert room.as_host("rounds").json == room.as_host("rounds").json
    for seat in range(7):
        for vaccinate in (seat >= 4, seat < 4, seat < 4):
            assert room.choose(seat, vaccinate).json["you"]["choice"] is vaccinate
    assert call(room.path).json == {"round": 1, "open": True, "players": 9, "chosen": 7, "history": []}
    assert room.as_host("reveal").json == room.as_host("reveal").json
    assert refusal(room.choose(8, True)) == (409, "closed")
    state = call(room.path.lower()).json
    assert state["history"] == [{"players": 7, "vaccinated": 4, "nash": 5, "optimum": 6}]
    validate(state, STATE["application/json"]["schema"])


def test_a_late_repeat_does_not_act_on_the_next_round(start, call):
    room = start(1)
    room.as_host("rounds", round=1)
    room.as_host("reveal", round=1)
    assert room.as_host("rounds", round=1).json["open"] is False
    room.as_host("rounds", round=2)
    assert room.as_host("reveal", round=1).json["open"] is True
    assert refusal(room.choose(0, True, 1)) == (409, "closed")
    assert refusal(room.as_host("rounds", shared=True)) == (409, "still-open")
    assert call(room.path).json["history"] == [{"players": 0, "vaccinated": 0, "nash": 0, "optimum": 0}]
    assert (
        call(f"{room.path}/_projector", token=room.host).json["chart"]["title"] == "Nobody chose in round 1"
    )


def test_joining_twice_with_ones_own_token_takes_one_seat_even_late(start, call):
    room = start(1)
    room.as_host("rounds")
    first, second = (call(f"{room.path}/players", {"token": "ab" * 16}).json for _ in range(2))
    assert first == second == {"token": "ab" * 16, "alias": "Koala 2"}
    state = call(f"{room.path}/choice", {"round": 1, "vaccinate": True}, first["token"]).json
    assert (state["players"], state["chosen"]) == (2, 1)


def test_nobody_can_tell_what_another_chose(start, call):
    def seen(choices):
        room = start(3, seed=1)
        room.as_host("rounds")
        for seat, vaccinate in enumerate(choices):
            room.choose(seat, vaccinate)
        views = [call(room.path, token=token).json for token in (None, room.host, room.tokens[0])]
        return [
            *views,
            *(call(f"{room.path}/{part}", token=room.host).data for part in ("_projector", "rounds.csv")),
        ]

    assert seen([True, True, False]) == seen([True, False, False])
    assert seen([True, True, False]) != seen([False, True, False])


def test_only_the_host_runs_the_room_and_only_players_choose(start, call):
    room, other = start(1), start(1)
    room.as_host("rounds")
    before = call(room.path).json
    asked = [
        ("/rounds", {}),
        ("/reveal", {}),
        ("/simulated", {"players": 5}),
        ("/cancel", {}),
        ("/finish", {}),
    ]
    asked += [(path, None) for path in ("/rounds.csv", "/_projector", "/_invitation")]
    for token, status in ((None, 401), (room.tokens[0], 403), (other.host, 403), ("simulated", 403)):
        assert {call(room.path + path, body, token).status_code for path, body in asked} == {status}
        assert call(room.path, token=token, method="DELETE").status_code == status
    for token, status in ((None, 401), (room.host, 403), (other.tokens[0], 403), ("é", 403)):
        assert call(f"{room.path}/choice", {"round": 1, "vaccinate": True}, token).status_code == status
    assert call(room.path).json == before


def test_players_are_told_their_costs_and_lose_what_the_rules_say(start, call):
    room = start(4, "generations", r0=20, seed=3)
    room.as_host("rounds", scare=1.5, subsidy=10)
    young, elderly = (call(room.path, token=room.tokens[seat]).json["you"] for seat in (0, 3))
    assert [(one["group"], one["illness"], one["price"]) for one in (young, elderly)] == [
        ("young", 100, 50),
        ("elderly", 400, 50),
    ]
    for number, rules in ((1, None), (2, {"shared": True})):
        if rules:
            room.as_host("rounds", **rules)
        room.choose(0, True, number)
        room.choose(3, False, number)
        room.as_host("reveal")
    rows = list(csv.DictReader(call(f"{room.path}/rounds.csv", token=room.host).text[1:].splitlines()))
    assert [(row["ill_elderly"], float(row["risk"]), float(row["points_lost"])) for row in rows] == [
        ("1", 0.8, 430),
        ("1", 0.8, 440),
    ]
    you = [call(room.path, token=token).json["you"] for token in room.tokens]
    # As a third, a young player who declined would face a risk of 1 - 1 / (20 × 4/7).
    idle = (pytest.approx(91.25 + 220), 0)
    assert [(one["lost"], one["played"]) for one in you] == [(30 + 220, 2), idle, idle, (400 + 220, 2)]
    assert young["rumoured_cost"] == 60


def test_sitting_out_costs_the_dearer_choice_but_not_before_one_joined(start, call):
    room = start(6)
    room.as_host("rounds")
    latecomer = call(f"{room.path}/players", {}).json["token"]
    for number, vaccinate in ((1, True), (2, False)):
        room.as_host("rounds")
        for seat in range(5):
            room.choose(seat, vaccinate, number)
        room.as_host("reveal")
    idle, late = (call(room.path, token=token).json["you"] for token in (room.tokens[5], latecomer))
    # Among five vaccinated the dose, 50, is dearer; among five who declined it is the risk, 80%.
    assert [(one["lost"], one["average"]) for one in (idle, late)] == [(130, 65), (80, 80)]
    assert [one["players"] for one in call(room.path).json["history"]] == [5, 5]


def test_a_round_can_be_cancelled_until_a_person_chooses(backend, start, call):
    room = start(1)
    room.as_host("simulated", players=3)
    assert room.as_host("rounds", scare=2).json["host"]["can_cancel"]
    first = call(room.path, token=room.tokens[0]).json["you"]["opening"]
    for _ in range(2):
        state = room.as_host("cancel", round=1).json
        assert (state["round"], state["open"], state["history"]) == (0, False, [])
    assert refusal(room.choose(0, True)) == (409, "not-open")
    room.as_host("rounds")
    you = room.choose(0, True).json["you"]
    assert you["opening"] != first and you["price"] == 50
    assert refusal(room.as_host("cancel")) == (409, "played")
    room.as_host("reveal")
    room.as_host("rounds")
    assert refusal(room.as_host("cancel", round=1)) == (409, "closed")
    assert call(room.path).json["round"] == 2


@pytest.mark.parametrize("played", [True, False])
def test_a_finished_game_keeps_its_rounds_and_points_to_the_next(start, call, played):
    room, following = start(1), start()
    room.as_host("rounds")
    if played:
        room.choose(0, True)
    state = room.as_host("finish").json
    assert (state["finished"], state["next_room"], state["open"], state["round"]) == (
        True,
        None,
        False,
        played,
    )
    assert refusal(room.as_host("rounds")) == (409, "finished")
    assert refusal(room.as_host("finish", next_room=room.code)) == (400, "bad-input")
    room.as_host("finish", next_room=following.code.lower())
    state = room.as_host("finish").json
    assert state["next_room"] == following.code and len(state["history"]) == played
    validate(state, STATE["application/json"]["schema"])


def test_a_browser_lists_only_the_rooms_that_it_hosts(start, call):
    first, second, other = start(2), start(game="generations"), start()
    first.as_host("rounds")
    tokens = {first.code: first.host, second.code: second.host, other.code: first.host, "BBBBB": "", "?": ""}
    assert call("/_hosted", {"rooms": tokens}).json == [
        {"code": second.code, "summary": "Young and old: not started; players: 0"},
        {"code": first.code, "summary": "The town: round 1; players: 2"},
    ]


def test_simulated_players_are_marked_counted_and_removable(start, call):
    room = start(1)
    room.as_host("rounds")
    state = room.as_host("simulated", players=22).json
    assert (state["players"], state["chosen"]) == (23, 22)
    assert [one["simulated"] for one in state["host"]["players"]] == [False] + [True] * 22
    room.choose(0, True)
    assert room.as_host("reveal").json["history"][0]["nash"] == 14
    notes = call(f"{room.path}/_projector", token=room.host).json["debrief"]["notes"]
    assert notes[0].startswith("Simulated players: 22.")
    room.as_host("rounds")
    state = room.as_host("simulated", players=0).json
    assert (state["players"], state["chosen"], state["history"][0]["players"]) == (1, 0, 23)
    newcomer = call(f"{room.path}/players", {}).json["token"]
    assert call(room.path, token=newcomer).json["you"]["played"] == 0


def test_the_host_sees_who_has_gone_away(start, call, monkeypatch):
    room, later = start(2), moves.time.time() + 60
    monkeypatch.setattr("time.time", lambda: later)
    monkeypatch.setattr("services.rooms.presence._save_at", 0)
    call(room.path, token=room.tokens[1])
    assert [one["away"] for one in call(room.path, token=room.host).json["host"]["players"]] == [True, False]


@pytest.mark.parametrize(
    ("path", "body", "words"),
    [
        ("", {"game": "chess"}, 'game: "chess" is not allowed; use town or generations'),
        ("", {"params": {"r0": 99}}, "r0: 99 is not allowed; use a number from 1.1 to 20"),
        ("", {"params": []}, "params: [] is not allowed"),
        ("", {"colour": 1}, "colour: there is no such key; use game and params"),
        ("", b"{", "body"),
        ("", [1], "body: [1] is not allowed"),
        ("/players", {"token": "short"}, "32 random hexadecimal digits"),
        ("/choice", {"round": 1, "vaccinate": "no"}, 'vaccinate: "no" is not allowed; use true or false'),
        ("/choice", {"vaccinate": True}, "round: it is missing"),
        ("/rounds", {"subsidy": 60}, "subsidy: 60 is more than a dose's cost of 50"),
        ("/rounds", {"scare": 0}, "scare: 0 is not allowed"),
        ("/simulated", {"players": 999}, "from 0 to 200"),
    ],
)
def test_bad_input_is_named(path, body, words, start, call):
    room = start()
    response = call(path and room.path + path, body, room.host)
    assert refusal(response) == (400, "bad-input") and words in response.json["error"]


def test_limits_and_wrong_codes_are_refused_by_name(start, call, monkeypatch):
    monkeypatch.setattr(moves, "MOST_PLAYERS", 3)
    monkeypatch.setattr(moves, "MOST_ROUNDS", 1)
    room = start(3)
    assert (
        refusal(call(f"{room.path}/players", {}))
        == refusal(room.as_host("simulated", players=1))
        == (409, "full")
    )
    assert call(f"{room.path}/players", {"token": room.tokens[0]}).status_code == 200
    room.as_host("rounds")
    room.as_host("reveal")
    assert refusal(room.as_host("rounds")) == (409, "last-round")
    for code in ("BBBBB", "<b>", "B" * 500):
        assert refusal(call(f"/{code}")) == refusal(call(f"/{code}/players", {})) == (404, "no-room")
    assert refusal(call("", json.dumps({"game": "x" * 3000}).encode())) == (413, "too-large")
    assert refusal(call(f"{room.path}/nothing")) == (404, "no-route")
