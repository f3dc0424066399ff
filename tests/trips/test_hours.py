import pytest

from isa.places import Place, Places
from isa.trips.hours import hours_notices, parse_hours


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("", [(0, 24)]),
        ("24/7", [(0, 24)]),
        ("全天开放", [(0, 24)]),
        ("7:30-16:00", [(7.5, 16)]),
        ("08：00～17：30", [(8, 17.5)]),
        ("每天 9点至17点", [(9, 17)]),
        ("9am to 5:30 pm", [(9, 17.5)]),
        ("9-17", [(9, 17)]),
        ("09:00-00:00", [(9, 24)]),
        ("14:00-17:00, 9:00-12:00", [(9, 12), (14, 17)]),
        ("18:00-02:00", [(0, 2), (18, 24)]),
        ("closed", []),
    ],
)
def test_hours_as_people_write_them(text, hours):
    assert parse_hours(text) == [(opens * 60, closes * 60) for opens, closes in hours]


@pytest.mark.parametrize(
    "text",
    [
        "8:00-5:00",
        "Tu-Su 09:00-17:00",
        "25:00-26:00",
        "9:00",
        "1-5pm",
        "ask",
        "9:00-12:00, 2:00-5:00",
        "1:00-5:00",
        "9-9",
    ],
)
def test_hours_that_are_not_sure_get_a_notice(text):
    assert parse_hours(text) is None
    assert f'"{text}" (Hill)' in hours_notices(Places("", (Place("Hill", 0, 0, hours=text),)))[0]
