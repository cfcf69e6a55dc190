import openpyxl
import pytest

import secgames as sg
from secgames.tables import files

HEADER = "location,users,benefit,payoff\n"
PLAIN = HEADER + "007,40,12.5,1500.5\nCafé,10,60,3000\n7,5,2,9\n"
EUROPEAN = PLAIN.replace(",", ";").replace(".", ",")
ROWS = [["007", 40, 12.5, 1500.5], ["Café", 10, 60, 3000], ["7", 5, 2, 9]]


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "table.csv"
        if isinstance(content, dict):
            book = openpyxl.Workbook()
            for name, rows in content.items():
                sheet = book.create_sheet(name)
                for row in rows:
                    sheet.append(row)
            book.save(path := path.with_suffix(".xlsx"))
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        game = sg.read_game(path, fine=60, budget=1, **options)
        columns = game.location, game.users, game.benefit, game.payoff
        return [list(row) for row in zip(*columns, strict=True)]

    return read


SAVED = {
    "plain": PLAIN,
    **{name: PLAIN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")},
    "Windows lines": PLAIN.replace("\n", "\r\n"),
    "old Mac lines": PLAIN.replace("\n", "\r"),
    "tabs": PLAIN.replace(",", "\t").encode("utf-16"),
    "decimal commas": EUROPEAN,
    "grouped decimal commas": EUROPEAN.replace("1500,5", "1.500,5 €").replace("3000", "3.000"),
    "sep line": "sep=;\n" + EUROPEAN,
    "title": "Patrols, 2026\n\n" + PLAIN,
    "empty rows": PLAIN.replace("\n", "\n,,,\n\n"),
    "money": PLAIN.replace("12.5", "$12.50").replace("1500.5", '"1,500.5"'),
    "spaces": PLAIN.replace(",", " , "),
    "shuffled header": " PAYOFF ,note,Location,Benefit,users\n"
    '1500.5,"a, b\nc",007,12.5,40\n3000,,Café,60,10\n9,,7,2,5',
    "workbook": {"Notes": [["none"]], "Data": [["Title"], [], HEADER.split(","), *ROWS]},
}


@pytest.mark.parametrize("form", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(read, form):
    assert read(SAVED[form]) == ROWS


@pytest.mark.parametrize(
    ("row", "where"),
    [
        ("b,1,two,3", "column 3 .benefit.: 'two' is not a number"),
        ("b,1,nan,3", "column 3 .benefit.: 'nan' is not a number"),
        ("b,1,5%,3", "column 3 .benefit.: '5%' is not a number"),
        ("b,1,1e999,3", "column 3 .benefit.: '1e999' is too large"),
        ("b,-1,2,3", "column 2 .users.: '-1' is negative"),
        ("b,1,,3", "column 3 .benefit.: the cell is empty"),
        ("b,1,2", "column 4 .payoff.: the cell is empty"),
        (",1,2,3", "column 1 .location.: the cell is empty"),
        ('b,1,2,"1,500"', "column 4 .payoff.: '1,500' is ambiguous"),
        ('b,1.5,"2,5",3', "column 3 .benefit.: '2,5' does not have '.'"),
        ("b,1,2,1,500", "column 5: the row is longer"),
        ("Total,1,2,3", "column 1 .location.: this row adds up"),
        ('"b,1,2,3\nc,1,2,3', "a quote is not closed"),
    ],
)
def test_a_bad_cell_is_named_by_file_line_and_column(read, row, where):
    with pytest.raises(ValueError, match=rf"table\.csv, line 4[,:] {where}"):
        read(f"{HEADER}a,1,2,3\n\n{row}\n")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no header"),
        (HEADER, "no rows"),
        ("location,users,payoff\na,1,2", "line 1: there is no column 'benefit'"),
        ("location,users,benefit,payoff,Users\na,1,2,3,4", "more than one column 'users'"),
        (b"PK\x03\x04broken", "not a readable xlsx"),
        (b"\xd0\xcf\x11\xe0old", "save it as .xlsx"),
        ((HEADER + "Рынок,1,2,3").encode("cp1251"), "line 2: this is not text"),
        (PLAIN.encode() + b"\xe9,1,2,3", "line 5: this is not text"),
    ],
)
def test_a_bad_file_is_refused_with_the_cause(read, content, cause):
    with pytest.raises(ValueError, match=cause):
        read(content)


def test_dollars_between_commas_are_not_ambiguous(read):
    assert read(HEADER + 'a,1,2,"$1,500"')[0][3] == 1500


def test_an_option_settles_what_the_file_leaves_open(read):
    assert read(HEADER + 'a,1,2,"1,500"', decimal=".")[0][3] == 1500
    assert read(HEADER + 'a,1,2,"1,500"', decimal=",")[0][3] == 1.5
    sheets = {"May": [HEADER.split(","), ROWS[0]], "June": [HEADER.split(","), ROWS[1]]}
    with pytest.raises(ValueError, match="'May' and 'June'"):
        read(sheets)
    assert read(sheets, sheet="June") == [ROWS[1]]


def test_a_file_past_either_limit_is_refused(read, tmp_path):
    with pytest.raises(ValueError, match="the limit is 5,000,000"):
        read(HEADER + "a,1,2,3\n" * (files.MOST_ROWS + 1))
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(files.MOST_BYTES + 1)
    with pytest.raises(ValueError, match="the limit is 500 MB"):
        sg.read_game(file.name, fine=1, budget=1)
