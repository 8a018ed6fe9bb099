"""An assignment from its MyST notebook. Reading runs none of its code, and each fault names its line."""

import re
from base64 import b64encode
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import takewhile
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from jupytext.myst import MystMetadataParsingError, myst_to_notebook

from slabnotes.errors import InputError
from slabnotes.files import units
from slabnotes.publishing.folder import installed_book
from slabnotes.teaching.problems import POINTS, WRITTEN_POINTS, Assignment, Code, Question, statements

_OPTIONS = {"answer", "kind", "unit", "marks", "plausible", "leeway", "symbols", "sizes", "reread", "slips"}
_TAGS = ("numbers", "exhibit", "accept")
_ENDING = re.compile(r"## In words(?: \((\d+(?:\.\d+)?) marks?\))?\s+(.+)## Marking guide\s+(.+)", re.DOTALL)
_ADMONITION = re.compile(r"^(:::+|```+)\{(\w+)\} ?(.*)\n(?::\w+:.*\n)*((?s:.*?))^\1$", re.MULTILINE)
_ADMONITIONS = ("note", "tip", "hint", "warning", "important", "caution", "admonition")
_PICTURE = re.compile(r"(!\[[^\]]*\]\()<?(?!data:|https?:)([^)\"<>]+?)>?(?: \"[^\"]*\")?\)")
_PICTURE_STARTS = {b"\x89PNG": "png", b"\xff\xd8\xff": "jpeg", b"GIF8": "gif"}
_LARGEST_PICTURE = 2_000_000
_ANY_SIZE = {"decision": [0, 1], "design": [0, 1e9], "derivation": [0, 0]}


@dataclass(frozen=True)
class _Cell:
    """A code cell, with the text above it."""

    prose: str
    source: str
    options: dict[str, Any]
    opening: int  #: The line of the file at which the cell opens, from 1.
    head: tuple[str, ...]  #: Its lines from there to its code.

    @property
    def subject(self) -> str:
        tags = self.options.get("tags")
        if "answer" in self.options:
            return f"question {self.options['answer']}"
        return f"the cell tagged {tags[0]}" if isinstance(tags, list) and tags else "a code cell"

    @property
    def code(self) -> Code:
        return Code(self.source, self.opening + len(self.head), self.subject)

    def line_of(self, option: str) -> int:
        """The line at which this option is given, or else the cell's first."""
        offsets = (n for n, line in enumerate(self.head) if re.match(rf":?{re.escape(option)}:", line))
        return self.opening + next(offsets, 0)

    def fault(self, option: str, cause: str) -> InputError:
        return InputError(f"line {self.line_of(option)}, {self.subject}: {cause}")

    def require_syntax(self) -> None:
        try:
            statements(self.source)
        except SyntaxError as error:
            line = self.code.first_line + (error.lineno or 1) - 1
            raise InputError(f"line {line}, {self.subject}: invalid syntax ({error.msg})") from None


def _number(cell: _Cell, option: str, value: Any, *, least: float = -1e300) -> float:
    try:
        number = float(value)
    except (TypeError, ValueError):
        raise cell.fault(option, f"{option} has {value!r}, which is not a number") from None
    if not least < number < 1e300:
        raise cell.fault(option, f"{option} cannot be {value!r}")
    return number


def _slips(cell: _Cell) -> tuple[tuple[str, str, str], ...]:
    slips = cell.options.get("slips") or []
    if not (isinstance(slips, list) and all(isinstance(slip, list) and len(slip) == 3 for slip in slips)):
        form = '[["text in the code", "what a student puts", "what to say"]]'
        raise cell.fault("slips", f"slips is a list of lists, each of three texts: {form}")
    if absent := [old for old, _, _ in slips if str(old) not in cell.source]:
        raise cell.fault("slips", f"a slip's first text is not in its code: {absent[0]!r}")
    return tuple((str(old), str(new), str(words)) for old, new, words in slips)


def _mapping(cell: _Cell, option: str, example: str) -> dict[str, Any]:
    given = cell.options.get(option) or {}
    if not (isinstance(given, dict) and all(str(name).isidentifier() for name in given)):
        raise cell.fault(option, f"{option} must be written as in {example}")
    return {str(name): value for name, value in given.items()}


def _dimension(cell: _Cell, option: str, unit: Any) -> tuple[int, int]:
    try:
        return units.dimension(str(unit or ""))
    except InputError as error:
        raise cell.fault(option, str(error)) from None


