"""Steps that the tests of the workbench share."""

from playwright.sync_api import expect

from tests.support import PASSWORD


def field(page, path):
    return page.locator(f"[name='{path}']")


def enter(page, texts):
    for path, text in texts.items():
        field(page, path).fill(text)


def pick_flange(page, query, *words):
    """Search the catalogues, and choose the first flange whose line has all the words."""
    field(page, "catalogue-designation").fill(query)
    options = page.get_by_role("listbox").get_by_role("option")
    for word in words:
        options = options.filter(has_text=word)
    options.first.click()
    expect(field(page, "bolts.count")).not_to_have_value("")


def expect_verdict(page, verdict):
    expect(page.locator(f"[data-verdict={verdict}]")).to_be_visible()


def expect_standing(page, standing):
    expect(page.locator(f"[data-verdict][data-standing={standing}]")).to_be_visible()


def save(page, project):
    page.fill("[name=save-project_name]", project)
    page.click("[name=save-action]")
    expect(page.locator("#sign")).to_be_attached()


def sign(page):
    """Sign the revision on the page, and return the PDF."""
    page.fill("#sign [name=password]", PASSWORD)
    with page.expect_download(timeout=180_000) as download:
        page.click("#sign button")
    return download.value.path().read_bytes()
