"""The calculations of the `stall` row. This runs inside the installation of tests/office.py."""

from django.contrib.auth.models import User

from calculations.services import calculate
from calculations.workbench import form_data
from projects.models import Project
from projects.services import revisions
from tests.support import case


def prepare(count):
    """Return the forms of a usual joint and of a heavy one, and the addresses of the heavy one and two usual ones."""
    usual, project = case("flange_coursework_99"), Project.objects.get()
    regimes = [usual["regimes"][0] | {"pressure": 1 + n / 200, "temperature": 20 + 3 * n} for n in range(count)]
    heavy = usual | {"regimes": regimes}
    saved = [
        revisions.create_calculation(User.objects.get(username=author), project, calculate(data))
        for author, data in (("engineer", heavy), ("checker", usual), ("checker", usual))
    ]
    return form_data(usual), form_data(heavy), *(revision.get_absolute_url() for revision in saved)
