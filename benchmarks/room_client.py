"""A host's or a phone's requests to a room, without the browser."""

from http.client import HTTPConnection, HTTPException
from typing import Any

import orjson

Json = dict[str, Any]


class RoomClient:
    """One person in one room, on a server on loopback. Like a browser, it keeps its connection open."""

    def __init__(self, port: int, code: str = "", token: str = "") -> None:
        self.port, self.code, self.token = port, code, token
        self._connection = HTTPConnection("127.0.0.1", port, timeout=30)

    @classmethod
    def host(cls, port: int, game: str = "town", **params: float) -> "RoomClient":
        """Start a room, and return its host."""
        reply = cls(port).ask("", {"game": game, "params": params})
        return cls(port, reply["code"], reply["host_token"])

    def new_player(self) -> "RoomClient":
        """Return someone who has just joined this room."""
        return RoomClient(self.port, self.code, self.ask("/players", {})["token"])

    def send(self, path: str = "", body: Json | None = None) -> tuple[int, Json]:
        """Return the status and the reply. If the server had closed the idle connection, open another."""
        reused = self._connection.sock is not None
        headers = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        method, content = ("GET", None) if body is None else ("POST", orjson.dumps(body))
        try:
            self._connection.request(method, f"/api/v1/rooms/{self.code}{path}", content, headers)
            response = self._connection.getresponse()
            return response.status, orjson.loads(response.read())
        except (OSError, HTTPException):
            self._connection.close()
            if not reused:
                raise
        return self.send(path, body)

    def ask(self, path: str = "", body: Json | None = None) -> Json:
        """Return the reply, or raise `OSError` at a refusal."""
        status, reply = self.send(path, body)
        if status != 200:
            raise OSError(f"HTTP {status}: {reply}")
        return reply
