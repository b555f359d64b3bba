"""Links from a page to its source and to Binder, where _config.yml gives the repository's address."""

from pathlib import Path
from urllib.parse import quote

import yaml

from lifetest.errors import InputError

BINDER, GITHUB = "https://mybinder.org/v2", "https://github.com/"


def links(config: Path, page: str) -> dict[str, str]:
    """The `source` of a file in the book's folder, and where `binder` opens it; neither, if there is no address."""
    entry = yaml.safe_load(config.read_text("utf-8")).get("repository") or {}
    if not (url := entry.get("url")):
        return {}
    if not str(url).startswith("https://"):
        raise InputError(f"The repository's url in {config.name} is not a web address. Begin it with https://.")
    url, branch = url.rstrip("/").removesuffix(".git"), str(entry.get("branch", "main"))
    place = f"gh/{quote(url.removeprefix(GITHUB))}" if url.startswith(GITHUB) else f"git/{quote(url, safe='')}"
    return {
        "source": f"{url}/blob/{quote(branch)}/book/{quote(page)}",
        "binder": f"{BINDER}/{place}/{quote(branch, safe='')}?urlpath=lab/tree/book/{quote(page)}",
    }
