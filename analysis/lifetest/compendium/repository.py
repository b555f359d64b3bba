"""Links from a page to its source and to Binder, where _config.yml gives the repository's address."""

from dataclasses import dataclass
from pathlib import Path
from typing import Self
from urllib.parse import quote

import yaml

from lifetest.errors import InputError

BINDER, GITHUB = "https://mybinder.org/v2", "https://github.com/"


@dataclass(frozen=True)
class Repository:
    url: str
    branch: str

    @classmethod
    def configured(cls, config: Path) -> Self | None:
        entry = yaml.safe_load(config.read_text("utf-8")).get("repository") or {}
        if not entry.get("url"):
            return None
        if not str(entry["url"]).startswith("https://"):
            raise InputError(f"The repository's url in {config.name} is not a web address. Begin it with https://.")
        return cls(entry["url"].rstrip("/").removesuffix(".git"), str(entry.get("branch", "main")))

    def source(self, page: str) -> str:
        """The address of the file that has this path in the book's folder."""
        return f"{self.url}/blob/{quote(self.branch)}/book/{quote(page)}"

    def binder(self, notebook: str) -> str:
        """The address at which Binder opens a notebook of the book."""
        on_github = self.url.startswith(GITHUB)
        place = f"gh/{quote(self.url.removeprefix(GITHUB))}" if on_github else f"git/{quote(self.url, safe='')}"
        return f"{BINDER}/{place}/{quote(self.branch, safe='')}?urlpath=lab/tree/book/{quote(notebook)}"