def _question(cell: _Cell) -> Question:
    """Make a question from its text, its code and its options, or say what is wrong."""
    options, name, unit = cell.options, str(cell.options["answer"]), str(cell.options.get("unit") or "")
    symbols = _mapping(cell, "symbols", '{b: mm, n: ""}')
    kind = "derivation" if symbols else str(options.get("kind", "calculation"))
    plausible = options.get("plausible", _ANY_SIZE.get(kind))
    if unknown := sorted(map(str, options.keys() - _OPTIONS)):
        raise cell.fault(unknown[0], f"its options may be only {', '.join(sorted(_OPTIONS))}")
    if kind not in POINTS or (kind == "derivation" and not symbols):
        raise cell.fault("kind", "kind must be decision or design; a derivation is known by its symbols")
    if not name.isascii() or name not in dict(statements(cell.source)):
        raise cell.fault("answer", f"its code has no line '{name} = …'")
    if not isinstance(plausible, list) or len(plausible) != 2:
        raise cell.fault("plausible", "it needs 'plausible: [low, high]'")
    if not cell.prose:
        raise cell.fault("answer", "it has no text above it")
    low, high = (_number(cell, "plausible", value) for value in plausible)
    dimensions = {symbol: _dimension(cell, "symbols", its_unit) for symbol, its_unit in symbols.items()}
    sizes = _mapping(cell, "sizes", "{b: 1000}")
    return Question(
        kind=kind,
        name=name,
        prompt=cell.prose,
        solution=cell.source,
        unit=unit,
        plausible=(low, high),
        symbols=dimensions,
        dimension=_dimension(cell, "unit", unit) if symbols else (0, 0),
        leeway=_number(cell, "leeway", options.get("leeway", Question.leeway)),
        reread=str(options.get("reread", "")),
        slips=_slips(cell),
        marks=_number(cell, "marks", options["marks"], least=0) if "marks" in options else None,
        factors={symbol: units.factor(str(its_unit or "")) for symbol, its_unit in symbols.items()},
        sizes={symbol: _number(cell, "sizes", size, least=0) for symbol, size in sizes.items()},
        first_line=cell.code.first_line,
        option_lines={option: cell.line_of(option) for option in _OPTIONS},
    )


def _as_quote(found: re.Match[str]) -> str:
    """Write a note or the like as a quotation, which any notebook can show."""
    _, name, title, body = found.groups()
    if name not in _ADMONITIONS:
        return found[0]
    lines = [f"**{title or name.capitalize()}**", "", *body.strip().splitlines()]
    return "\n".join(f"> {line}".rstrip() for line in lines)


def _parsed(text: str) -> Any:
    """The file as a notebook. Options that cannot be read are refused with their question."""
    try:
        return myst_to_notebook(text, add_source_map=True)
    except MystMetadataParsingError as error:
        opening = re.search(r"at line (\d+)", str(error))
        line = int(opening[1]) if opening else 1
        name = re.search(
            r"^:?answer: *(\w+)", "\n".join(text.splitlines()[line - 1 : line + 12]), re.MULTILINE
        )
        subject = f", question {name[1]}" if name and opening else ""
        cause = " ".join(str(error).partition(": ")[2].split())[:200]
        raise InputError(
            f"line {line}{subject}: its options cannot be read. Put any text that has a colon or a bracket "
            f"between quotation marks ({cause})"
        ) from None


def _cells(text: str, notebook: Any) -> Iterator[_Cell]:
    """Each code cell with the text above it, and last an empty one with the text that ends the file."""
    prose, lines = "", text.splitlines()
    for cell, opening in zip(notebook.cells, notebook.metadata["source_map"], strict=True):
        if cell.cell_type == "markdown":
            prose = f"{prose}\n\n{_ADMONITION.sub(_as_quote, cell.source)}".strip()
            continue
        rest, first = lines[opening - 1 :], cell.source.partition("\n")[0].strip()
        length = next((n for n, line in enumerate(rest) if n and line.strip() == first), 1)
        yield _Cell(prose, cell.source, dict(cell.metadata), opening, tuple(rest[:length]))
        prose = ""
    yield _Cell(prose, "", {}, len(lines), ())


def _sorted_cells(cells: list[_Cell]) -> tuple[str, dict[str, Code], list[Question]]:
    """The story, the tagged cells and the questions."""
    story, tagged, waiting = "", {}, ""
    questions: list[Question] = []
    for cell in cells:
        cell.require_syntax()
        prose, tags = f"{waiting}\n\n{cell.prose}".strip(), cell.options.get("tags")
        if "answer" in cell.options:
            if any(question.name == cell.options["answer"] for question in questions):
                raise cell.fault("answer", "an earlier question has the same name")
            questions.append(_question(replace(cell, prose=prose)))
            waiting = ""
        elif tags in [[tag] for tag in _TAGS] and statements(cell.source):
            tagged[tags[0]] = cell.code
            story, waiting = (prose, "") if tags == ["numbers"] else (story, prose)
        else:
            raise cell.fault("tags", "it needs an answer, or one of the tags numbers, exhibit and accept")
    return story, tagged, questions


