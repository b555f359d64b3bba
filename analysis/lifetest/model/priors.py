"""Priors as engineers state them. The text is parsed, never evaluated."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np
from scipy import special

from lifetest.errors import InputError, suggest
from lifetest.model.distributions import Distribution
from lifetest.model.families import SEV
from lifetest.model.marginals import (
    Exponentiated,
    Gaussian,
    LogGamma,
    Marginal,
    log_gamma_by_moments,
    log_gamma_by_range,
)
from lifetest.numerics import Array, ignore_float_errors
from lifetest.text import number
from lifetest.thresholds import NARROWEST_PRIOR, WIDEST_PRIOR_CV, WIDEST_PRIOR_RANGE

FAMILIES = ("gamma", "lognormal", "inverse-gamma", "conjugate", "normal")
RANGE_SCORE = float(special.ndtri(0.975))
"""`low` and `high` are the ends of a central 95% range."""
_OTHER_NAMES = {
    **dict.fromkeys(["log-normal", "lnorm", "dlnorm"], "lognormal"),
    **dict.fromkeys(["inv-gamma", "invgamma"], "inverse-gamma"),
    "dgamma": "gamma",
    "dnorm": "normal",
}
_SYNONYMS = {
    "lognormal": {"meanlog": "mu", "sdlog": "sigma"},
    "normal": {"mu": "mean", "sigma": "sd"},
    "inverse-gamma": {"shape": "a", "alpha": "a", "scale": "b", "beta": "b"},
}
_READINGS = {
    "gamma": {("shape", "rate"): "the second is a rate, as in R and Stan", ("shape", "scale"): "it is a scale"},
    "lognormal": {
        ("mu", "sigma"): "they describe the logarithm, as in R and Stan",
        ("mean", "sd"): "they are its moments",
    },
    "inverse-gamma": {("a", "b"): "they are its shape and scale, as in Stan", ("mean", "sd"): "they are its moments"},
    "conjugate": {
        ("a", "b"): "they are the failures and the time that it is worth",
        ("mean", "sd"): "they are its moments",
    },
    "normal": {("mean", "sd"): "the second is a standard deviation, and not a variance"},
}
"""What two numbers may mean, where their names do not say."""
FORM = "Write it as 'sigma ~ gamma(mean=1.2, sd=0.1)' or 'shape between 1.1 and 1.5'"


@dataclass(frozen=True)
class Priors:
    """Independent priors. Where one is None the parameter is flat: mu, log sigma or the slope."""

    spread: Marginal | None = None
    """The distribution of log sigma."""
    life: Marginal | None = None
    """The distribution of mu + anchor sigma, at the use stress."""
    anchor: float = 0.0
    slope: Marginal | None = None
    in_words: Mapping[str, str] = field(default_factory=dict, compare=False)
    """For each of spread, life and slope that was stated as a prior, the distribution that it became."""

    @staticmethod
    def parse(texts: Iterable[str], distribution: Distribution, sigma: float | None = None) -> "Priors":
        """Priors from their statements. `sigma` is the spread, if it is known."""
        priors = Priors()
        for text in texts:
            try:
                part, stated = _interpret(text, distribution, sigma)
            except InputError as error:
                raise InputError(f"The prior {text!r:.120} cannot be used: {error}.") from None
            if getattr(priors, part) is not None:
                raise InputError(f"There are two priors on the {part}; the second is {text!r}. Keep one.")
            priors = stated.over(priors)
        return priors

    def __bool__(self) -> bool:
        return any((self.spread, self.life, self.slope))

    @property
    def central_sigma(self) -> float | None:
        """The prior median of sigma."""
        return float(np.exp(self.spread.bulk[0])) if self.spread else None

    @property
    def range_of_sigma(self) -> Array:
        """The ends of its central 95% range, which are those that 'between' states."""
        assert self.spread
        return Exponentiated(self.spread).at_score(np.array([-RANGE_SCORE, RANGE_SCORE]))

    def over(self, other: "Priors") -> "Priors":
        """These priors, with gaps filled from `other`."""
        life = self if self.life else other
        taken = {part: words for part, words in other.in_words.items() if not getattr(self, part)}
        spread, slope = self.spread or other.spread, self.slope or other.slope
        return Priors(spread, life.life, life.anchor, slope, taken | dict(self.in_words))


def _interpret(text: str, distribution: Distribution, sigma: float | None) -> tuple[str, Priors]:
    name, family, values = _split(text)
    if name == "rate":
        if not distribution.sigma or family not in ("gamma", "lognormal"):
            raise InputError("a rate takes a gamma or lognormal prior, with --distribution exponential. Use the scale")
        marginal = _marginal(family, values, 1.0, by_a_and_b=family == "gamma")
        return "life", Priors(life=_negated(marginal), in_words={"life": _in_words(name, family, marginal)})
    if family == "normal" and name != "slope":
        raise InputError("a normal prior is for the slope only. Use gamma, lognormal or inverse-gamma")
    on_life = name == "scale" or re.fullmatch(r"t0?\.\d*[1-9]\d*", name)
    if family == "conjugate" and not (on_life and sigma and distribution.family == SEV and distribution.logarithmic):
        raise InputError("a conjugate prior is for Weibull life with a known shape. Choose another family")
    if name in ("shape", "scale") and not distribution.logarithmic:
        raise InputError(f"a {distribution.title} distribution has no {name}. Use sigma, or a quantile (t0.1)")
    if not on_life and name not in ("sigma", "shape", "slope"):
        hint = suggest(name, ["sigma", "shape", "scale", "t0.1", "slope", "rate"])
        raise InputError(f"{name!r} is not a parameter. {hint[:-1]}")
    power = {"gamma": 1.0, "conjugate": -(sigma or 1)}.get(family, -1.0)  # of a gamma variable: see `LogGamma`
    marginal = _marginal(family, values, power, by_a_and_b=family in ("inverse-gamma", "conjugate"))
    if name == "slope":
        part, priors = "slope", Priors(slope=marginal if family == "normal" else Exponentiated(marginal))
    elif on_life:
        anchor = 0.0 if name == "scale" else float(distribution.family.ppf(float(name[1:])))
        part, priors = "life", Priors(None, marginal if distribution.logarithmic else Exponentiated(marginal), anchor)
    else:
        part, priors = "spread", Priors(spread=marginal if name == "sigma" else _negated(marginal))
    return part, replace(priors, in_words={part: _in_words(name, family, marginal)})


@ignore_float_errors
def _in_words(name: str, family: str, marginal: Marginal) -> str:
    """A prior's family, its moments and its central range, whichever of them it was stated by."""
    own = marginal if family == "normal" else Exponentiated(marginal)
    assert isinstance(own, Gaussian | Exponentiated)
    low, high = own.at_score(np.array([-RANGE_SCORE, RANGE_SCORE]))
    moments = f"mean {number(own.mean)} and sd {number(own.variance**0.5)}"
    return f"{name} is {family} with {moments} (95% between {number(low)} and {number(high)})"


