"""Run notebooks in one kernel of a chosen Python, so that the libraries load only once."""

from contextlib import contextmanager

from jupyter_client.kernelspec import KernelSpec
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

from slabnotes.publishing.kernels import KernelManager

WIDGET = "application/vnd.jupyter.widget-view+json"


@contextmanager
def notebook_runner(python):
    manager = KernelManager()
    manager._kernel_spec = KernelSpec(
        argv=[str(python), "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    )
    client = NotebookClient(new_notebook(), manager, timeout=300)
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
        assert [output.evalue for output in outputs if output.output_type == "error"] == []
        return outputs

    # It starts outside the project, so that it finds only the package that its own Python has.
    with client.setup_kernel(cleanup_kc=True, cwd="/"):
        yield run_all


def assert_a_slider_redraws(execute, folder):
    code = (
        "import gc, ipywidgets\n"
        "from IPython.display import Markdown\n"
        "from slabnotes.notebook import explore\n"
        "explore(lambda h: Markdown(f'cube {h**3:g}'), h=('Own depth', 1, 5, 1, 2))"
    )
    move = (
        "[slider] = [w for w in gc.get_objects() if type(w) is ipywidgets.FloatSlider and "
        "w.description == 'Own depth']\nslider.value = 4"
    )
    still, _ = execute(new_notebook(cells=[new_code_cell(code), new_code_cell(move)]), folder)
    assert still.data["text/markdown"] == "cube 64"
