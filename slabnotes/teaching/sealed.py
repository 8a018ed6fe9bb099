"""A whole class's numbers in one notebook, each sealed with its student's id. It holds no id and no name."""

import hashlib
import json
import zlib
from collections import Counter
from collections.abc import Mapping, MutableMapping
from functools import cache
from typing import Any

from IPython.display import Markdown, display

from slabnotes.errors import InputError
from slabnotes.teaching.names import short_id
from slabnotes.teaching.selfcheck import keep_numbers

# Each guess at an id then takes a moment.
_ROUNDS = 60_000


@cache
def _key(student: str, salt: str) -> bytes:
    return hashlib.pbkdf2_hmac("sha256", student.encode(), salt.encode(), _ROUNDS)


def _label(key: bytes, assignment: str) -> str:
    return hashlib.sha256(b"label" + key + assignment.encode()).hexdigest()[:16]


def _masked(data: bytes, key: bytes, assignment: str) -> bytes:
    """Hide the data behind a stream that only the key gives. Doing so twice brings it back."""
    stream = hashlib.shake_256(b"stream" + key + assignment.encode()).digest(len(data))
    return bytes(a ^ b for a, b in zip(data, stream, strict=True))


def seal(assignment: str, salt: str, contents: Mapping[str, Any]) -> str:
    """Seal each student's contents. Their id opens it with or without its leading zeros, if that is clear."""
    short_ids, entries = Counter(map(short_id, contents)), []
    for student, content in contents.items():
        key = _key(short_id(student) if short_ids[short_id(student)] == 1 else student.casefold(), salt)
        sealed = _masked(zlib.compress(json.dumps(content).encode()), key, assignment)
        entries.append(f"{_label(key, assignment)} {sealed.hex()}")
    return "\n".join([f"{assignment} {salt}", *sorted(entries)])


def get_numbers(student_id: object, sealed: str, variables: MutableMapping[str, Any]) -> None:
    """Put this student's numbers among the notebook's variables, and show them."""
    typed = str(student_id).strip().partition("@")[0]
    if not typed:
        raise InputError("Type your student id between the quotation marks, and run this cell again.")
    (assignment, salt), *entries = (line.split() for line in sealed.strip().splitlines())
    by_label = dict(entries)
    keys = (_key(form, salt) for form in (typed.casefold(), short_id(typed)))
    key = next((key for key in keys if _label(key, assignment) in by_label), None)
    if key is None:
        raise InputError(f"There are no numbers for the id {typed!r}. Check it, or ask your lecturer.")
    data = bytes.fromhex(by_label[_label(key, assignment)])
    content = json.loads(zlib.decompress(_masked(data, key, assignment)))
    variables.update(content["numbers"])
    keep_numbers(variables)
    print(content["listing"])
    if content["exhibit"]:
        display(Markdown(content["exhibit"]))
