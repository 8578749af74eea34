"""Choose each request's locale, and write its reply in that locale."""

from contextlib import ExitStack

from flask import Flask, Response, g, request

from models.language import ENGLISH, catalogues, current_language, current_locale, speaking
from models.language.locales import choose_locale, language_of
from services import settings

# A page sends its locale with each of its requests, so that tabs in different languages do not mix.
HEADER = "Herdwise-Language"
COOKIE = "herdwise-language"
COOKIE_SECONDS = 365 * 24 * 3600


def wished_languages() -> list[str]:
    """Return the language tags of the link, the switch and the browser, the strongest first."""
    chosen = [request.args.get("lang"), request.cookies.get(COOKIE)]
    return [*filter(None, chosen), *(tag for tag, quality in request.accept_languages if quality)]


def _request_locale() -> str:
    if HEADER in request.headers:
        return choose_locale([request.headers[HEADER]], catalogues.languages())
    # Programs get the same English from the API wherever they run.
    if request.path.startswith("/api/"):
        return ENGLISH
    return choose_locale(wished_languages(), catalogues.languages())


def install(server: Flask) -> None:
    """Answer in each visitor's language. Install this before anything that may refuse a request."""
    catalogues.load_all()

    @server.before_request
    def begin() -> None:
        g.speaking = ExitStack()
        g.speaking.enter_context(speaking(_request_locale()))

    @server.after_request
    def label(response: Response) -> Response:
        if response.mimetype not in ("text/html", "application/json"):
            return response
        # Without this, a proxy's cache could give one visitor another's language.
        response.vary.update(("Accept-Language", "Cookie", HEADER))
        # The phones' page and the API's briefs choose their own language, and leave the dashboard's alone.
        if "Content-Language" in response.headers or request.path.startswith("/api/"):
            return response
        response.headers["Content-Language"] = current_locale().replace("_", "-")
        is_asked_for = language_of(request.args.get("lang", "")) == current_language()
        if response.mimetype == "text/html" and is_asked_for:
            path = settings.base_path()
            response.set_cookie(COOKIE, current_language(), COOKIE_SECONDS, path=path, samesite="Lax")
        return response

    @server.teardown_request
    def end(error: BaseException | None) -> None:
        g.pop("speaking", ExitStack()).close()
