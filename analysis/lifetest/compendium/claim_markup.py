"""What the template of an audit needs: links to rows and to code, and a check on a user's formulas."""

import re
from collections import Counter
from urllib.parse import quote

from lifetest.answers import COMMANDS
from lifetest.audit import Claim, wording
from lifetest.audit.results import code_behind
from lifetest.compendium import code
from lifetest.compendium.page import command_line
from lifetest.parameters import Function
from lifetest.sources import STUDIES
from lifetest.templates import Macros
from lifetest.text import counted

TEX_COMMANDS = """
alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi rho sigma tau upsilon
phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega ell infty partial nabla prime
frac tfrac dfrac binom sqrt sum prod int iint lim min max sup inf exp log ln det sin cos tan Pr operatorname
hat widehat bar overline underline tilde widetilde dot ddot check vec boldsymbol mathrm mathbf mathit mathsf mathcal
mathbb text textrm textit rm le leq ge geq lt gt ne neq ll gg approx sim simeq equiv propto in notin to rightarrow
Rightarrow mid pm mp times div cdot circ ast star top cup cap dots ldots cdots vdots left right middle big Big bigg Bigg
bigl bigr Bigl Bigr biggl biggr lvert rvert vert lfloor rfloor lceil rceil langle rangle quad qquad displaystyle
textstyle limits nolimits overset underset underbrace substack begin end
"""
"""The commands that are typeset. MathJax has others that make links, set styles and load code."""
_TYPESET = {*TEX_COMMANDS.split(), *"\\,;:! {}|%_&"}


def is_plain_tex(tex: str) -> bool:
    return "$" not in tex and set(re.findall(r"\\([A-Za-z]+|.|$)", tex, re.DOTALL)) <= _TYPESET


def link(claim: Claim, page: str = "") -> str:
    """The address of a claim's row."""
    return f"{page}#{quote(claim.id, safe='')}"


def listing(function: Function[object]) -> str:
    """Where the book lists a function of the small package, or of the audit's checks."""
    return f"reference/code.md#{code.anchor(function)}"


def citation(source: str) -> str:
    return STUDIES[source].citation if source in STUDIES else source


def code_link(claim: Claim) -> str | None:
    """Where the book lists the code behind a published claim."""
    function = None if claim.command else code_behind(claim)
    return listing(function) if function else None


HTML = Macros(
    "audit.html",
    **{each.__name__: each for each in (Counter, citation, code_link, counted, is_plain_tex, link)},
    re=re,
    wording=wording,
    capital=wording.capitalized,
    label=lambda finding: wording.OUTCOMES[finding.outcome].label,
    command=lambda claim: command_line(COMMANDS[claim.command], claim.parameters),
)
