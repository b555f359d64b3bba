"""A fit as a result, which answers further questions without being fitted again."""

import reprlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from lifetest.answers.fit.rows import FIELDS, Candidate, Contrast, Dominance, Part, Removal
from lifetest.answers.result import Result
from lifetest.errors import InputError, check_known
from lifetest.inference.estimation import Estimation
from lifetest.inference.parts import Parts
from lifetest.model.priors import Priors
from lifetest.model.quantities import FailingBy, Quantile, Quantity
from lifetest.numerics import ValueAndError
from lifetest.parameters import FRACTION, NON_NEGATIVE, Kind, whole

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame
    from scipy.stats.distributions import rv_frozen

DRAWS = whole(1, 10_000_000)
COLUMNS = ["estimate", "lower", "upper", "estimate_se", "lower_se", "upper_se"]


@dataclass(frozen=True, kw_only=True, repr=False)
class FitResult(Result):
    """An analysis of life data, under  y = mu + slope x + sigma Z  with y log time (or time itself).

    Examples
    --------
    >>> import lifetest
    >>> fitted = lifetest.fit([10, 20, 60], distribution="exponential")
    >>> round(fitted.scale), fitted.lower < fitted.estimate < fitted.upper
    (30, True)
    """

    units: int | None
    """Units in the data; None if only totals were given."""
    failures: int
    """Units known to have failed, whether or not the time is exact."""
    reading: tuple[str, ...]
    """Which column served as what."""
    distribution: str
    """The distribution fitted."""
    method: str = ""
    """How the estimate and the interval were found."""
    level: float
    """The level of the interval."""
    estimate: float | None = None
    """The quantity of interest: by maximum likelihood, or with a prior the posterior median. With `mode` it is
    the series system's, and with `by` there is none. With either, the parameters are only in `groups` or `modes`."""
    lower: float | None = None
    """The lower end of the quantity's interval; None for an upper bound alone."""
    upper: float | None = None
    """The upper end of the quantity's interval. An end that the data do not bound is infinite (null in JSON)."""
    calibrated_lower: float | None = None
    """With few failures and no choice of interval, the lower end of the calibrated one."""
    calibrated_upper: float | None = None
    """The upper end of that calibrated interval."""
    shape: float | None = None
    """1/sigma, for a distribution of log time: by maximum likelihood, with or without a prior."""
    shape_lower: float | None = None
    """The lower end of the shape's two-sided interval, by the fit's method; None if it is known."""
    shape_upper: float | None = None
    """The upper end of the shape's interval."""
    scale: float | None = None
    """exp(mu), for a distribution of log time; with a stress, at the use stress."""
    scale_lower: float | None = None
    """The lower end of the scale's two-sided interval, by the fit's method."""
    scale_upper: float | None = None
    """The upper end of the scale's interval."""
    mu: float | None = None
    """The maximum likelihood location, with or without a prior; with a stress, the intercept at x = 0."""
    sigma: float | None = None
    """The maximum likelihood spread, or the known one."""
    slope: float | None = None
    """The maximum likelihood slope in x."""
    se_mu: float | None = None
    """The standard error of mu, from the observed information."""
    se_sigma: float | None = None
    """The standard error of sigma; None if it is known."""
    se_slope: float | None = None
    """The standard error of the slope."""
    loglik: float | None = None
    """The maximum log-likelihood, on the time scale."""
    p_same_shape: float | None = None
    """The p-value of the test that every stress, or with `by` every group, has the same shape."""
    estimate_se: float | None = None
    """The simulation error of the estimate, when it comes from random draws; likewise `lower_se` and `upper_se`."""
    lower_se: float | None = None
    upper_se: float | None = None
    posterior_shape: float | None = None
    """With a prior, the posterior median of the shape."""
    posterior_scale: float | None = None
    """With a prior, the posterior median of the scale."""
    posterior_mean: float | None = None
    """The posterior mean of a quantile or of the mean life, where the posterior has a closed form."""
    predictive_lower: float | None = None
    """With a prior, the lower end of the predictive interval for the life of a new unit."""
    predictive_upper: float | None = None
    """The upper end of the predictive interval."""
    effective_sample_size: float | None = None
    """The effective sample size of the chain, when emcee was run."""
    comparison: tuple[Candidate, ...] = ()
    """With `compare`, best first: distribution, loglik, aic, estimate, lower, upper, problem."""
    groups: tuple[Part, ...] = ()
    """With `by`, in the order of the data: name, units, failures, shape, scale, estimate, lower, upper, the ends of
    shape and scale, mu, sigma, problem. With a prior they are posterior medians, and with a stress, in use."""
    p_same: float | None = None
    """The p-value of the likelihood-ratio test of one distribution for all groups, from chi-square."""
    p_same_corrected: float | None = None
    """The p-value of that test with Bartlett's correction for few failures. The summary goes by it."""
    contrast: Contrast | None = None
    """With two groups, the second against the first: kind (ratio; odds ratio for a probability; difference on the
    time scale), of, to, estimate, lower, upper."""
    modes: tuple[Part, ...] = ()
    """With `mode`, each as if it were the only one, with the entries of `groups`."""
    without: tuple[Removal, ...] = ()
    """The system's quantity without each of the six worst modes: name, estimate, lower, upper."""
    dominant: tuple[Dominance, ...] = ()
    """The mode with the highest fitted hazard, between the system's B1 and B99 lives: name, start, end."""
    analysis: Estimation = field(compare=False)
    """The engine's view of the fit: its data, model and posterior. With `by` or `mode`, of all rows pooled."""
    _parts: Parts | None = field(default=None, compare=False)
    _fit_alone: Callable[[Estimation], "FitResult"] | None = field(default=None, compare=False)
    """Makes the whole fit of one of the parts, with its words and its warnings."""

    @property
    def _work(self) -> Estimation:
        """The first release's notebooks know `analysis` by this name."""
        return self.analysis

    @property
    def parts(self) -> Parts:
        """With `by` or `mode`, the engine's view of the groups or modes."""
        if self._parts is None:
            raise InputError("This fit has no groups or modes. Fit with `by` or `mode`.")
        return self._parts

    def part(self, name: object) -> "FitResult":
        """The whole fit of one group or mode, with its own `life` and `draws`.

        Parameters
        ----------
        name : str
            The group or mode, as the data name it. The fit must have been made with `by` or `mode`.

        Examples
        --------
        >>> import lifetest
        >>> lots = lifetest.LifeData.from_times([1, 3, 10, 30]).grouped(["a", "a", "b", "b"])
        >>> round(lifetest.fit(lots, distribution="exponential").part("b").scale)
        20
        """
        label, names = str(name), self.parts.labels.names
        check_known("group or mode", label, names)
        assert self._fit_alone
        return self._fit_alone(self.parts.alone(names.index(label)))

    def quantiles(self, p: ArrayLike) -> "DataFrame":
        """The life by which a fraction of the units fail, with its interval by the fit's own method.

        Parameters
        ----------
        p : array_like
            One or more fractions, between 0 and 1.

        Returns
        -------
        pandas.DataFrame
            `estimate`, `lower` and `upper` for each fraction: with `by` of each group, and with `mode` of the system.

        Examples
        --------
        >>> import lifetest
        >>> lifetest.fit([10, 20, 60], distribution="exponential").quantiles(0.5).estimate.round(1).tolist()
        [20.8]
        """
        return self._frame("p", Quantile, _checked("--quantile", FRACTION, p))

    def failing_by(self, t: ArrayLike) -> "DataFrame":
        """The probability of failing by a time, with its interval by the fit's own method.

        Parameters
        ----------
        t : array_like
            One or more times.

        Returns
        -------
        pandas.DataFrame
            `estimate`, `lower` and `upper` for each time: with `by` of each group, and with `mode` of the system.

        Examples
        --------
        >>> import lifetest
        >>> lifetest.fit([10, 20, 60], distribution="exponential").failing_by(30).estimate.round(3).tolist()
        [0.632]
        """
        return self._frame("time", FailingBy, _checked("--failing-by", NON_NEGATIVE, t))

    def _frame(self, name: str, kind: type[Quantile | FailingBy], values: Sequence[float]) -> "DataFrame":
        import pandas as pd

        quantities = [kind(self.analysis.distribution, each) for each in values]
        index: pd.Index[float] = pd.Index(values, name=name)
        if self.groups:
            index = pd.MultiIndex.from_product([self.parts.labels.names, index], names=["group", name])
            ends = np.reshape([self.parts.intervals(each) for each in quantities], (-1, 3, len(self.groups)))
            return pd.DataFrame(ends.transpose(2, 0, 1).reshape(-1, 3), index, FIELDS[:3])[COLUMNS[:3]]
        rows = np.reshape([interval_of(self, each) for each in quantities], (-1, 6))
        return pd.DataFrame(rows, index, FIELDS)[COLUMNS[:3] if self.estimate_se is None else COLUMNS]

    @property
    def life(self) -> "rv_frozen":
        """The fitted distribution, frozen, from scipy.stats; with a stress, at the use stress.

        With a prior it has the posterior median of sigma, and that of the quantity of interest.
        """
        analysis = _placed(self._single("life"))
        if analysis.bound_only:
            raise InputError("Nothing failed, so no distribution was fitted. Use `quantiles` for lower bounds.")
        mu, sigma, _ = analysis.life
        return analysis.distribution.frozen(mu.item(), sigma.item())

    def draws(self, n: int, seed: int | None = None) -> "DataFrame":
        """Draws from the posterior, which is under flat priors if the fit had none.

        Parameters
        ----------
        n : int
            The number of draws.
        seed : int, optional
            The seed of the random numbers, if not the fit's.

        Returns
        -------
        pandas.DataFrame
            `mu` and `sigma`. With a stress, `mu` is the intercept at x = 0, and there are also `slope` and `mu_at_use`.

        Examples
        --------
        >>> import lifetest
        >>> lifetest.fit([10, 20, 60]).draws(1000).shape
        (1000, 2)
        """
        import pandas as pd

        (count,) = _checked("n", DRAWS, [n])
        (start,) = _checked("--seed", whole(0, 2**32 - 1), [self.analysis.seed if seed is None else seed])
        analysis = self._bayesian
        mu, sigma, slope = analysis.posterior.sample(int(count), np.random.default_rng([int(start), analysis.stream]))
        if not analysis.relation:
            return pd.DataFrame({"mu": mu, "sigma": sigma})
        at_use = {"mu_at_use": mu} if analysis.placed else {}
        return pd.DataFrame({"mu": mu - slope * analysis.origin, "sigma": sigma, "slope": slope, **at_use})

    @cached_property
    def _bayesian(self) -> Estimation:
        analysis = self._single("draws(n)")
        if analysis.model.bayesian:
            return analysis
        return replace(analysis, data=analysis.data.merged(), model=replace(analysis.model, priors=Priors()))

    def _single(self, wanted: str) -> Estimation:
        """The analysis, for what is `wanted` only of one distribution."""
        if rows := self.groups or self.modes:
            kind, example = "group" if self.groups else "mode", f".part({rows[0].name!r}).{wanted}"
            raise InputError(f"Each {kind} has a distribution of its own. Ask for one, as in {example}.")
        return self.analysis

    def _draw(self, ax: "Axes") -> "Axes":
        from lifetest.plots.fits import parts_plot, probability_plot

        if self._parts:
            return parts_plot(self._parts, self.time_unit, ax)

        return probability_plot(self.analysis, unit=self.time_unit, ax=ax)


def _placed(analysis: Estimation) -> Estimation:
    if not analysis.placed:
        raise InputError("Life depends on the stress, and this fit has no use stress. Fit with `use_stress`.")
    return analysis


def interval_of(result: FitResult, quantity: Quantity) -> ValueAndError:
    """Any quantity's interval and its simulation errors, by the fit's own method. With modes it is the system's."""
    if result.modes:
        return result.parts.system(quantity)
    return _placed(result.analysis).interval(quantity), result.analysis.errors(quantity)


def _checked(name: str, kind: Kind[float], values: ArrayLike) -> tuple[float, ...]:
    try:
        return kind.each(np.ravel(np.asarray(values, dtype=object)).tolist())
    except (ValueError, TypeError, OverflowError):
        raise InputError(f"{name} cannot be {reprlib.repr(values)}. Give {kind.description}.") from None
