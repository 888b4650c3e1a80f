"""`python -m tests.tables.libreoffice` has LibreOffice save two lists in each of its formats, as fixtures."""

import datetime
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from openpyxl import Workbook
from openpyxl.workbook.defined_name import DefinedName

FOLDER = Path(__file__).with_name("fixtures") / "libreoffice"
FILTERS = {
    "xlsx": "Calc MS Excel 2007 XML",
    "xls": "MS Excel 97",
    "ods": "calc8",
    "fods": "OpenDocument Spreadsheet Flat XML",
    "html": "HTML (StarCalc)",
    # Semicolons, in Windows-1251.
    "csv": "Text - txt - csv (StarCalc):59,34,34",
}
FLANGE = "Фланец 1-1000-2,5-20 ГОСТ 28759.3-90"
BY_SIZE = '[>=1000]0.000," кН";0" Н"'
BY_UNIT = '[<10]0.0" МПа";0" бар"'


def own_headings(book):
    """A title block, a merged header with no heading that the program knows, and a sheet of references."""
    sheet = book.active
    sheet.title = "Ведомость"
    for row in (
        ["Заказчик:", "ПАО Нефть", "Объект:", "АВТ-6", "Лист:", 1],
        ["Шифр", "Изделие", "Расчётные параметры", None, "Метизы", "Осмотр"],
        [None, None, "Рр, МПа", "Тр, °С"],
        [1, 2, 3, 4, 5, 6],
        ["Л-1", FLANGE, 1.6, 200, "35Х", datetime.date(2026, 5, 12)],
        ["Л-2", FLANGE, "=C5+0.2", 150, "35Х"],
    ):
        sheet.append(row)
    for cells in ("A2:A3", "B2:B3", "C2:D2", "E2:E3", "F2:F3"):
        sheet.merge_cells(cells)
    references = book.create_sheet("Ссылки")
    references.append(["Обозначение", "Наименование", "Примечание"])
    references.append(["ГОСТ 33259-2015", "Фланцы арматуры"])
    book.defined_names["Выше"] = DefinedName("Выше", attr_text="Ведомость!A1:A2")


def number_formats(book):
    sheet = book.active
    sheet.append(["Позиция", "Фланец", "Шпильки", "Температура, °C", "Давление", "Осевая сила"])
    for number, (pressure, force, code) in enumerate(
        (
            (1.6, 900, BY_SIZE),
            (12, "=1-1", "General"),
            (1, 1250, BY_SIZE),
            (1, 500, '0.0," кН"'),
            (1, 16, '0\\.0" кН"'),
        ),
        1,
    ):
        sheet.append([f"Е-{number}", FLANGE, "35Х", 200, pressure, force])
        sheet.cell(number + 1, 5).number_format, sheet.cell(number + 1, 6).number_format = BY_UNIT, code


def main():
    with TemporaryDirectory() as folder:
        sources = [Path(folder, f"{fill.__name__}.xlsx") for fill in (own_headings, number_formats)]
        for fill, path in zip((own_headings, number_formats), sources, strict=True):
            fill(book := Workbook())
            book.save(path)
        for extension, name in FILTERS.items():
            profile = f"-env:UserInstallation={Path(folder).as_uri()}"
            command = ["soffice", profile, "--headless", "--convert-to", f"{extension}:{name}", "--outdir", FOLDER]
            subprocess.run([*command, *sources], check=True)


if __name__ == "__main__":
    main()
