"""Messages with named blanks. `tr` translates one at once; a `Message` is translated when it is shown."""

from collections.abc import Callable, Mapping
from datetime import date
from functools import lru_cache, reduce
from math import isfinite
from numbers import Real
from typing import Any, Self, TypeVar, cast

from .catalogues import translations
from .formats import DateStyle, local_date, local_list, local_number, with_local_symbols
from .locales import ENGLISH, current_language, current_locale, locale_data, speaking

T = TypeVar("T")
_SEPARATORS = {"commas": ", ", "spaces": " "}


class _Blank:
    """A blank's value, which `str.format` then writes as the current locale does."""

    def __init__(self, value: Any) -> None:
        self.value = value

    def __format__(self, spec: str) -> str:
        value = self.value
        if isinstance(value, Real):
            return local_number(format(value, spec))
        if isinstance(value, date):
            return local_date(value, cast(DateStyle, spec or "long"))
        if not isinstance(value, list | tuple):
            return format(value, spec)
        items = [format(_Blank(item)) for item in value]
        if spec == "semicolons":
            return reduce(
                lambda first, second: tr("{first}; {second}", first=first, second=second), items or [""]
            )
        if spec in _SEPARATORS:
            return _SEPARATORS[spec].join(items)
        return local_list(items, "or" if spec == "or" else "and")


def _fill(template: str, blanks: Mapping[str, Any]) -> str:
    return (
        template.format_map({name: _Blank(value) for name, value in blanks.items()}) if blanks else template
    )


def _fill_translation(translation: str, english: str, blanks: Mapping[str, Any]) -> str:
    """Fill in the translation, or the English if a translator has mistyped a blank."""
    try:
        return _fill(with_local_symbols(translation, english), blanks)
    except (AttributeError, LookupError, ValueError):
        return _fill(english, blanks)


def tr(text: str, /, **blanks: Any) -> str:
    """Return `text` in the current language, with its blanks filled in.

    A blank's value is written as the locale writes it. A number takes Python's formats, as in `{share:.0%}`
    or `{people:,}`. A date takes a style of `local_date`. A list is joined with "and", or as its format says:
    `or`, `commas`, `semicolons` or `spaces`. Text is left as it is, unless it is a `Message`.

    Example:
        >>> tr("{share:.1%} of children in {years} had no dose.", share=0.125, years=[2019, 2020])
        '12.5% of children in 2019 and 2020 had no dose.'
    """
    return tr_in("", text, **blanks)


def tr_in(context: str, text: str, /, **blanks: Any) -> str:
    """Do as `tr` does, for a word with several uses. `context` tells translators which this is."""
    if not text or (language := current_language()) == ENGLISH:
        return _fill(text, blanks)
    catalogue = translations(language)
    return _fill_translation(
        catalogue.pgettext(context, text) if context else catalogue.gettext(text), text, blanks
    )


def tr_plural(singular: str, plural: str, count: float, /, **blanks: Any) -> str:
    """Do as `tr` does, in the form that the language uses for `count`, which fills the blank `{count}`.

    Pass `count` rounded as it is shown. To show it in another way, fill a blank of another name.
    """
    english, blanks = singular if count == 1 else plural, {"count": count} | blanks
    if (language := current_language()) == ENGLISH:
        return _fill(english, blanks)
    text = translations(language).ngettext(singular, plural, _whole_count(language, count))
    return _fill_translation(text, english, blanks)


@lru_cache(maxsize=1024)
def _whole_count(language: str, count: float) -> int:
    """Return a whole number that takes the same plural form as `count`, since gettext knows no fractions."""
    if not isfinite(count):
        return 2
    if count == int(count):
        return abs(int(count))
    form = locale_data(language).plural_form
    return next((whole for whole in range(1, 101) if form(whole) == form(float(count))), 2)


