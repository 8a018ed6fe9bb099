"""website.json: what we know of the course's website, so that marks and feedback can go back to it."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path

from slabnotes.errors import InputError
from slabnotes.files.output import write_whole
from slabnotes.teaching.names import is_named
from slabnotes.teaching.rosters import Export


@dataclass(frozen=True)
class Origin:
    """How the website named one submission."""

    site: str
    site_id: str  #: Moodle's number for this student in this assignment, or Canvas's for the student.
    name: str  #: Moodle's name for the student, or Canvas's for the file.


@dataclass
class Website:
    """The contents of website.json."""

    path: Path
    sheets: list[Export] = field(default_factory=list)  #: Those that it exported, the newest first.
    origins: dict[str, Origin] = field(default_factory=dict)  #: By "id/assignment".
    #: Which of our assignments has taken a column of the gradebook, or a worksheet by its first participant.
    claims: dict[str, str] = field(default_factory=dict)

    @classmethod
    def load(cls, folder: Path) -> "Website":
        """Read the course's file. A course that has met no website has none."""
        path = folder / "website.json"
        if not path.exists():
            return cls(path)
        try:
            stored = json.loads(path.read_text(encoding="utf-8"))
            origins = {key: Origin(**origin) for key, origin in stored["origins"].items()}
            return cls(path, [Export(**sheet) for sheet in stored["sheets"]], origins, stored["claims"])
        except (ValueError, TypeError, KeyError, AttributeError) as error:
            raise InputError(f"{path} is damaged; delete it, and give the download again") from error

    def save(self) -> None:
        if self.sheets or self.origins:
            stored = {name: value for name, value in asdict(self).items() if name != "path"}
            write_whole(self.path, json.dumps(stored).encode())

    def add(self, sheet: Export | None) -> None:
        if sheet and sheet.site:
            self.sheets = [sheet, *(other for other in self.sheets if other != sheet)]

    def students_by_site_id(self, site: str, names: Mapping[str, str]) -> dict[str, str]:
        """Whom each of the website's numbers means: by a sheet's ids, or its names, or earlier downloads."""
        students = {o.site_id: key.partition("/")[0] for key, o in self.origins.items() if o.site == site}
        for sheet in (sheet for sheet in reversed(self.sheets) if sheet.site == site):
            for row in filter(sheet.site_id, sheet.rows):
                found = [sheet.student_id(row)]
                if found[0] not in names:
                    found = [student for student, name in names.items() if is_named(sheet.name(row), name)]
                if len(found) == 1:
                    students[sheet.site_id(row)] = found[0]
        return students
