"""Words that all four answers use."""

from collections.abc import Iterable

from lifetest.model.quantities import FailingBy, Quantile, Quantity
from lifetest.text import Facts

INTERVALS = {"wald": "Wald", "likelihood": "likelihood-ratio", "calibrated": "calibrated", "posterior": "posterior"}


def suffix(unit: str | None) -> str:
    """What follows a number of this unit."""
    return f" {unit}" if unit else ""


def b_life(p: float) -> str:
    return f"B{100 * p:.10g}"


def named(quantity: Quantity, unit: str | None = None) -> str:
    """A quantity as an engineer says it, to follow "the"."""
    if isinstance(quantity, Quantile):
        return f"{b_life(quantity.p)} life (the {quantity.p:g} quantile)"
    if isinstance(quantity, FailingBy):
        return f"probability of failing by {quantity.time:,.10g}{suffix(unit)}"
    return "mean life"


def prior_facts(priors: Iterable[str], label: str = "Prior") -> Facts:
    """A line for each prior, in the words of `Priors.in_words`."""
    return [("" if place else label, words) for place, words in enumerate(priors)]


def level(share: float) -> str:
    return f"{100 * share:g}%"


def p_value(p: float) -> str:
    return "p < 0.0001" if p < 1e-4 else f"p = {p:.1g}" if p < 0.01 else f"p = {p:.2f}"
