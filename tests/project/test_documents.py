import json
import re
import shlex
import shutil

import pytest
from reference import ROOT

import secgames as sg
from secgames.cli import main
from secgames.paper.ledger import CLAIMS

CHAPTERS = sorted(ROOT.glob("notebooks/*.ipynb"))
NOTEBOOKS = [*CHAPTERS, *ROOT.glob("book/*.ipynb")]


def cells(path):
    return json.loads(path.read_text("utf-8"))["cells"]


def text(path):
    if path.suffix == ".md":
        return path.read_text("utf-8")
    return "\n".join("".join(cell["source"]) for cell in cells(path))


@pytest.mark.parametrize("name", ["README.md", "book/library.md"])
def test_the_python_in_a_document_runs(name):
    code = "\n".join(re.findall(r"```python\n(.*?)```", text(ROOT / name), re.DOTALL))
    assert "assert " in code
    exec(code, {})


@pytest.mark.parametrize("name", ["README.md", "book/command-line.md", "notebooks/practice.ipynb"])
def test_the_solve_command_in_a_document_runs(name, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    command = re.search(r"secgames (solve examples.*)", text(ROOT / name))[1]
    assert main(shlex.split(command, comments=True)) == 0


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_is_stored_without_output_checks_itself_and_is_in_the_book(path):
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in cells(path))
    assert "\nassert " in text(path)
    assert f"{path.parent.name}/{path.stem}\n" in (ROOT / "_toc.yml").read_text()


def test_every_numbered_claim_is_in_the_chapter_that_the_ledger_names():
    for claim in CLAIMS.values():
        if claim.id[-1].isdigit():
            assert re.search(rf"{claim.title}\b", text(ROOT / f"notebooks/{claim.chapter}.ipynb"))


def test_thirty_exercises_or_more_each_have_a_folded_solution():
    book = "".join(map(text, CHAPTERS))
    exercises = re.findall(r"\{exercise\}.*\n:label: (\S+)", book)
    assert len(exercises) >= 30
    assert re.findall(r"\{solution-start\} (\S+)\n:class: dropdown", book) == exercises


def test_every_exported_name_is_in_the_api_reference():
    listed = re.findall(r":: secgames\.(\w+)(?:\(\))?$", text(ROOT / "book/api.md"), re.MULTILINE)
    assert set(sg.__all__) <= set(listed)
