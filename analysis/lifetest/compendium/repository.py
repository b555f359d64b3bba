"""Links from a page to its source and to Binder, where _config.yml gives the repository's address."""

from dataclasses import dataclass
from html import escape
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

    def links(self, page: str) -> str:
        """A sentence in HTML, for the page that has this path in the book's folder."""
        path, branch = quote(f"book/{page}"), quote(self.branch, safe="")
        source = f'<a href="{escape(self.url)}/blob/{quote(self.branch)}/{path}">its source</a>'
        if not page.endswith(".py"):
            return f"To see how this page is made, read {source}."
        on_github = self.url.startswith(GITHUB)
        place = f"gh/{quote(self.url.removeprefix(GITHUB))}" if on_github else f"git/{quote(self.url, safe='')}"
        return f'Read {source}, or <a href="{BINDER}/{place}/{branch}?urlpath=lab/tree/{path}">open it on Binder</a>.'
