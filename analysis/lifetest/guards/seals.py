"""A file that lifetest writes carries a checksum of the rest of itself, where its format allows a note.

So a file alone tells whether it is ours and has not been edited, wherever it has been moved.
"""

import hashlib
import re
import zlib

_COMMENT = "<!-- lifetest sha256:{} -->\n"
_NOTES = {
    ".html": _COMMENT,
    ".htm": _COMMENT,
    ".svg": _COMMENT,
    ".md": _COMMENT,
    ".yml": "# lifetest sha256:{}\n",
    ".ipynb": '  "checksum": "lifetest sha256:{}",\n',
    ".pdf": "%lifetest sha256:{}\n",
    ".png": "tEXtComment\0lifetest sha256:{}",
}
_NOTEBOOK_METADATA = b'\n "metadata": {\n'
_PNG_END = 12
"""The length of the chunk that closes a PNG."""


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def sealed(content: bytes, suffix: str) -> bytes:
    """The content with its checksum. JSON has no place for one, and is left as it is."""
    match suffix := suffix.lower():
        case ".json":
            return content
        case ".ipynb":
            place = content.index(_NOTEBOOK_METADATA) + len(_NOTEBOOK_METADATA)
        case ".pdf":
            place = content.rindex(b"startxref")  # after all that is found by its offset
        case ".png":
            place = len(content) - _PNG_END
        case _:
            place = len(content)
    return content[:place] + _note(checksum(content), suffix) + content[place:]


def is_intact(content: bytes, suffix: str) -> bool:
    """Whether the content was sealed, and has not changed since."""
    found = re.findall(rb"lifetest sha256:([0-9a-f]{64})", content)
    if not found or suffix.lower() not in _NOTES:
        return False
    stated: str = found[-1].decode()
    return checksum(content.replace(_note(stated, suffix.lower()), b"", 1)) == stated


def _note(digest: str, suffix: str) -> bytes:
    note = _NOTES[suffix].format(digest).encode()
    if suffix == ".png":  # a chunk: the length of its data, its type and data, and their CRC
        return (len(note) - 4).to_bytes(4) + note + zlib.crc32(note).to_bytes(4)
    return note
