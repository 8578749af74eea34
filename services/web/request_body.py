"""The body of a request, within the limit on its size."""

from flask import request
from werkzeug.exceptions import RequestEntityTooLarge

from services import settings


def request_body() -> bytes:
    """Return the current request's body, or raise `RequestEntityTooLarge`."""
    content = request.get_data()
    if len(content) > settings.UPLOAD_BYTES:
        raise RequestEntityTooLarge
    return content
