"""Detect a text file's encoding, and decode it."""

import codecs
import re
from itertools import islice

from models.language import Message
from services.reading.questions import ImportQuestions, ReadError

CODE_PAGES = {
    "cp1252": Message("Western European (Windows-1252, Latin-1)"),
    "cp1250": Message("Central European (Windows-1250)"),
    "cp1251": Message("Cyrillic (Windows-1251)"),
    "cp1253": Message("Greek (Windows-1253)"),
    "cp1254": Message("Turkish (Windows-1254)"),
    "cp1255": Message("Hebrew (Windows-1255)"),
    "cp1256": Message("Arabic (Windows-1256)"),
    "cp1257": Message("Baltic (Windows-1257)"),
    "cp874": Message("Thai (Windows-874)"),
    "gb18030": Message("Simplified Chinese (GBK)"),
    "cp950": Message("Traditional Chinese (Big5)"),
    "cp932": Message("Japanese (Shift JIS)"),
    "cp949": Message("Korean (EUC-KR)"),
    "mac_roman": Message("Western European (Mac)"),
    "cp850": Message("Western European (DOS)"),
    "utf_8": Message("Unicode (UTF-8)"),
}
# UTF-32's mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf_32"),
    (codecs.BOM_UTF32_BE, "utf_32"),
    (codecs.BOM_UTF16_LE, "utf_16"),
    (codecs.BOM_UTF16_BE, "utf_16"),
    (codecs.BOM_UTF8, "utf_8_sig"),
)
_SAMPLE_BYTES = 2**20
# In unmarked UTF-16, zeros are over the first share of the high bytes, and under the second share of all.
_HIGH_ZEROS, _ALL_ZEROS = 0.6, 0.55


def encoding_of(content: bytes, questions: ImportQuestions) -> str:
    """Return the name of the codec for a text file.

    Unicode is recognised; an older code page can only be guessed, so the user may correct it.
    """
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:4096]
    for encoding, high_bytes in (("utf_16_le", head[1::2]), ("utf_16_be", head[::2])):
        if high_bytes.count(0) > _HIGH_ZEROS * len(high_bytes) and head.count(0) < _ALL_ZEROS * len(head):
            return encoding
    if len(re.findall(rb"[\x00-\x08\x0e-\x19]", head)) > 4 + len(head) / 20:
        raise ReadError(Message("The file is neither text nor a workbook. Use CSV, TSV, XLSX, XLS or ODS."))
    try:
        content.decode()
    except UnicodeDecodeError as error:
        guess = _guess(content[max(0, error.start - _SAMPLE_BYTES) : error.start + _SAMPLE_BYTES])
    else:
        return "utf_8"
    encoding = questions.ask("encoding", Message("Text encoding"), CODE_PAGES, guess)
    questions.note(
        Message(
            "The file is not plain UTF-8 and was read as {encoding}. If names look wrong, "
            "change the encoding.",
            encoding=CODE_PAGES[encoding],
        )
    )
    return encoding


def _guess(content: bytes) -> str:
    """Return the likeliest encoding of bytes that are not valid UTF-8."""
    fields = (match[0] for match in re.finditer(rb'[^\r\n\t,;"]+', content) if not match[0].isascii())
    sample = b" ".join(dict.fromkeys(islice(fields, 2000)))[:20_000]
    as_unicode = sample.decode(errors="replace")
    damaged = as_unicode.count("\ufffd")
    runs = re.findall(rb"[\x80-\xff]+", sample)
    in_latin_words = len(re.findall(rb"[A-Za-z]", sample)) >= len(runs) and max(map(len, runs)) <= 3
    if sum(not letter.isascii() for letter in as_unicode) >= (2 if in_latin_words else 5) * damaged:
        return "utf_8"
    # A few accents among Latin letters are too few for a statistical guess, and are usually Western.
    if in_latin_words and not re.search(rb"[\x81\x8d\x8f\x90\x9d]|[a-z][\xb3\xb9\xbf\x9f][a-z]", sample):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=list(CODE_PAGES)).best()
    return best.encoding if best and best.encoding in CODE_PAGES else "cp1252"


def _as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


# Stray bytes in UTF-8 mostly come from an edit in a Western code page.
codecs.register_error("herdwise-western", _as_western)


def decode(content: bytes, encoding: str) -> str:
    """Return the bytes as text. Invalid bytes are read as Windows-1252 in UTF-8, or else replaced."""
    return content.decode(encoding, "herdwise-western" if encoding.startswith("utf_8") else "replace")
