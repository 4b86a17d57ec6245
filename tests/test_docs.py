"""The docs' commands are run, and must print what the docs show."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from lifecalc.physics.standard_spectra import STANDARD_SPECTRA

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
STEP = re.compile(r"<!-- (\w+): (\S+) -->\n(?:```\w+\n(.*?)```|(.*?)\n)|```console\n(.*?)```", re.S)


def edit(file, verb, content, sentence):
    """Write a file, mend words in it, or add events to its history from the page or from another file."""
    if verb == "write":
        file.write_text(content, encoding="utf-8")
        return
    text = file.read_text(encoding="utf-8")
    for old, new in re.findall("`(.*?)` to `(.*?)`", sentence):
        text = text.replace(old, new)
    if verb == "paste":
        content = Path(re.search("open `(.*?)`", sentence)[1]).read_text(encoding="utf-8")
    history = re.search(r"^history:\n(?: .*\n)*", text, re.M)
    end = history.end() if history else len(text)
    file.write_text(text[:end] + content + text[end:], encoding="utf-8")


def follow(page):
    """Do as a reader would: save the files, mend them and type the commands. Gives how many were typed."""
    path = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
    environment, typed = os.environ | {"PATH": path, "COLUMNS": "80", "PYTHONUTF8": "1"}, 0
    for verb, name, content, sentence, session in STEP.findall(page.read_text(encoding="utf-8")):
        if verb:
            edit(Path(name), verb, content, sentence)
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", session, re.M):
            done = subprocess.run(
                ["bash", "-c", command], env=environment, capture_output=True, encoding="utf-8"
            )
            assert "Traceback" not in done.stderr
            for part in shown.split("...\n"):
                assert " ".join(part.split()) in " ".join((done.stdout + done.stderr).split()), command
            typed += 1
    return typed


@pytest.mark.skipif(not shutil.which("bash"), reason="the docs' commands are for a POSIX shell")
def test_the_tutorial():
    assert follow(ROOT / "docs" / "tutorial.md") == 7
    assert "hangar.csv" in Path("unit.html").read_text(encoding="utf-8")


@pytest.mark.skipif(
    not (shutil.which("bash") and shutil.which("jq")), reason="the docs' pipelines need bash and jq"
)
@pytest.mark.parametrize("page", ["README.md", "docs/commands.md", "docs/vehicles.md"])
def test_the_commands_on_the_samples(page, samples):
    shutil.copytree(samples, ".", dirs_exist_ok=True)
    assert follow(ROOT / page) > 0


def test_the_python_example(samples, capsys, monkeypatch):
    monkeypatch.chdir(samples)
    exec(
        re.search("```python\n(.*?)```", (ROOT / "docs" / "commands.md").read_text(encoding="utf-8"), re.S)[1]
    )
    assert capsys.readouterr().out.startswith("pass 6 0.854")  # O'Malley: 1 - 8 / 54.91


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_link_leads_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        file = page.parent / target if target else page
        assert file.exists(), target
        if anchor:
            headings = re.findall("^#+ (.*)", file.read_text(encoding="utf-8").lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]


def test_the_readme_lists_every_page_and_the_format_every_spectrum():
    assert all(f"(docs/{page.name})" in PAGES[0].read_text(encoding="utf-8") for page in PAGES[1:])
    assert all(
        f"`{name}`" in (ROOT / "docs" / "format.md").read_text(encoding="utf-8") for name in STANDARD_SPECTRA
    )
