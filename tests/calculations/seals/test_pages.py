import pytest
from django.urls import reverse

COMPARISON, TABLE = reverse("calculations:seal_comparison"), reverse("calculations:valve_load_table")
DUTY = {
    "vessel_diameter": "1400",
    "pressure": "200 bar",
    "temperature": "80",
    "insulated": "on",
    "body": "20Х2МА",
    "studs": "25Х1МФ КП590",
    "tightening": "controlled",
    "double_cone": "20Х2МА",
    "triangular": "20Х2МА",
    "octagonal": "10",
    "flat": "copper",
}
GRADE = {"material": "25Х1МФ КП590", "service": "general", "yield_safety_factor": "2,3"}


@pytest.mark.parametrize("url", [COMPARISON, TABLE])
def test_a_page_needs_a_login_and_is_listed(signed_in, url):
    assert signed_in.get(url).status_code == 200
    assert url in signed_in.get(reverse("calculations:index")).text
    signed_in.logout()
    assert signed_in.get(url).status_code == 302


def test_the_comparison_sizes_what_applies_and_says_why_the_rest_does_not(signed_in):
    response = signed_in.get(COMPARISON, DUTY)
    applies = {candidate.type: bool(candidate.result) for candidate in response.context["candidates"]}
    assert applies == {"double_cone": True, "triangular": False, "octagonal": True, "flat": True}
    assert "up to 1200 mm only" in response.text
    # π/4 · 1421.5² · 20 + π/2 · 40 · 1421.5 · 86.5 · tg 30°
    assert "36.2<" in response.text


def test_the_comparison_shows_reservations_and_failures_inside_each_verdict(signed_in):
    cold = signed_in.get(COMPARISON, {**DUTY, "temperature": "-30"}).text
    assert cold.count('data-standing="reserved"') == 3
    assert "impact strength" in cold
    thin = signed_in.get(COMPARISON, {**DUTY, "cover_thickness": "40"}).text
    assert thin.count('data-standing="fail"') == 3
    assert "40 mm is less than" in thin


@pytest.mark.parametrize("flat", ["aluminium", "12Х18Н10Т"])
def test_each_compared_seal_opens_as_a_calculation(signed_in, flat):
    for candidate in signed_in.get(COMPARISON, {**DUTY, "vessel_diameter": "600", "flat": flat}).context["candidates"]:
        assert candidate.result.passed
        opened = signed_in.post(reverse("calculations:open"), {"case": candidate.case_json}, follow=True)
        assert opened.status_code == 200
        assert "studs.shank" in opened.text


@pytest.mark.parametrize(
    ("field", "text"),
    [("pressure", "5"), ("pressure", "much"), ("temperature", ""), ("cover_thickness", "-1"), ("body", "медь")],
)
def test_a_fault_of_the_duty_is_shown_at_its_field(signed_in, field, text):
    response = signed_in.get(COMPARISON, {**DUTY, field: text})
    assert list(response.context["form"].errors) == [field]
    assert not response.context["candidates"]


def test_the_load_table_is_rounded_down(signed_in):
    # M24 at 300 °C: π/4 · 20.31939² · 481/2.3 = 67 815 N.
    assert "<td>67.81</td>" in signed_in.get(TABLE, GRADE).text


@pytest.mark.parametrize("factor", ["", "0,5", "two"])
def test_general_service_needs_a_sound_factor(signed_in, factor):
    response = signed_in.get(TABLE, {**GRADE, "yield_safety_factor": factor})
    assert list(response.context["form"].errors) == ["yield_safety_factor"]


def test_every_shipped_stud_steel_has_a_table(signed_in, library):
    for name in library.names("stud"):
        assert signed_in.get(TABLE, {"material": name, "service": "nuclear"}).context["rows"]
