"""The pages as notebooks: how they read, and whether they run on a reader's own data."""

import json
import re

import nbformat
import pytest
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

from slabnotes.calculations.runner import run
from slabnotes.publishing.folder import pages
from slabnotes.publishing.kernels import KernelManager
from slabnotes.publishing.notebooks import has_notebook, to_notebook
from tests.conftest import ROOT

PAGES = {page.stem: page for page in pages(ROOT) if has_notebook(page)}
CHAPTERS = {name[:2]: page for name, page in PAGES.items() if page.parent.name == "chapters"}
OTHERS = {
    name: page
    for name, page in PAGES.items()
    if page.parent.name != "chapters" and "\nkernelspec:" in page.read_text(encoding="utf-8")
}
RELEASED = {
    f"{path.stem}/{name}": cells
    for path in sorted((ROOT / "tests" / "stored" / "chapters").glob("*.json"))
    for name, cells in json.loads(path.read_text(encoding="utf-8")).items()
}
DECK = """h,deck_depth,As,Is,fy,fc,M_test
{},51,1200,5e5,300,30,9
160,60,1000,6e5,350,28,31
160,60,1000,6e5,350,32,36"""
BEAM = "d,bf,tf,tw,b_eff,ts,fy,fc\n1200,300,20,8,2500,150,345,30"
PANEL = "lx;ly;h [cm];E;nu;q;edges\n5,5;3;15;25000;0,15;12;CSSF"
FLOOR = "spans_x,spans_y,h,E,nu,q\n5 7,6,250,25000,0.2,12"
FRAMED = "spans_x,spans_y,h,beam_width,beam_depth,E,nu,q\n5 7,6,160,300,600,25000,0.2,12"
JOIST = (
    "span,panel_width,panel_thickness,E_panel,joist_depth,E_joist,A_joist,I_joist,"
    "G,glue_width,glue_thickness\n4000,400,21,8000,150,200000,300,1000000,3,40,2"
)
SLAB = "lx,ly,h,edges,dead_load,live_load,fc,fy,cover,bar\n7,8,110,SSSS,1,3,25,420,20,10"
PROPPED = """h,deck_depth,As,Is,fy,fc,rib_width,span,dead_load,live_load,tau_u,M_deck,shored
120,51,900,4e5,400,25,500,5,1,5,0.2,5,yes"""
# Each file leads its chapter down another path than the book's example, and the text shows that it did.
# The numbers were worked by hand; a pair names the result that the page must show.
OWN_DATA = {
    "01": (DECK.format(160), "41.62"),
    "02": (DECK.format(90), "20.68"),
    "03": (DECK.format(90), "0.398"),
    "04": (BEAM, "2500"),
    "05": (BEAM, "The web is slender"),
    "06": ("Beban [N];Selip\n0;0\n3000;2\n4000;10\n2000;15", ">0.75"),
    "07": (JOIST, "0.591"),
    "08": (PANEL, ("plate", "w_max")),
    "09": (PANEL, "need four supported edges"),
    "10": (PANEL, "198.0"),
    "11": (FLOOR, ("flat-plate", "reaction_max")),
    "12": (FLOOR, "Analysis only"),
    "13": (SLAB, "FAILS"),
    "14": (SLAB, "FAILS"),
    "15": (PROPPED, "FAILS"),
    "17": (FRAMED, "Analysis only"),
    "18": (
        FRAMED.replace("E,nu,q", "dead_load,live_load,fc,fy,cover,bar").replace(
            "25000,0.2,12", "1,3,25,420,20,10"
        ),
        "bottom, along y",
    ),
}


@pytest.fixture(scope="session")
def execute():
    """One kernel runs every notebook, each from an empty namespace, so that the libraries load once."""
    client = NotebookClient(new_notebook(), timeout=300, kernel_manager_class=KernelManager)
    # As in grading: with its stand-in for widgets, nbclient now and then waits for the whole timeout.
    client.comm_open_handlers.clear()

    def run_all(notebook, folder):
        start = new_code_cell(f"%reset -f\n__import__('os').chdir({str(folder)!r})")
        client.nb = notebook
        client.reset_execution_trackers()
        notebook.cells.insert(0, start)
        for index, cell in enumerate(notebook.cells):
            client.execute_cell(cell, index)
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        assert [output.text for output in outputs if output.get("name") == "stderr"] == []
        # A slider catches what its figure raises, and only shows it.
        assert [output.evalue for output in outputs if output.output_type == "error"] == []
        return outputs

    with client.setup_kernel():
        yield run_all


@pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
def test_no_raw_directive_is_left(page):
    notebook = to_notebook(page)
    nbformat.validate(notebook)
    assert not re.search(
        r":::|```\{code-cell\} ip|\{(eval|eq|numref|cite:.)\}`|\]\([^)]*\.md",
        "\n".join(cell.source for cell in notebook.cells),
    )
    # myst-nb does not run such a cell in inline mode, so a check within it could never fail.
    assert "remove-cell" not in page.read_text(encoding="utf-8")


@pytest.mark.parametrize("page", CHAPTERS.values(), ids=CHAPTERS)
def test_a_chapter_has_inputs_figures_equations_and_solved_exercises(page):
    text = page.read_text(encoding="utf-8")
    inputs = [cell.source for cell in to_notebook(page).cells if "inputs" in cell.metadata.get("tags", [])]
    assert sum(source.startswith("# YOUR INPUTS") for source in inputs) == text.count("# YOUR INPUTS") > 0
    solved, answered = text.count("{solution-start}"), text.count("*Answer:*")
    assert text.count("{exercise}") == solved + answered and solved >= 7 and answered >= 3
    assert re.search(r"\{exercise\} By computer: ", text)
    assert "from slabnotes import " in text and "\nstudy = " in text and "name: fig-study-" in text
    assert text.count(" caption: ") >= 5 and len(re.findall(r"^equation\(|^\$\$ \(", text, re.MULTILINE)) >= 6


@pytest.mark.slow
@pytest.mark.parametrize("name", OTHERS)
def test_a_download_runs_in_an_empty_folder(execute, name, tmp_path):
    assert any(output.get("data") for output in execute(to_notebook(OTHERS[name]), tmp_path))


@pytest.mark.slow
@pytest.mark.parametrize("number", CHAPTERS)
def test_run_all_follows_a_readers_file(execute, number, tmp_path):
    notebook = to_notebook(CHAPTERS[number])
    *_, inputs = (cell for cell in notebook.cells if "inputs" in cell.metadata.get("tags", []))
    if number == "16":
        inputs.source, expected = inputs.source + '\nbrief["ly"] = 7.0', "every 2.33 m"
    elif number == "19":
        inputs.source, expected = inputs.source + '\ninputs["damping"] = 0.015', "FAILS"
    else:
        text, expected = OWN_DATA[number]
        (tmp_path / "mine.csv").write_text(text)
        inputs.source += '\ninputs = "mine.csv"'
        if not isinstance(expected, str):
            expected = f"{run(expected[0], tmp_path / 'mine.csv')[0].results[expected[1]]:.4g}"
    kinds = {kind for output in execute(notebook, tmp_path) for kind in output.get("data", {})}
    assert ("application/vnd.jupyter.widget-view+json" in kinds) == (number not in ("10", "16"))
    solutions = [cell for cell in notebook.cells if cell.source.startswith("# Solution")]
    assert solutions
    for (output,) in (cell.outputs for cell in solutions):
        assert re.fullmatch(r"(?s)<details><summary>.{100,}</details>", output.data["text/markdown"])
    after = notebook.cells[notebook.cells.index(inputs) :]
    data = [output.get("data", {}) for cell in after for output in cell.get("outputs", [])]
    assert expected in " ".join(
        shown.get(kind, "") for shown in data for kind in ("text/html", "text/markdown")
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", RELEASED)
@pytest.mark.filterwarnings("error")
def test_a_released_chapter_still_runs_with_all_its_checks(name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    code = "\n".join(RELEASED[name])
    if name == "9faa745/16-one-bay":
        # Its joists passed with their ends unchecked, which was a wrong result. They now need these.
        code = code.replace("joist_strength=250,", "joist_strength=250, joist_shear=15, joist_bearing=5,")
    exec(code, {"__name__": "__main__"})
    printed = capsys.readouterr()
    assert printed.out and printed.err == ""


def test_lab_never_overwrites_a_readers_file(cli, tmp_path):
    assert cli("lab", "notes", "--prepare")[0] == 0
    mine = [tmp_path / "notes" / name for name in ("notebooks/07-gamma-method.ipynb", "book/welcome.md")]
    deleted = tmp_path / "notes" / "notebooks" / "01-cracked-section.ipynb"
    for path in mine:
        path.write_text("my work")
    deleted.unlink()
    assert f"1 notebooks written, {len(PAGES) - 1} of yours kept" in cli("lab", "notes", "--prepare")[1]
    assert deleted.exists() and [path.read_text() for path in mine] == ["my work"] * 2


def test_a_folder_with_part_of_a_book_is_left_alone(cli, tmp_path):
    (tmp_path / "_config.yml").write_text("my own site")
    status, _, errors = cli("build")
    assert status == 2 and "not a whole book" in errors
    assert [path.read_text() for path in tmp_path.iterdir()] == ["my own site"]