@cache
def _assignment(name: str, text: str) -> Assignment:
    """Read the story, the tagged cells, the questions and the written question from the file's text."""
    notebook = _parsed(text)
    *cells, end = _cells(text, notebook)
    story, tagged, questions = _sorted_cells(cells)
    # Text above a tagged cell that follows the last question belongs to the ending too.
    after_questions = takewhile(lambda cell: "answer" not in cell.options, reversed([*cells, end]))
    last_words = "\n\n".join(reversed([cell.prose for cell in after_questions])).strip()
    opening, ending = re.fullmatch(r"# (.+?)(?:\n|$)(.*)", story, re.DOTALL), _ENDING.fullmatch(last_words)
    if not (opening and questions):
        raise InputError("line 1: it needs a title, then a cell tagged numbers, and then questions")
    if last_words and not ending:
        line = text[: text.rfind(last_words.partition("\n")[0])].count("\n") + 1
        raise InputError(
            f"line {line}: after the last question may come only the headings '## In words' and "
            "'## Marking guide', each with its text"
        )
    no_code = Code("", 0, "")
    return Assignment(
        name=name,
        title=opening[1],
        story=opening[2].strip(),
        inputs=dict(re.findall(r"^([A-Za-z]\w*) *=[^#\n]*# *(.*)$", tagged["numbers"].text, re.MULTILINE)),
        drawing=tagged["numbers"],
        questions=tuple(questions),
        written=ending[2].strip() if ending else "",
        guide=ending[3].strip() if ending else "",
        exhibiting=tagged.get("exhibit", no_code),
        accepting=tagged.get("accept", no_code),
        written_points=float(ending[1] or WRITTEN_POINTS) if ending else 0,
        time=str(notebook.metadata.get("time") or Assignment.time),
    )


def text_of(path: Path) -> str:
    if path.suffix != ".md" or not re.fullmatch(r"[A-Za-z0-9][\w-]{0,60}", path.stem, re.ASCII):
        raise InputError(f"{path}: an assignment's name is letters, digits, - and _, and ends in .md")
    try:
        return path.read_text(encoding="utf-8-sig")
    except OSError as error:
        raise InputError(f"{path}: it cannot be opened ({error.strerror})") from error
    except UnicodeDecodeError as error:
        raise InputError(f"{path}: it is not saved as UTF-8") from error


def with_pictures(path: Path) -> str:
    """The file's text with its pictures in it, so that it needs no other file."""
    text = text_of(path)

    def embedded(found: re.Match[str]) -> str:
        picture, line = path.parent / unquote(found[2].strip()), text[: found.start()].count("\n") + 1
        data = picture.read_bytes() if picture.is_file() else b""
        kind = next((kind for start, kind in _PICTURE_STARTS.items() if data.startswith(start)), None)
        if kind is None or len(data) > _LARGEST_PICTURE:
            cause = "must be a PNG, JPEG or GIF file of at most 2 MB" if data else "is not there"
            raise InputError(f"{path}: line {line}: the picture {picture} {cause}")
        return f"{found[1]}data:image/{kind};base64,{b64encode(data).decode()})"

    return _PICTURE.sub(embedded, text)


def read_assignment(path: Path, text: str | None = None) -> Assignment:
    """Read the file, or this text in its place."""
    text = text_of(path) if text is None else text
    try:
        return _assignment(path.stem, text)
    except Exception as error:
        raise InputError(f"{path}: {error}") from error


def assignments_in(folder: Path) -> dict[str, Assignment]:
    return {path.stem: read_assignment(path) for path in sorted(folder.glob("[!.]*.md"))}


def books_own() -> dict[str, Assignment]:
    return assignments_in(installed_book() / "book" / "assignments")


def chosen(wanted: str, names: Collection[str]) -> str:
    """Pick an assignment by its whole name, or by the number or the words that make up that name."""
    found = [wanted] if wanted in names else [name for name in names if wanted in name.split("-", 1)]
    if len(found) != 1:
        raise InputError(f"there is no assignment {wanted!r}; choose from {', '.join(names)}")
    return found[0]
