"""Text, numbers and dates in the reader's language. docs/languages.md says how to write a message.

This package is at the bottom of the layers because parameters' labels and models' warnings are messages too.
Outside a `speaking` block, as in the library and the API, everything is in English.
"""

from .formats import local_date, local_list, local_number, percent_sign
from .locales import ENGLISH, current_language, current_locale, speaking
from .messages import (
    Message,
    Territory,
    as_message,
    currency_label,
    message_in,
    per_locale,
    plural_message,
    tr,
    tr_in,
    tr_plural,
    translated,
)

__all__ = [
    "ENGLISH",
    "Message",
    "Territory",
    "as_message",
    "currency_label",
    "current_language",
    "current_locale",
    "local_date",
    "local_list",
    "local_number",
    "message_in",
    "per_locale",
    "percent_sign",
    "plural_message",
    "speaking",
    "tr",
    "tr_in",
    "tr_plural",
    "translated",
]
