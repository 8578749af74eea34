"""The table inside a ZIP or gzip file. Sizes are counted while unpacking, since headers may be wrong."""

import io
import re
import sys
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy

from models.language import Message
from services.reading import limits
from services.reading.cells.words import clean_text
from services.reading.phrases import sentences
from services.reading.questions import ImportQuestions, ReadError, format_list, quote
from services.settings import UPLOAD_BYTES

ZIP, GZIP = (b"PK\x03\x04", b"PK\x05\x06"), b"\x1f\x8b"
_CHUNK = 2**16
_DAMAGED = Message(
    "The file is damaged or incomplete. Download it again, or open it and save the table as CSV."
)
_SYSTEM_FILE = re.compile(r"(?:^|/)(?:__MACOSX/|\.[^./]|~\$|Thumbs\.db$|desktop\.ini$)|/$")
_NO_TABLE = re.compile(r"\.(?:pdf|docx?|pptx?|odt|rtf|html?|xml|json|png|jpe?g|gif|svg|iwa|r|py|do|sas|sps)$")
_TABLE = re.compile(r"\.(?:[ct]sv|xls[xmb]?|ods|zip|gz)$")
_ABOUT_THE_DATA = re.compile(
    r"(?<![a-z])(?:read.?me|meta.?dat[a-z]*|licen[sc]e|code.?book|(?:data.?)?dictionary|citation|notes)(?![a-z])"
)
# Fewer files than the first are checked for prose. A row of data has fewer words than the second.
_MOST_INSPECTED, _SPACED_FIELDS = 10, 6


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OverflowError, NotImplementedError):
        raise ReadError(_DAMAGED) from None


def open_zip(content: bytes) -> zipfile.ZipFile:
    """Open a ZIP archive, which may be an XLSX or ODS workbook, unless it is damaged or lists too much."""
    if content.count(b"PK\x01\x02") > limits.MOST_MEMBERS:
        raise ReadError(
            Message(
                "The archive is over the limit of {limit:,} files. Unpack it, and use one table.",
                limit=limits.MOST_MEMBERS,
            )
        )
    with _refusing_damage():
        return zipfile.ZipFile(io.BytesIO(content))


def unpack_chunks(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
    """Yield a member's unpacked bytes in chunks, ignoring the size that its header claims."""
    if member.flag_bits & 1:
        raise ReadError(
            Message("The archive is protected by a password. Unpack it, and use the table inside it.")
        )
    # The standard library unpacks the other methods without any bound on memory.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ReadError(
            Message("The archive is packed by an unusual method. Unpack it, and use the table inside it.")
        )
    unbounded = copy(member)
    unbounded.file_size = sys.maxsize
    with _refusing_damage(), archive.open(unbounded) as file:
        while chunk := file.read(_CHUNK):
            yield chunk


def _gunzip_chunks(content: bytes) -> Iterator[bytes]:
    """Yield a gzip file's unpacked bytes. Unlike the module gzip, this stays fast with a lot of padding."""
    stream, step = zlib.decompressobj(wbits=31), 4096
    with _refusing_damage():
        for start in range(0, len(content), step):
            rest = content[start : start + step]
            while rest := rest.lstrip(b"\0") if stream.eof else rest:
                stream = zlib.decompressobj(wbits=31) if stream.eof else stream
                yield stream.decompress(rest)
                rest = stream.unused_data
    if not stream.eof:
        raise ReadError(_DAMAGED)


def _join_within_limit(chunks: Iterator[bytes], name: str = "") -> bytes:
    """Join the unpacked chunks of one file. `name` is its name in a ZIP archive, if it has one."""
    content, limit = bytearray(), UPLOAD_BYTES // 2**20
    for chunk in chunks:
        content += chunk
        if len(content) > UPLOAD_BYTES:
            cause = (
                Message("{name} unpacks to more than the limit of {limit} MB.", name=name, limit=limit)
                if name
                else Message("The file unpacks to more than the limit of {limit} MB.", limit=limit)
            )
            raise ReadError(sentences(cause, Message("Unpack it, and keep only the rows that you need.")))
    return bytes(content)


def gunzip(content: bytes) -> bytes:
    """Return what a gzip file holds, unless that is over the limit on a file's size."""
    return _join_within_limit(_gunzip_chunks(content))


def unzip(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    """Return one file of a ZIP archive, unless it is over the limit on a file's size."""
    return _join_within_limit(unpack_chunks(archive, member), quote(clean_text(member.filename)))


def _is_prose(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bool:
    """Return whether a member starts with sentences: long lines that no separator splits consistently."""
    if _TABLE.search(member.filename.lower()):
        return False
    lines = [line for line in next(unpack_chunks(archive, member), b"").splitlines()[:200] if line.strip()]
    lines = [line for line in lines if not line.startswith((b"#", b"%"))]
    marks = (b",", b";", b"\t", b"|", None)
    splits = Counter((mark, len(line.split(mark))) for line in lines for mark in marks)
    counts = [count for (mark, n), count in splits.items() if n > 1 and (mark or n < _SPACED_FIELDS)]
    prose = sum(len(re.findall(rb"[^\s\d]{2,} ", line)) >= 4 for line in lines)
    return 2 * prose >= len(lines) and max(counts, default=0) <= max(1, len(lines) / 2)


def pick_member(archive: zipfile.ZipFile, questions: ImportQuestions) -> tuple[str, zipfile.ZipInfo]:
    """Return the name and entry of the file to read, asking if several may hold the data."""
    members: dict[str, zipfile.ZipInfo] = {}
    for number, member in enumerate(archive.infolist(), 1):
        if not _SYSTEM_FILE.search(name := clean_text(member.filename).replace("\\", "/")):
            members[f"{name} ({number})" if name in members else name] = member
    if not members:
        raise ReadError(Message("The archive is empty. Download it again, or choose another file."))
    if "[Content_Types].xml" in members:
        raise ReadError(
            Message("The file is a document, not a workbook. Paste its table here, or save it as CSV.")
        )
    tables = [name for name in members if not _NO_TABLE.search(name.lower())]
    if not tables:
        raise ReadError(
            Message(
                "The archive holds no table, only {files}. Download the data as CSV, TSV, XLSX, XLS or ODS.",
                files=format_list(map(quote, members)),
            )
        )
    name = tables[0]
    if len(tables) > 1:
        likely = [name for name in tables if not _ABOUT_THE_DATA.search(name.lower().rpartition("/")[2])]
        if 1 < len(likely) < _MOST_INSPECTED:
            likely = [name for name in likely if not _is_prose(archive, members[name])]
        options = {name: name for name in [*likely, *tables]}
        guess = likely[0] if len(likely) == 1 else None
        name = questions.choose("file", Message("File in the archive"), options, guess)
    if len(members) > 1:
        questions.note(
            Message(
                "Of the {count:,} files in the archive, {name} was read.",
                count=len(members),
                name=quote(name),
            )
        )
    return name, members[name]
