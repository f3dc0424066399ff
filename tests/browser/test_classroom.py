"""The steps of docs/lesson.md."""

import re

from playwright.sync_api import expect

import isa
from tests.browser.actions import choose, download, press, route_pictures, settle


def open_left_parameters(page):
    expect(page.get_by_role("button", name="Start the race")).to_be_visible()  # Drawn last; the cards then stand still.
    settle(page)
    page.get_by_text("Switches and parameters").first.click()


def test_isa_races_itself_and_the_race_is_saved_as_a_page_and_an_image(app, page, tmp_path):
    page.goto(f"{app.url}/classroom?left=ISA")
    open_left_parameters(page)
    page.get_by_text("Path variants", exact=True).first.click()
    settle(page)
    press(page, "Start the race")
    expect(page.locator(".isa-pane-head b")).to_have_text(["ISA (no path variants)", "ISA"])
    expect(page.get_by_text("proven optimum, 22.456°")).to_be_visible()
    expect(page.get_by_role("img", name="Share of moves accepted")).to_be_visible()
    assert download(page, "Save as an image: Temperature").startswith(b"\x89PNG")
    (tmp_path / "race.html").write_bytes(download(page, "one HTML file"))

    choose(page, "On the right", "ACO")
    expect(page.locator(".isa-player")).to_have_count(0)
    press(page, "Start the race")
    expect(page.locator(".isa-pane-head b").last).to_have_text("ACO")

    page.goto((tmp_path / "race.html").as_uri())
    before = route_pictures(page)
    expect(page.locator(".isa-player")).to_have_attribute("data-frame", re.compile(r"[3-9]\d"))
    assert route_pictures(page) != before


def test_a_schedule_that_could_never_finish_is_refused(app, page):
    page.goto(f"{app.url}/classroom")
    open_left_parameters(page)
    page.get_by_label("Cooling rate (α)").first.fill("1")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("Cooling rate (α) must be a number from 0.001 to 0.9999")
    expect(page.get_by_text("On the right")).to_be_visible()


def test_the_pictures_show_the_change_and_its_chance(app, page):
    page.goto(f"{app.url}/classroom?part=Moves")
    swap, invert, _ = (page.locator(".isa-outcome").nth(card) for card in range(3))
    expect(invert).to_contain_text("shorter: always accepted")
    expect(swap).to_have_text("216 longer: accepted with chance e^(−216/100), 12 %.")
    page.get_by_label("Temperature").fill("3")
    expect(swap).to_contain_text("81 %")


def test_a_student_who_clicks_the_best_order_matches_the_optimum(app, page):
    page.goto(f"{app.url}/classroom?part=Beat+the+algorithm&try=Generated&shape=uniform&stops=10")
    for stop in isa.solve(isa.load("uniform-10")).order:
        page.get_by_role("button", name=str(stop + 1), exact=True).click()
    expect(page.get_by_text("You matched the best route!")).to_be_visible()
    expect(page.locator(".isa-scores b")).to_have_count(4)


def test_an_ablation_gives_a_table_charts_and_a_download(app, page):
    page.goto(f"{app.url}/classroom?part=Experiments&question=Switch+off+one+mechanism+at+a+time")
    page.get_by_label("Evaluations a run", exact=True).fill("50000")
    page.keyboard.press("Enter")
    settle(page)
    press(page, re.compile("Run$"))
    expect(page.get_by_role("cell", name="without jump cooling")).to_be_visible()
    expect(page.get_by_test_id("stVegaLiteChart")).to_have_count(3)
    assert len(download(page, "Every run").splitlines()) == 1 + 7 * 10


def test_a_table_is_dark_in_the_dark_theme_on_a_page_with_no_map(app, page):
    page.emulate_media(color_scheme="dark")
    page.goto(f"{app.url}/classroom?part=Experiments&try=Generated&stops=5")
    press(page, re.compile("Run$"))
    expect(page.locator(".isa-table th").first).to_have_css("background-color", "rgb(38, 39, 48)")


def test_offline_an_instance_says_how_to_get_it(app, page):
    page.goto(f"{app.url}/classroom?try=TSPLIB")
    expect(page.get_by_role("alert")).to_contain_text("Put st70.tsp in a folder")