def _split(text: str) -> tuple[str, str, dict[str, float]]:
    """The parameter, the family and the named numbers of a statement."""
    words = " ".join(text.lower().split())
    if len(words) > 200:
        raise InputError(f"it is too long. {FORM}")
    if plain := re.fullmatch(r"(\S+) between (\S+) and (\S+)", words):
        family = "normal" if plain[1] == "slope" else "lognormal"
        words = f"{plain[1]} ~ {family}(low={plain[2]}, high={plain[3]})"
    match = re.fullmatch(r"([\w.]+) ?~ ?([a-z_-]+) ?\((.*)\)", words)
    if not match:
        raise InputError(f"its form is not recognized. {FORM}")
    family = match[2].replace("_", "-")
    family = _OTHER_NAMES.get(family, family)
    if family not in FAMILIES:
        hint = "Give a range as 'shape between 1 and 3'." if family == "uniform" else suggest(family, FAMILIES)
        raise InputError(f"there is no family {family!r}. {hint[:-1]}")
    pairs = [item.rpartition("=") for item in match[3].split(",")]
    names = [_SYNONYMS.get(family, {}).get(key.strip(), key.strip()) for key, _, _ in pairs]
    try:
        numbers = [float(value) for _, _, value in pairs]
    except ValueError:
        raise InputError(f"each argument must be a name, '=' and a plain number. {FORM}") from None
    if not all(abs(each) < 1e100 for each in numbers) or (all(names) and len(set(names)) < len(names)):
        raise InputError("it needs two finite numbers, each named once")
    if len(numbers) == 2 and _is_ambiguous(match[1], family, names):
        raise InputError(_ask_what_they_mean(match[1], family, names, numbers))
    return match[1], family, dict(zip(names, numbers, strict=True))


