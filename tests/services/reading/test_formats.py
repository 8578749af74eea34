import io
import zipfile

import openpyxl
import pytest

from services.reading import limits
from services.reading.formats.source import Source
from services.reading.questions import ImportQuestions, ReadError
from services.settings import UPLOAD_BYTES
from tests.services.reading.files import ods, read, xls, xlsx

VALUES = {2001: 85.5, 2002: 84, 2003: 79.25}
ROWS = [["year", "coverage"], *map(list, VALUES.items())]


@pytest.mark.parametrize(
    "text",
    [
        "year,coverage\n2001,85.5\n2002,84\n2003,79.25",
        "year;coverage\r\n2001;85,5\r\n2002;84\r\n2003;79,25\r\n\r\n;\r\n",
        "YEAR\tCOVERAGE\r2001\t85,5\r2002\t84\r2003\t79,25\r",
        'sep=;\n"year";"coverage"\n"2001";"85.5"\n"2002";"84"\n"2003";"79.25"',
        'year, coverage\n2001, "85,5"\n2002, 84\n2003, "79,25"',
        "```\n| year | coverage |\n|---|--:|\n| 2001 | 85.5 |\n| 2002 | 84 |\n| 2003 | 79.25 |\n```",
        "2001 85.5\n2002 84\n2003 79.25",
        "2001: 85.5 %\n2002: 84 %\n2003: 79.25 %",
        "2001 to 2002 85.5\n2002 to 2003 84\n2003 to 2004 79.25",
        ",year,coverage\n0,2001,85.5\n1,2002,84\n2,2003,79.25",
        "2001 85,5\n2002 84,0\n2003 79,25",
        "2001;85,5\n2002;84,0\n2003;79,25",
        "2001,85.5\n2002,84\n2003,79.25",
        "Place        Year   MMR coverage\nNew Zealand  2001   85.5\nNew Zealand  2002   84\n"
        "New Zealand  2003   79.25",
    ],
)
def test_separators_and_line_ends(text):
    assert read(text) == VALUES


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *(
            (code, "São Tomé")
            for code in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        ("cp1252", "Côte d’Ivoire"),
        ("cp1251", "Киевская область и город Киев"),
        ("cp932", "東京都の予防接種率について"),
        ("gbk", "北京市儿童疫苗接种率"),
        ("cp949", "서울특별시 예방접종률"),
    ],
)
def test_encodings(encoding, name):
    text = f"place;2001;2002;2003\nChad;1;2;3\n{name};85,5;84;79,25\n"
    assert read(text.encode(encoding), name) == VALUES


def test_a_code_page_is_reported_and_can_be_corrected():
    content = "place;2001;2002\nChad;1;2\nPlzeň;3;4\n".encode("cp1250")
    questions = ImportQuestions()
    read(content, "Chad", questions=questions)
    assert "Western European" in questions.notes[0]
    assert read(content, "Plzeň", encoding="cp1250") == {2001: 3, 2002: 4}


def test_a_stray_byte_leaves_the_rest_of_utf8_intact():
    content = "place,2001,2002\nCôte,1,2\nSão Tomé,3,4\n".encode() + b"Per\xfa,5,6\n"
    assert read(content, "São Tomé") == {2001: 3, 2002: 4}
    assert read(content, "Perú") == {2001: 5, 2002: 6}


@pytest.mark.parametrize("book", [xlsx, xls, ods])
def test_workbooks_with_notes_and_an_offset_table(book):
    offset = [["Coverage, by year"], [None], *([None, *row] for row in ROWS), ["Source: a survey"]]
    assert read(book(Notes=[["About these figures"]], Data=offset)) == VALUES


@pytest.mark.parametrize("book", [xlsx, xls, ods])
def test_a_message_gives_the_sheets_own_row_and_column(book):
    rows = [
        [None],
        [None],
        [None, "year", "coverage"],
        [None, 2001, 80],
        [None, 2002, "eighty"],
        [None, 2003, 7],
    ]
    with pytest.raises(ReadError, match='Row 5, column C: "eighty"'):
        read(book(Data=rows))


def test_several_sheets_need_a_choice():
    book = xlsx(MMR=ROWS, DTP=[["year", "third dose"], [2001, 1], [2002, 2]])
    with pytest.raises(ReadError, match="Sheet"):
        read(book)
    assert read(book, sheet="mmr") == VALUES
    assert read(book, "third dose") == {2001: 1, 2002: 2}
    with pytest.raises(ReadError, match="MMR and DTP"):
        read(book, sheet="polio")


def archive(**members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as out:
        for name, content in members.items():
            out.writestr(name, content)
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b" \n,,\n", "empty"),
        (b"%PDF-1.7", "a PDF"),
        (b"<html><table>", "web page"),
        (b'{"year": [2001]}', "JSON"),
        (bytes(range(256)) * 9, "neither text nor a workbook"),
        (xlsx(Data=ROWS)[:-300], "damaged"),
        (xls(Data=ROWS)[:900], "damaged"),
        (archive(**{"[Content_Types].xml": "", "word/document.xml": ""}), "a document, not a workbook"),
        (b"year,coverage\n", "only one row"),
        (b"date,doses\n18 Nov,5\n25 Nov,9", 'Row 2: "18 Nov" under "date" is not a year or a whole date'),
        (b"name,coverage\nPeru,80\nChad,40", 'first row reads "name" and "coverage"'),
        (b'year,coverage\n2001,80\n2002,"81\n2003,82\n2004,83\n', "Row 3 opens a quotation mark"),
        (b"year,cases\n2001,800\n2002,1,200\n2003,900", "Row 3 has 3 cells but the headings have 2"),
        (b"year,coverage\n2001,85,5\n2002,84,1\n2003,79,2", "Row 2 has 3 cells"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(content, cause):
    with pytest.raises(ReadError, match=cause):
        read(content)


def test_the_limit_on_size():
    Source("", bytes(UPLOAD_BYTES))
    with pytest.raises(ReadError, match="limit of 20 MB"):
        Source("", bytes(UPLOAD_BYTES + 1))


def test_the_limit_on_unpacked_size(monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 4 * 2**20)
    with pytest.raises(ReadError, match="unpacks to 5 MB, over the limit of 4 MB"):
        read(archive(**{"xl/worksheets/sheet1.xml": bytes(limits.UNPACKED_BYTES + 2**20)}))


def test_the_limits_on_cells_and_columns():
    with pytest.raises(ReadError, match="limit of 5,000,000 cells"):
        read("year" + ",value" * 9999 + "\n" + "2001,1\n" * 600)
    with pytest.raises(ReadError, match="limit of 16,384"):
        read("year" + ",value" * 20_000)


@pytest.mark.parametrize("corner", ["Z300000", "XFD1048576"])
def test_a_stray_cell_in_a_far_corner_is_refused_and_this_process_lives(corner):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"], book.active[corner] = "year", 1
    book.save(file)
    with pytest.raises(ReadError, match="limit of 5,000,000 cells"):
        read(file.getvalue())


def test_the_limit_on_time(monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_SECONDS", 0)
    with pytest.raises(ReadError, match="limit of 0 s"):
        read(xlsx(Data=ROWS))
