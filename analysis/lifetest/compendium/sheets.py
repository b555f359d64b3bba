"""A figure's file holds all its panels on one sheet. A page shows them apart, so that they can stack on a phone."""

import re
from collections.abc import Sequence

from lifetest_papers.style import LEGEND, PANEL

POINTS = 72
"""In an inch."""
_PART = re.compile(r'(?ms)^  <g id="(?:axes|legend)_\d+">$.*?^  </g>$')
_DEFINITIONS = re.compile(r"(?s)<defs>.*?</defs>")


def cut(sheet: bytes) -> tuple[list[str], str]:
    """The SVG of each panel, and of the legend, from that of a whole sheet. Nothing is drawn again."""
    text = sheet.decode()
    shared = "".join(_DEFINITIONS.findall(text))  # a marker is defined only where it is first used
    *panels, legend = (_DEFINITIONS.sub("", each) for each in _PART.findall(text))
    width, height = PANEL
    rows, columns = (len(panels) + 1) // 2, min(len(panels), 2)
    boxes = [(width * (place % 2), height * (place // 2), width, height) for place in range(len(panels))]
    below = width * (columns - 1) / 2, height * rows, width, LEGEND
    return [_svg(shared + each, box) for each, box in zip(panels, boxes, strict=True)], _svg(shared + legend, below)


def _svg(content: str, inches: Sequence[float]) -> str:
    x, y, width, height = (f"{POINTS * each:g}" for each in inches)
    names = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    paper = f'<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="#fff"/>'
    return (
        f'<svg {names} width="{width}pt" height="{height}pt" viewBox="{x} {y} {width} {height}">{paper}{content}</svg>'
    )
