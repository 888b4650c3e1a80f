"""The names of the sheets and the columns that the program adds to a list."""

from calculations.engine.text import FixedText, Text

JOINTS_SHEET, GUIDE_SHEET, SUMMARY_SHEET = Text("Joints"), Text("How to fill it in"), Text("About the calculation")
RESERVED_COUNT = Text("of them with reservations")
# What the workbook of results adds to the columns of the list. Programs read these headings, so they must not change
# when the pages are reworded.
RESULT_HEADINGS = {
    key: FixedText({"en": english, "ru": russian})
    for key, english, russian in (
        ("line", "Row in the file", "Строка в файле"),
        ("verdict", "Verdict", "Заключение"),
        ("utilisation", "Utilisation", "Использование"),
        ("governing", "Governing check", "Определяющая проверка"),
        ("faults", "Errors and failed checks", "Ошибки и невыполненные условия"),
        ("warnings", "Warnings", "Предупреждения"),
        ("reservations", "Reservations", "Оговорки"),
        ("defaults", "Taken for empty cells", "Принято для пустых ячеек"),
        ("sheet", "Sheet in the file", "Лист в файле"),
        ("grounds", "The verdict rests on", "Основание заключения"),
        ("tight_from", "Tight from, kN", "Герметично от, кН"),
    )
}
NOT_CHECKED_HEADING = FixedText({"en": "What was not checked", "ru": "Что не проверялось"})
# In the summary, it stands before the heading of each of the office's own columns.
COPIED_HEADING = FixedText({"en": "Column copied unread", "ru": "Столбец перенесён без чтения"})
