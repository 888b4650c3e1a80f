"""`python -m tests.installed SOURCE...` installs each wheel or URL outside the checkout and tries it there."""

import re
import subprocess
import sys
import venv
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.servers import serving
from tests.support import CASES, ROOT, environment
from tests.visitor import Visitor

SCRIPTS = "Scripts" if sys.platform == "win32" else "bin"
# Without the checkout on the path, a file that the package lacks is missed.
OUTSIDE = {"PYTHONPATH": ""}


def lacking_files(environment_folder):
    """The files of the program that git has and the installed package does not."""
    (assets,) = environment_folder.rglob("zatvor_assets")
    places = dict.fromkeys(("config", "calculations", "materials", "projects"), assets.parent)
    places |= dict.fromkeys(("templates", "static", "locale", "docs"), assets)
    tracked = subprocess.check_output(["git", "ls-files", "-z", *places], cwd=ROOT, encoding="utf-8").split("\0")[:-1]
    return [name for name in tracked if not (places[name.partition("/")[0]] / name).exists()]


def try_source(source, folder):
    venv.create(folder / "venv", with_pip=True)
    zatvor = folder / "venv" / SCRIPTS / "zatvor"

    def run(*command):
        env = environment(folder / "data", **OUTSIDE)
        return subprocess.run(command, cwd=folder, env=env, check=True, stdout=subprocess.PIPE).stdout

    run(zatvor.with_name("pip"), "install", "--quiet", "--constraint", ROOT / "requirements.txt", source)
    assert lacking_files(folder / "venv") == []
    run(zatvor, "report", CASES / "flange_coursework_99.json", "-o", "report.pdf")
    run(zatvor, "verify", "report.pdf")
    with serving(folder / "data", command=[zatvor], **OUTSIDE) as server:
        visitor = Visitor(server.url)
        assert visitor.get("/healthz").status == 200
        page = visitor.get(re.search(r"link:\s+(\S+)", server.output)[1])
        assert page.status == 200
        assert "Пароль" in page.text
        assert "Затвор" in page.text
        assert visitor.get("/help/first-steps/").status == 200
        assets = re.findall(r'(?:href|src)="(/static/[^"]+)"', page.text)
        assert {visitor.get(asset).status for asset in assets} == {200}


if __name__ == "__main__":
    for source in sys.argv[1:]:
        with TemporaryDirectory() as temporary:
            try_source(source, Path(temporary))
        print(f"{source}: report, verify and serve work")