def _is_ambiguous(name: str, family: str, names: list[str]) -> bool:
    """Books differ on a gamma's second number, and on whether a lognormal's two describe the logarithm."""
    if family == "gamma" and set(names) & {"b", "beta", "theta", "lambda"}:
        return not (name == "rate" and set(names) == {"a", "b"})  # which is failures and time
    return not all(names) or (family == "lognormal" and set(names) in ({"mu", "sd"}, {"mean", "sigma"}))


def _ask_what_they_mean(name: str, family: str, names: list[str], numbers: list[float]) -> str:
    is_reversed = names[0] in ("b", "beta", "theta", "lambda", "sd", "sigma", "rate", "scale")
    first, second = reversed(numbers) if is_reversed else numbers
    choices = (
        f"'{name} ~ {family}({one}={first:.15g}, {other}={second:.15g})' if {meaning}"
        for (one, other), meaning in _READINGS[family].items()
    )
    return f"its numbers could mean more than one thing. Write {', or '.join(choices)}"


def _marginal(family: str, values: dict[str, float], power: float, by_a_and_b: bool) -> Marginal:
    """The distribution of the parameter's logarithm; for the normal family, of the parameter."""
    positive = [value for key, value in values.items() if key == "sd" or (family != "normal" and key != "mu")]
    if any(value < 1e-100 for value in positive):
        raise InputError("its numbers must be positive")
    match values:
        case {"mean": mean, "sd": sd, **rest} if not rest:
            if family == "normal":
                return Gaussian(mean, sd)
            _check_width(sd / mean, WIDEST_PRIOR_CV)
            if family == "lognormal":
                variance = float(np.log1p((sd / mean) ** 2))
                return Gaussian(np.log(mean) - variance / 2, variance**0.5)
            return log_gamma_by_moments(mean, sd / mean, power)
        case {"low": low, "high": high, **rest} if not rest:
            if low >= high:
                raise InputError("low must be less than high")
            if family == "normal":
                return Gaussian((low + high) / 2, (high - low) / (2 * RANGE_SCORE))
            _check_width(high / low - 1, WIDEST_PRIOR_RANGE)
            if family == "lognormal":
                return Gaussian(np.log(low * high) / 2, np.log(high / low) / (2 * RANGE_SCORE))
            return log_gamma_by_range(low, high, RANGE_SCORE, power)
        case {"a": a, "b": b, **rest} if not rest and by_a_and_b:
            _check_width(a**-0.5, WIDEST_PRIOR_CV)
            return LogGamma(a, -power * np.log(b), power)
        case {"mu": mu, "sigma": sigma, **rest} if not rest and family == "lognormal":
            if abs(mu) > 200:
                raise InputError("mu is the mean of the logarithm, and is too large for one. Give mean and sd instead")
            _check_width(np.expm1(min(sigma, 20) ** 2) ** 0.5, WIDEST_PRIOR_CV)
            return Gaussian(mu, sigma)
        case {"shape": a, "rate": rate, **rest} if not rest and family == "gamma":
            return _marginal(family, {"a": a, "b": rate}, power, by_a_and_b=True)
        case {"shape": a, "scale": scale, **rest} if not rest and family == "gamma":
            return _marginal(family, {"a": a, "b": 1 / scale}, power, by_a_and_b=True)
    own = " or ".join(" and ".join(names) for names in _READINGS[family] if "sd" not in names)
    raise InputError(", or ".join(filter(None, ["give mean and sd, or low and high (a central 95% range)", own])))


def _check_width(relative: float, widest: float) -> None:
    if relative < NARROWEST_PRIOR:
        raise InputError("it is narrower than one part in a million. Widen it, or give the value as known")
    if relative > widest:
        raise InputError("it is too wide to compute with. Narrow it, or leave it out for a flat prior")


def _negated(marginal: Marginal) -> Marginal:
    """From the log of a parameter to that of its reciprocal: from the shape to sigma, or the rate to the scale."""
    if isinstance(marginal, LogGamma):
        return LogGamma(marginal.shape, -marginal.location, -marginal.power)
    assert isinstance(marginal, Gaussian)
    return Gaussian(-marginal.mean, marginal.sd)
