"""The folder of a built book. A stamp lists the book's own files, so that whatever else is there is left alone."""

import json
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from lifetest.errors import InputError
from lifetest.guards.outputs import refuse
from lifetest.guards.seals import checksum
from lifetest.guards.writing import check_writable, write_together
from lifetest.released import outputs as released

STAMP = ".lifetest"


class Site:
    def __init__(self, folder: Path, force: bool = False) -> None:
        self.folder, self.force, self.stamp = folder, force, folder / STAMP
        self.fingerprint = ""
        """A checksum of what the book was built from."""
        self.listed: dict[str, list[str]] = {}
        """The checksums that each of the book's files may have: two, if a build was stopped while it moved them in."""
        check_writable(self.stamp)
        with suppress(OSError, ValueError, LookupError, TypeError):
            record = json.loads(self.stamp.read_bytes())
            self.listed, self.fingerprint = dict(record["files"]), record["fingerprint"]
        self.is_released = released.is_stamp(self.stamp)
        if not (self.listed or self.is_released or force) and folder.exists() and any(folder.iterdir()):
            raise InputError(
                f"{folder} holds files that are not a lifetest book. Choose another --out, or give --force."
            )

    def is_current(self, fingerprint: str) -> bool:
        """Whether there is nothing to build. An edited page counts against that only if it may be replaced."""
        present = self._unedited() if self.force else self._present()
        return fingerprint == self.fingerprint and len(present) == len(self.listed)

    def check(self) -> None:
        """Refuse, before the book is built, to replace a file of it that has been edited."""
        if not self.force:
            refuse(sorted(self._present().keys() - self._unedited()), "edited since lifetest wrote it")

    def replace(self, built: Path, fingerprint: str) -> None:
        """Move in the book that is in `built`, and take out the files that only the last one had."""
        new = {path.relative_to(built).as_posix(): path.read_bytes() for path in built.rglob("*") if path.is_file()}
        files = {self.folder / name: content for name, content in new.items()}
        own = self._unedited()
        if not self.force:
            spare = own | set(released.book_files(self.stamp) if self.is_released else ())
            taken = (path for path in files.keys() - spare if os.path.exists(path))
            refuse(sorted(path for path in taken if not path.is_file() or path.read_bytes() != files[path]))
        listed = {name: [checksum(content)] for name, content in new.items()}
        either = self.listed | {name: [*self.listed.get(name, ()), *listed[name]] for name in listed}
        write_together({self.stamp: _stamp("", either), **files})
        for path in own - files.keys():
            path.unlink()
        write_together({self.stamp: _stamp(fingerprint, listed)})

    def foreign(self) -> dict[Path, str]:
        """The checksum of each file here that is not the book's, or has been edited."""
        return self._checksums(but=self._unedited())

    def adopt(self, foreign: Mapping[Path, str]) -> None:
        """After a build in place, list as the book's own all files but the `foreign` ones that it left as they were."""
        own = self._checksums().items() - foreign.items()
        listed = {path.relative_to(self.folder).as_posix(): [each] for path, each in own}
        write_together({self.stamp: _stamp("", listed)})

    def _checksums(self, but: Iterable[Path] = ()) -> dict[Path, str]:
        """Of every file here, `but` these and the stamp."""
        paths = set(self.folder.rglob("*")) - {self.stamp, *but}
        return {path: checksum(path.read_bytes()) for path in paths if path.is_file()}

    def _present(self) -> dict[Path, list[str]]:
        """The listed files that are here, each with the checksums that it may have."""
        inside = (name for name in self.listed if ".." not in Path(name).parts and not Path(name).is_absolute())
        return {self.folder / name: self.listed[name] for name in inside if (self.folder / name).is_file()}

    def _unedited(self) -> set[Path]:
        return {path for path, listed in self._present().items() if checksum(path.read_bytes()) in listed}


def _stamp(fingerprint: str, listed: Mapping[str, list[str]]) -> bytes:
    return json.dumps({"fingerprint": fingerprint, "files": listed}, indent=0, sort_keys=True).encode()
