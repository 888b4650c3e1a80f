"""Requests through every middleware, without a network."""

from functools import partial
from itertools import count
from urllib.parse import urlencode

from django.contrib.auth.models import User
from django.test import Client
from django.urls import reverse

from calculations.services import calculate
from calculations.workbench import form_data
from tests.benchmark.figures import Figure, compared, medians, span
from tests.support import case

FORM = "application/x-www-form-urlencoded"
HTMX = {"HX-Request": "true"}


def two_regimes():
    joint = case("flange_coursework_99")
    test = {"name": "Гидроиспытание", "kind": "hydraulic_test", "pressure": 2.9, "temperature": 20}
    return {**joint, "regimes": [*joint["regimes"], test]}


def client_of(user):
    client = Client(SERVER_NAME="localhost")
    if user:
        client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
    return client


def get(client, url, query=None):
    response = client.get(url, query)
    assert response.status_code == 200, url
    return response


def typing(client, url, sign_of_answer):
    """An action that posts the workbench's form, each time with another pressure."""
    fields, steps = form_data(two_regimes()), count()

    def post():
        body = urlencode({**fields, "regimes.0.pressure": f"1,{next(steps):03}"})
        assert sign_of_answer in client.post(url, body, FORM, headers=HTMX).text

    return post


def live_update():
    engineer = client_of(User.objects.create_user("engineer"))
    live, login = medians(
        200,
        typing(engineer, reverse("calculations:live", args=["flange_joint"]), 'id="derive"'),
        partial(get, client_of(None), reverse("login")),
    )
    met = live <= min(0.06, 5 * login)
    return [Figure("Live update, two regimes", compared(live, login), f"login page: {span(login)}", "60 ms, 5×", met)]


def selection_and_envelope():
    engineer = client_of(User.objects.create_user("engineer"))

    def selecting(diameter, pipe, pressure):
        duty = {"diameter": diameter, "pressure": pressure, "temperature": 250, "steel": "09Г2С", "pipe": pipe}
        options = {"face": "any", "insulated": 1, "with_test": 1, "with_cover": pressure == "1,6"}
        return partial(get, engineer, reverse("calculations:selection"), {**duty, **options})

    def asking(question):
        return typing(engineer, reverse("calculations:answer", args=["flange_joint", question]), "<svg")

    # All four catalogues have these diameters, and the pipes are those of ASME B16.5.
    widest_choice = {400: "406,4×10", 500: "508×12", 600: "609,6×14"}
    joint, envelope, loads, *selections = medians(
        5,
        partial(calculate, two_regimes()),
        asking("pressure"),
        asking("loads"),
        *(selecting(*size, pressure) for size in widest_choice.items() for pressure in ("0,3", "1,6", "6")),
    )
    baseline, slowest = f"one joint: {span(joint)}", max(selections)
    return [
        Figure("Selection over all catalogues; slowest of 9 duties", span(slowest), baseline, "1 s", slowest <= 1),
        Figure("Greatest pressure with the envelope", span(envelope), baseline, "1 s", envelope <= 1),
        Figure("Greatest moment and force with their chart", span(loads), baseline, "1 s", loads <= 1),
    ]
