"""The room game over HTTP: its API and the phones' page.

They are a separate Flask app, mounted in front of the dashboard's, so that a room's requests never wait for
the request lock.
"""

from collections.abc import Iterable
from typing import Any

from flask import Flask, Response

from models.language import catalogues
from models.language.locales import choose_locale, language_of
from services import settings
from services.web import language, transport
from services.web.rooms import api
from views.room import phone


def _phone_page(code: str = "") -> Response:
    """Give the players' page in the language of the link, the dashboard's switch or the phone."""
    locale = choose_locale(language.wished_languages(), catalogues.languages(catalogues.PHONE))
    headers = {
        "Content-Security-Policy": phone.content_security_policy(),
        "Content-Language": language_of(locale),
    }
    return Response(phone.page(locale, settings.base_path()), headers=headers)


def _finish(response: Response) -> Response:
    response.headers["Cache-Control"] = "no-cache" if response.mimetype == "text/html" else "no-store"
    return transport.secure_and_compress(response)


def build_app() -> Flask:
    """Return the app that serves everything under /play and /api/v1/rooms."""
    app = Flask(__name__, static_folder=None)
    app.url_map.strict_slashes = False
    app.config["MAX_CONTENT_LENGTH"] = api.MOST_BYTES + 1
    language.install(app)
    app.register_blueprint(api.rooms)
    for rule in ("/play", "/play/<code>"):
        app.add_url_rule(rule, view_func=_phone_page)
    app.after_request(_finish)
    return app


def install(server: Flask) -> None:
    """Pass the rooms' requests to their own app. Call this before `transport.install`."""
    rooms, dashboard = build_app(), server.wsgi_app

    def dispatch(environ: dict[str, Any], start_response: Any) -> Iterable[bytes]:
        is_for_rooms = f"{environ['PATH_INFO']}/".startswith(("/play/", f"{api.PREFIX}/"))
        return (rooms if is_for_rooms else dashboard)(environ, start_response)

    server.wsgi_app = dispatch  # type: ignore[method-assign]
