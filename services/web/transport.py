"""What every response needs: security headers, compression, caching, and a reverse proxy's sub-path."""

from collections.abc import Callable, Iterable
from importlib.metadata import version
from typing import Any

from dash import Dash
from flask import Response, request
from werkzeug.middleware.proxy_fix import ProxyFix

from services import settings
from services.reports.plotly_script import TRACES, plotly_script
from services.web.compression import compress

PLOTLY_PATH = f"_herdwise/plotly-{version('plotly')}.min.js"
# Browsers keep the script for a year, so its link must change with its traces.
PLOTLY_LINK = f"{PLOTLY_PATH}?traces={','.join(TRACES)}"
YEAR_SECONDS = 365 * 24 * 3600
_STATIC_PATHS = ("/_dash-component-suites/", "/assets/", f"/{PLOTLY_PATH}")
_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "SAMEORIGIN",
    # A link is a scenario, which other sites have no need to see.
    "Referrer-Policy": "no-referrer",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
}


def secure_and_compress(response: Response, static: bool = False) -> Response:
    """Add the security headers, and compress text. A `static` file is compressed only once."""
    response.headers.extend(_HEADERS)
    compress(response, static)
    return response


def _under_base_path(application: Callable[..., Iterable[bytes]]) -> Callable[..., Iterable[bytes]]:
    """Wrap a WSGI app to serve paths with or without the sub-path, since only some proxies strip it."""
    prefix = settings.base_path().rstrip("/")

    def serve(environ: dict[str, Any], start_response: Any) -> Iterable[bytes]:
        if (environ["PATH_INFO"] + "/").startswith(prefix + "/"):
            environ["PATH_INFO"] = environ["PATH_INFO"].removeprefix(prefix) or "/"
        return application(environ, start_response)

    return serve


def install(app: Dash) -> None:
    """Add the headers, compression, size limit and sub-path handling to the app's server."""
    server = app.server
    # A dialog may send two files in one multipart request, with the page's scenario beside them.
    server.config["MAX_CONTENT_LENGTH"] = 3 * settings.UPLOAD_BYTES
    server.wsgi_app = ProxyFix(_under_base_path(server.wsgi_app), x_for=0, x_proto=1, x_host=1)
    server.add_url_rule(
        f"/{PLOTLY_PATH}", "plotly", lambda: Response(plotly_script(), mimetype="text/javascript")
    )

    @server.after_request
    def finish(response: Response) -> Response:
        if response.mimetype == "text/html":
            # Plotly writes styles into the page, and draws PNG files from blobs.
            response.headers["Content-Security-Policy"] = (
                f"default-src 'self'; script-src 'self' {' '.join(app.csp_hashes())}; "
                "style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; object-src 'none'; "
                "base-uri 'none'; form-action 'self'; frame-ancestors 'self'"
            )
        static = request.path.startswith(_STATIC_PATHS)
        versioned = "m" in request.args or request.path.endswith((PLOTLY_PATH, ".woff2"))
        if static and versioned and response.status_code == 200:
            response.headers["Cache-Control"] = f"public, max-age={YEAR_SECONDS}"
        return secure_and_compress(response, static)
