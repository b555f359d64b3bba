"""Where the book's sources and the data are: inside an installed wheel, or beside the code in a clone."""

from pathlib import Path

PACKAGE = Path(__file__).parent
ROOT = PACKAGE / "_shipped" if (PACKAGE / "_shipped").is_dir() else PACKAGE.parents[1]
BOOK, DATA = ROOT / "book", ROOT / "data"
