"""How stress acts on life: y = mu + slope x + sigma Z, with x a transform of the stress."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from lifetest.errors import InputError
from lifetest.numerics import Values

KELVIN_PER_EV = 11604.518
"""The reciprocal of Boltzmann's constant, which makes an Arrhenius slope an activation energy in eV."""


@dataclass(frozen=True)
class Relation:
    formula: str
    x: Callable[[Values], Values]
    stress: Callable[[Values], Values]
    floor: float = -np.inf
    """Stresses must lie above this."""
    unit: str = ""

    def checked_x(self, stress: float, name: str) -> float:
        if stress <= self.floor:
            raise InputError(f"{name} is {stress:g}, but {self.formula} needs one above {self.floor:g}. Raise it.")
        return float(self.x(stress))


def _arrhenius_x(zero: float, degree: float, stress: Values) -> Values:
    return KELVIN_PER_EV / (degree * (stress - zero))


def _arrhenius_stress(zero: float, degree: float, x: Values) -> Values:
    return KELVIN_PER_EV / (degree * x) + zero


def _arrhenius(unit: str, zero: float, degree: float) -> Relation:
    """For a scale of temperature with this absolute zero, and a degree of so many kelvin."""
    kelvin = {"°C": "(°C + 273.15)", "K": "K", "°F": "((°F + 459.67)/1.8)"}[unit]
    x, stress = partial(_arrhenius_x, zero, degree), partial(_arrhenius_stress, zero, degree)
    return Relation(f"x = {KELVIN_PER_EV}/{kelvin}", x, stress, zero, " " + unit)


TEMPERATURES = {
    "celsius": _arrhenius("°C", -273.15, 1),
    "kelvin": _arrhenius("K", 0, 1),
    "fahrenheit": _arrhenius("°F", -459.67, 5 / 9),
}
RELATIONS = {
    "power": Relation("x = log(stress)", np.log, np.exp, floor=0),
    "arrhenius": TEMPERATURES["celsius"],
    "linear": Relation("x = stress", np.asarray, np.asarray),
}
