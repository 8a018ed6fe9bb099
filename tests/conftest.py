import gc
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

from slabnotes.cli import main

ROOT = Path(__file__).parents[1]
# The tests start over a hundred interpreters, and a new environment, which should compile a module once.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# Parsed pages and expressions are millions of small objects, which the collector would scan over and over.
gc.set_threshold(100_000)
settings.register_profile("quick", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("quick")


def pytest_addoption(parser):
    parser.addoption("--site", type=Path, help="test this built site instead of building one")
    parser.addoption("--no-skips", action="store_true", help="fail where a test would be skipped")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome = "failed"
    return report


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run the command in an empty folder. Returns the exit status, the output and the errors."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return call


def command(*arguments, cwd, python=sys.executable, **environment):
    return subprocess.run(
        [python, "-m", "slabnotes", *map(str, arguments)],
        cwd=cwd,
        env=os.environ | environment,
        capture_output=True,
        encoding="utf-8",
    )


@pytest.fixture(scope="session")
def site(request, tmp_path_factory):
    if given := request.config.getoption("--site"):
        return (ROOT / given).resolve()
    folder = tmp_path_factory.mktemp("book")
    result = command("build", cwd=folder)
    assert result.returncode == 0, result.stderr
    return folder / "_build" / "html"


@pytest.fixture(scope="session")
def needs_chromium():
    from slabnotes.publishing.browser import find_chromium

    if find_chromium() is None:
        pytest.skip("Chromium is not installed, so the browser tests were skipped")


@pytest.fixture(scope="module")
def browser(needs_chromium):
    from slabnotes.publishing.browser import chromium

    with chromium() as instance:
        yield instance


def git_repository(folder):
    """Commit a copy of the project, for pip to install from."""
    repository = folder / "repo"
    for part in ("slabnotes", "book"):
        shutil.copytree(ROOT / part, repository / part, ignore=shutil.ignore_patterns("__pycache__"))
    for part in ("pyproject.toml", "README.md", "_config.yml", "_toc.yml"):
        shutil.copy(ROOT / part, repository)
    for words in ("init -q", "add .", "-c user.name=test -c user.email=test@localhost commit -qm Test"):
        subprocess.run(["git", *words.split()], cwd=repository, check=True)
    return repository


def new_environment(folder, *to_install, base=sys.executable):
    """Make a virtual environment with these packages, and give its Python. Modules compile on first use."""
    subprocess.run([base, "-m", "venv", folder / "env"], check=True)
    python = folder / "env" / ("Scripts" if os.name == "nt" else "bin") / "python"
    subprocess.run([python, "-m", "pip", "install", "--quiet", "--no-compile", *to_install], check=True)
    return python
