"""The media types of the files that pages load, whatever the system says they are.

Python takes them from the Windows registry, where some programs map `.js` to `text/plain`. A browser refuses
such a script under our header `X-Content-Type-Options: nosniff`.
"""

import mimetypes

TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".woff2": "font/woff2"}


def register() -> None:
    """Replace the system's media types with `TYPES`, for both Flask and Dash."""
    for extension, media_type in TYPES.items():
        mimetypes.add_type(media_type, extension)
