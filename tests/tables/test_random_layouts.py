"""One random list, written in a random layout, in random units and into any kind of file, is still that list."""

import random
from typing import NamedTuple

import pytest

from tests.projects.batch.support import answers_to
from tests.tables.writers import WRITERS, Page, WithUnit, as_csv

pytestmark = pytest.mark.usefixtures("library")


class Kind(NamedTuple):
    """A column: its headings, each as an upper and a lower one, its values, and what converts them into each unit."""

    headings: list
    values: list
    units: dict | None = None


def over(factor):
    return lambda value: value / factor


PRESSURES = {
    "МПа": over(1),
    "bar": over(0.1),
    "кгс/см²": over(0.0980665),
    "кПа": over(1e-3),
    "psi": over(0.00689475729317),
}
KINDS = {
    "title": Kind([("Позиция", ""), ("Поз.", ""), ("Tag", "")], []),
    "flange": Kind(
        [("Фланец", ""), ("Фланец", "обозначение"), ("Flange", "designation")],
        [
            "Фланец 1-1000-2,5-20 ГОСТ 28759.3-90",
            "3-600-1,6-09Г2С ГОСТ 28759.3",
            "Фланец 100-40-11-1-B-Ст20-IV ГОСТ 33259-2015",
        ],
    ),
    "pressure": Kind(
        [("Давление", "расчётное"), ("Расч.", "давление"), ("Design", "pressure")], [0.6, 1.0, 1.6, 3.2], PRESSURES
    ),
    "temperature": Kind(
        [("Температура", "расч."), ("Расчётные параметры", "температура"), ("Temperature", "design")],
        [-15, 20, 150, 300],
        {"°C": over(1), "°F": lambda t: t * 1.8 + 32, "K": lambda t: t + 273.15},
    ),
    "bolt_material": Kind([("Шпильки", "материал"), ("Марка стали", "шпилек"), ("Studs", "")], ["35Х", "25Х1МФ"]),
    "corrosion_allowance": Kind(
        [("Прибавка", "на коррозию"), ("Corrosion", "")], [None, 1, 2], {"мм": over(1), "in": over(25.4)}
    ),
    "axial_force": Kind(
        [("Осевая", "сила"), ("Axial force", "")],
        [None, -3e4, 1.5e5],
        {"кН": over(1e3), "тс": over(9806.65), "lbf": over(4.4482216152605)},
    ),
    "bending_moment": Kind([("Момент", "изгибающий")], [None, 2e6], {"кН·м": over(1e6), "Н·м": over(1e3)}),
    "test_pressure": Kind([("Испытание", "давление"), ("Пробное", "давление")], [None, 4.0], PRESSURES),
    "design_life_hours": Kind([("Срок службы", "")], [None, 175_200], {"ч": over(1), "лет": over(8760)}),
}


def random_joints(rng):
    return [
        {key: rng.choice(kind.values or [f"Е-{n}"]) for key, kind in KINDS.items()} for n in range(rng.randint(3, 7))
    ]


def random_column(rng, key, joints):
    """Its upper heading, its lower heading, its unit for a row of units, and its cells; perhaps with a unit column."""
    kind, values = KINDS[key], [joint[key] for joint in joints]
    upper, lower = rng.choice(kind.headings)
    if not kind.units:
        return [[upper, lower, "", *values]]
    unit, place = rng.choice(list(kind.units)), rng.choice(["upper", "lower", "row", "cell", "format", "column"])
    numbers = [None if value is None else float(f"{kind.units[unit](value):.12g}") for value in values]
    written = {
        "cell": lambda number: f"{number} {unit}".replace("-", "минус "),
        "format": lambda number: WithUnit(number, unit),
    }
    cells = [None if number is None else written.get(place, float)(number) for number in numbers]
    if place == "lower" and lower:
        lower += rng.choice([", %s", " (%s)", ",\n%s"]) % unit
    elif place in ("upper", "lower"):
        upper += f", {unit}"
    column = [upper, lower, unit if place == "row" else "", *cells]
    return [column, ["Ед. изм.", "", "", *[unit] * len(cells)]] if place == "column" else [column]


def add_table(rng, page, joints, can_merge):
    groups = [random_column(rng, key, joints) for key in rng.sample(list(KINDS), len(KINDS))]
    if rng.random() < 0.5:
        groups.insert(rng.randrange(len(groups)), [["Рабочее давление", "", "", *[0.1] * len(joints)]])
    margin = rng.randrange(3)
    columns = [[None] * (3 + len(joints))] * margin + [column for group in groups for column in group]
    upper, lower, units, *rows = map(list, zip(*columns, strict=True))
    page.rows += [[], [*[None] * margin, "Ведомость фланцевых соединений"]][: rng.randrange(3)]
    if rng.random() < 0.5:
        page.rows.append([one and joined(one, other) for one, other in zip(upper, lower, strict=True)])
    else:
        page.merged |= {(len(page.rows), at): (2, 1) for at, text in enumerate(lower) if text == "" and can_merge}
        page.rows += [upper, lower]
    page.rows += [units] * any(units) + [[*[None] * margin, *range(1, len(columns) - margin + 1)]] * rng.randrange(2)
    above, tops = [None] * len(columns), {}
    for row in rows:
        if rng.random() < 0.2:
            page.merged |= {(len(page.rows), margin): (1, len(columns) - margin)} if can_merge else {}
            page.rows.append([*[None] * margin, "Блок 200", *[None] * (len(columns) - margin - 1)])
            above = [None] * len(columns)
        page.rows.append(list(row))
        for at, value in enumerate(row):
            how = (
                rng.choice(["as it is", "ditto", "merged"]) if value is not None and value == above[at] else "as it is"
            )
            if how == "merged" and can_merge:
                page.rows[-1][at], page.merged[tops[at], at] = None, (len(page.rows) - tops[at], 1)
                continue
            tops[at] = len(page.rows) - 1
            if how == "ditto":
                page.rows[-1][at] = rng.choice(['"', "то же", "-//-", "—»—"])
        above = row
    page.rows += [[*[None] * margin, f"Итого: {len(rows)}"]] * rng.randrange(2)


def joined(upper, lower):
    name, comma, unit = upper.partition(", ")
    return f"{name} {lower}{comma}{unit}"


def results(answers):
    return [(joint.title, joint.verdict, f"{joint.utilisation or 0:.6g}") for joint in answers.joints]


@pytest.mark.parametrize("write", WRITERS)
def test_a_list_gives_the_same_results_however_it_is_written(write):
    for seed in range(15):
        rng = random.Random(f"{write.__name__} {seed}")
        joints, pages = random_joints(rng), [Page()]
        cut = rng.randrange(len(joints))
        for part in filter(None, (joints[:cut], joints[cut:])):
            pages += [Page()] * rng.randrange(2)
            add_table(rng, pages[-1], part, can_merge=write is not as_csv)
        plain = answers_to(as_csv([Page([list(KINDS), *(joint.values() for joint in joints)])]))
        assert not plain.counts["invalid"]
        assert results(answers_to(write(pages))) == results(plain), seed
