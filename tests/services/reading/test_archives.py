"""ZIP and gzip files, as publishers pack them and as they go wrong."""

import gzip
import io
import random
import struct
import tarfile
import zipfile

import pytest

from models.scare.series import ScareSeries
from services.reading import limits
from services.reading.questions import ChoiceNeeded, ImportQuestions, ReadError
from services.settings import UPLOAD_BYTES
from tests.services.reading.files import imported, ods, read, source, xls, xlsx

ROWS = [["year", "coverage"], [2001, 92], [2002, 88], [2003, 80], [2004, 85]]
TABLE = "\n".join(f"{year},{value}" for year, value in ROWS).encode()
VALUES = dict(ROWS[1:])
PROSE = "These figures are published each year by the ministry.\nPlease cite them, with the date of access."


def packed(members, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method, compresslevel=1) as out:
        for name, content in members.items():
            out.writestr(name, content)
    return file.getvalue()


def with_header(content, offset, form, value):
    """The archive with one field changed in its directory's last entry."""
    changed = bytearray(content)
    struct.pack_into(form, changed, content.rindex(b"PK\x01\x02") + offset, value)
    return bytes(changed)


def tarred():
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode="w") as out:
        out.addfile(tarfile.TarInfo("data.csv"))
    return file.getvalue()


READABLE = {
    "gzip": gzip.compress(TABLE),
    "gzip in parts, padded": gzip.compress(TABLE[:20]) + gzip.compress(TABLE[20:]) + bytes(9000),
    "gzip of a workbook": gzip.compress(xlsx(Data=ROWS)),
    "stored": packed({"xl_data.csv": TABLE}, zipfile.ZIP_STORED),
    "World Bank": packed(
        {
            "Metadata_Indicator_API_SH.IMM.MEAS_DS2_en_csv_v2_1.csv": "CODE,NAME\nSH,Measles",
            "API_SH.IMM.MEAS_DS2_en_csv_v2_1.csv": TABLE,
            "Metadata_Country_API_SH.IMM.MEAS_DS2_en_csv_v2_1.csv": "Country Code,Region\nNRV,North",
        }
    ),
    "Our World in Data": packed({"mcv.metadata.json": "{}", "mcv.csv": TABLE, "readme.md": "# Measles"}),
    "Mac": packed({"d/": "", "d/.DS_Store": "\0", "__MACOSX/d/._a.csv": "\0", "d/a.csv": TABLE}),
    "notes under any name": packed({"Lueminut.txt": PROSE, "tiedot.txt": TABLE, "raportti.pdf": "%PDF"}),
    "XLSX": packed({"README": PROSE, "~$book.xlsx": "x", "book.xlsx": xlsx(Data=ROWS)}, zipfile.ZIP_STORED),
    "XLS": packed({"book.xls": xls(Data=ROWS)}),
    "ODS": packed({"book.ods": ods(Data=ROWS)}),
    "UTF-16": packed({"données.csv": TABLE.decode().encode("utf-16")}),
}


@pytest.mark.parametrize("content", READABLE.values(), ids=READABLE)
def test_the_table_in_an_archive_is_read_without_a_question(content):
    assert read(content) == VALUES


def test_several_tables_need_a_choice_which_can_be_changed():
    file = source(packed({"README.txt": PROSE, "a/north.csv": TABLE, "a/south.csv": "year,x\n2001,7"}))
    with pytest.raises(ChoiceNeeded, match="File in the archive"):
        file.grids(asked := ImportQuestions())
    assert list(asked.asked["file"].options) == ["a/north.csv", "a/south.csv", "README.txt"]
    for name, cell in (("north", "92"), ("south", "7")):
        file.grids(ImportQuestions({"file": f"a/{name}.csv"}))
        assert (file.title, file.parsed(None).at(1, 1)) == (name, cell)


def test_coverage_and_cases_from_one_archive():
    both = packed({"mmr.csv": TABLE, "measles.csv": "year,cases\n2001,1\n2002,2\n2003,3\n2004,4"})
    series = imported(ScareSeries, both, {"file": "mmr.csv", "cases.file": "measles.csv"}, cases=both)
    assert (series.name, series.coverage[0], series.cases) == ("mmr", 0.92, (1, 2, 3, 4))


ONE = packed({"a.csv": TABLE})
LARGE = bytes(UPLOAD_BYTES + 2**22)
REFUSED = {
    "empty": (packed({}), "archive is empty"),
    "only folders": (packed({"a/": "", "__MACOSX/._a": "x"}), "archive is empty"),
    "an empty file": (gzip.compress(b""), "file is empty"),
    "no table": (packed({"report.pdf": "%PDF"}), 'no table, only "report.pdf"'),
    "cut short": (ONE[:-30], "damaged"),
    "gzip cut short": (gzip.compress(TABLE)[:-6], "damaged"),
    "wrong checksum": (with_header(ONE, 16, "<I", 1), "damaged"),
    "password": (with_header(ONE, 8, "<H", 1), "password"),
    "bzip2 inside": (packed({"a.csv": TABLE}, zipfile.ZIP_BZIP2), "unusual method"),
    "nested": (packed({"README": PROSE, "inner.zip": ONE}), 'another archive, "inner.zip"'),
    "gzip twice": (gzip.compress(gzip.compress(TABLE)), "another archive"),
    "tar.gz": (gzip.compress(tarred()), "another archive"),
    "tar": (tarred(), "other than ZIP or gzip"),
    "large": (packed({"a.csv": LARGE}), '"a.csv" unpacks to more than the limit of 20 MB'),
    "large, said to be small": (with_header(packed({"a.csv": LARGE}), 24, "<I", 9), "limit of 20 MB"),
    "large gzip, said to be small": (gzip.compress(LARGE, 1)[:-4] + bytes(4), "limit of 20 MB"),
    "many cells": (gzip.compress(b"1,2\n" * 2_600_000, 1), "limit of 5,000,000 cells"),
    "many files": (packed(dict.fromkeys(map(str, range(10_001)), ""), zipfile.ZIP_STORED), "10,000 files"),
}


@pytest.mark.parametrize(("content", "cause"), REFUSED.values(), ids=REFUSED)
def test_a_refusal_names_its_cause_and_a_way_on(content, cause):
    with pytest.raises(ReadError, match=rf"{cause}.*\. (Download|Unpack|Keep)"):
        read(content)


def test_a_workbook_is_held_to_its_limit_whatever_it_claims(monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 2**20)
    book = with_header(packed({"xl/worksheets/sheet1.xml": bytes(2**21)}), 24, "<I", 9)
    for content in (book, packed({"book.xlsx": book})):
        with pytest.raises(ReadError, match="more than it claims, over the limit of 1 MB"):
            read(content)


@pytest.mark.parametrize("content", [ONE, gzip.compress(TABLE)], ids=["zip", "gzip"])
def test_a_changed_byte_gives_the_right_values_or_a_message(content):
    draw, refused = random.Random(0), 0
    for place in [*range(4, len(content))] * 4:
        try:
            assert read(content[:place] + draw.randbytes(1) + content[place + 1 :]) == VALUES
        except ReadError:
            refused += 1
    assert refused > len(content)