class Message(str):
    """Text that is written in one place and read in another, such as a constant or a model's warning.

    As a string it is the English text, so programs can compare it and the library can return it. `str()`,
    an f-string, another message's blank and `translated` all give it in the current language. String methods,
    `+` and `join` see the English.

    It takes the arguments of `tr`. Give it numbers, dates and other messages as they are, not as text.

    Attributes:
        template: The English text with its blanks, which is its key in the catalogues.
        blanks: The value of each blank, by name.
        plural: The English plural, if the wording depends on the blank `count`.
        context: The use of a word whose translation depends on it.

    Example:
        >>> message = Message("Coverage is {share:.0%}.", share=0.5)
        >>> with speaking("fr"):
        ...     message == "Coverage is 50%."
        True
    """

    template: str
    blanks: Mapping[str, Any]
    plural: str
    context: str

    def __new__(cls, template: str, /, **blanks: Any) -> Self:
        return cls.of(template, blanks)

    @classmethod
    def of(cls, template: str, blanks: Mapping[str, Any], plural: str = "", context: str = "") -> Self:
        """Return a message with these attributes."""
        with speaking(ENGLISH):
            english = _fill(plural if plural and blanks["count"] != 1 else template, blanks)
        message = str.__new__(cls, english)
        vars(message).update(template=str.__str__(template), blanks=blanks, plural=plural, context=context)
        return message

    def filled(self, **blanks: Any) -> "Message":
        """Return the message with further blanks filled in. Until it has any, its braces are left alone."""
        return Message.of(self.template, {**self.blanks, **blanks}, self.plural, self.context)

    def __str__(self) -> str:
        if current_locale() == ENGLISH:
            return str.__str__(self)
        if self.plural:
            return tr_plural(self.template, self.plural, self.blanks["count"], **self.blanks)
        return tr_in(self.context, self.template, **self.blanks)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def __reduce__(self) -> tuple[Any, ...]:
        return str.__new__, (type(self), str.__str__(self)), vars(self)


class Territory(Message):
    """A country's name: ours in English, and Babel's in other languages."""

    def __new__(cls, name: str, iso2: str) -> Self:
        return cls.of(name, {"iso2": iso2})

    def __str__(self) -> str:
        if (locale := current_locale()) == ENGLISH:
            return self.template
        return str(locale_data(locale).territories.get(self.blanks["iso2"], self.template))


def message_in(context: str, template: str, /, **blanks: Any) -> Message:
    """Return a `Message` that is translated as by `tr_in`."""
    return Message.of(template, blanks, context=context)


def plural_message(singular: str, plural: str, count: float, /, **blanks: Any) -> Message:
    """Return a `Message` that is translated as by `tr_plural`."""
    return Message.of(singular, {"count": count} | blanks, plural)


def as_message(text: str) -> Message:
    """Return our own text as a `Message`, unless it is one. Never pass it a user's text."""
    return text if isinstance(text, Message) else Message(text)


def currency_label(code: str) -> str:
    """Return a currency's ISO code as it is, or a `Message` for the code "units", which is a word."""
    return message_in("money of any currency", "units") if code == "units" else code


def translated(value: T) -> T:
    """Return JSON data or Dash components, with each `Message` replaced by its translation."""
    return value if current_locale() == ENGLISH else cast(T, _translated(value))


def per_locale(build: Callable[[], T]) -> Callable[..., T]:
    """Return a function that builds a layout once for each locale, and ignores its keyword arguments."""
    by_locale = lru_cache(maxsize=32)(lambda locale: translated(build()))
    return lambda **ignored: by_locale(current_locale())


def _translated(value: Any) -> Any:
    if isinstance(value, str):
        return str(value)
    if isinstance(value, dict):
        return {key: _translated(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_translated(item) for item in value]
    if hasattr(value, "to_plotly_json"):
        component = object.__new__(type(value))
        vars(component).update(vars(value), **_translated(value.to_plotly_json()["props"]))
        return component
    return value
