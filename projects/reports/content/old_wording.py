"""What a report says in place of the phrases in which results of earlier releases address the program's user."""

import re

from calculations.engine.text import FixedText

_PHRASES = {
    " Чтобы проверить все с наибольшим, выберите «Одна затяжка для всех режимов».": "",
    "; в скане ": "; в использованной копии стандарта ",
    "пользователем, по умолчанию": "автором расчёта, а если не задана, равна",
    "недоступен": "не использовался",
    "недоступны": "не использовались",
    "Открытая программа по ": "Опубликованная реализация метода ",
    "Открытые программы по ": "Опубликованные реализации метода ",
    "которые открытые программы относят": "которые опубликованные реализации метода относят",
    "из двух открытых программ": "из двух опубликованных реализаций метода",
    "по аппроксимации рисунка 4 из открытой программы": "по опубликованной аппроксимации рисунка 4",
    "аппроксимация рисунка 4 из открытой программы": "опубликованная аппроксимация рисунка 4",
    "Некоторые программы принимают": "В реализациях редакции 2017 года принято",
    "как в двух программах по редакции": "как в двух реализациях редакции",
    "Аппроксимация этого рисунка в одной из программ": "Опубликованная аппроксимация этого рисунка",
    "из нескольких независимых программ": "из нескольких независимых реализаций метода",
    "An open program for ": "A published implementation of ",
    "Open programs for ": "Published implementations of ",
    "open programs": "published implementations",
    "an open program's fit": "a published fit",
    "One program's fit": "A published fit",
    "Some programs take": "Implementations of the 2017 edition take",
    "two programs for the 2017": "two implementations of the 2017",
    "independent programs": "independent implementations",
}
_PHRASE = re.compile("|".join(map(re.escape, _PHRASES)))
_FIELD = re.compile(r"Поле («[^»]*») задано, но расчёт по (.*?) его не учитывает")


def for_a_checker(words: object) -> str:
    if not isinstance(words, FixedText):
        return str(words)
    return _FIELD.sub(
        r"Расчёт по \2 не учитывает исходные данные \1", _PHRASE.sub(lambda found: _PHRASES[found[0]], str(words))
    )
