"""A user's file in any format. The format is detected from the content, never from the name."""

import re
from itertools import chain
from pathlib import Path

from models.language import Message
from services.reading import limits
from services.reading.cells.words import clean_text
from services.reading.formats import archives, decoding, delimited, workbooks
from services.reading.formats.grid import Grid
from services.reading.phrases import sentences
from services.reading.questions import ImportQuestions, ReadError, quote
from services.settings import UPLOAD_BYTES

_OTHER_FORMATS = {
    rb"%PDF": Message("The file is a PDF."),
    rb"\x89PNG|\xff\xd8\xff|GIF8": Message("The file is a picture."),
    rb"(?i)(\xef\xbb\xbf)?\s*<(!doctype|html|\?xml|table|head|meta)": Message(
        "The file is a web page or XML."
    ),
    rb"(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*\"": Message("The file is JSON."),
}
_OTHER_ARCHIVES = re.compile(
    rb"7z\xbc|Rar!\x1a|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|.{257}ustar[ \0]", re.DOTALL
)


def _is_archive(content: bytes) -> bool:
    """Return whether the bytes are a ZIP or gzip file, other than a workbook."""
    return content.startswith((*archives.ZIP, archives.GZIP)) and not workbooks.is_workbook(content)


class Source:
    """A file's name and bytes. It remembers its grids, so that further answers do not parse it again."""

    def __init__(self, name: str, content: bytes) -> None:
        limits.check_size(len(content))
        self.name = name
        self.content = content
        self._grids: dict[tuple[str, ...], list[Grid]] = {}
        self._unpacked: Source | None = None

    @property
    def title(self) -> str:
        """The file's name without its extension. For an archive, it is the name of the file inside."""
        if self._unpacked:
            return self._unpacked.title
        return clean_text(self.name).rpartition("/")[2].rsplit(".", 1)[0][:100] or "Your data"

    @classmethod
    def from_path(cls, path: str | Path) -> "Source":
        """Read a file from disk, or raise a `ReadError` if it cannot be opened or is too large."""
        try:
            with Path(path).open("rb") as file:
                return cls(Path(path).name, file.read(UPLOAD_BYTES + 1))
        except OSError as error:
            raise ReadError(f"{path} cannot be opened: {error.strerror}. Check the path.") from None

    def grids(self, questions: ImportQuestions) -> list[Grid]:
        """Parse the file, and return the sheets that hold anything."""
        if _is_archive(self.content):
            return self._unpack(questions).grids(questions)
        if workbooks.is_workbook(self.content):
            self._grids = self._grids or {(): workbooks.grids(self.content)}
        else:
            self._read_text(questions)
        (grids,) = self._grids.values()
        if not (filled := [grid for grid in grids if grid.codes.any()]):
            raise ReadError(Message("The file is empty. Download or save it again, or choose another."))
        return filled

    def held(self) -> list[Grid]:
        """Return the grids that have been parsed and are remembered."""
        return self._unpacked.held() if self._unpacked else list(chain(*self._grids.values()))

    def parsed(self, sheet: str | None) -> Grid | None:
        """Return the named sheet, or the only sheet. Return None if the file has not been parsed."""
        grids = self.held()
        return next((g for g in grids if g.codes.any() and (len(grids) == 1 or g.name == sheet)), None)

    def _unpack(self, questions: ImportQuestions) -> "Source":
        """Return the file inside this archive. Only the last one chosen is remembered."""
        last, self._unpacked = self._unpacked, None
        if self.content.startswith(archives.GZIP):
            inner = last or Source(re.sub(r"(?i)\.gz$", "", self.name), archives.gunzip(self.content))
        else:
            archive = archives.open_zip(self.content)
            name, member = archives.pick_member(archive, questions)
            inner = last if last and last.name == name else Source(name, archives.unzip(archive, member))
        if _is_archive(inner.content) or _OTHER_ARCHIVES.match(inner.content):
            name = quote(inner.name or inner.title)
            raise ReadError(
                Message(
                    "The archive holds another archive, {name}. Unpack both, and use the table.", name=name
                )
            )
        self._unpacked = inner
        return inner

    def _read_text(self, questions: ImportQuestions) -> None:
        if _OTHER_ARCHIVES.match(self.content):
            raise ReadError(
                Message("The file is an archive other than ZIP or gzip. Unpack it, and use the table.")
            )
        for start, problem in _OTHER_FORMATS.items():
            if re.match(start, self.content[:1000]):
                raise ReadError(
                    sentences(problem, Message("Use CSV, TSV, XLSX, XLS or ODS, or paste the table."))
                )
        encoding = decoding.encoding_of(self.content, questions)
        guess = delimited.guess_separator(decoding.decode(self.content[:200_000], encoding))
        separator = questions.ask(
            "separator", Message("Separator between columns"), delimited.SEPARATORS, guess
        )
        if (encoding, separator) not in self._grids:
            self._grids = {}
            self._grids[encoding, separator] = delimited.grids(
                decoding.decode(self.content, encoding), separator
            )
