"""Maximum likelihood for a batch of data sets."""

from dataclasses import dataclass

import numpy as np

from lifetest.inference import weibull
from lifetest.inference.existence import exists
from lifetest.inference.likelihood import derivatives, plateau, unit_theta
from lifetest.inference.model import Model
from lifetest.model.batch import Batch
from lifetest.model.distributions import Parameters
from lifetest.model.families import SEV, Family
from lifetest.model.quantities import Quantity
from lifetest.numerics import Array, Index, Mask, ValueAndError, ignore_float_errors, solve, stack
from lifetest.thresholds import ASCENT_STEP, MAX_NEWTON_STEPS, OTHER_STARTS, PEAK_MARGIN, ROUNDING


@dataclass(frozen=True)
class Estimates:
    """One entry a test. NaN where no estimate exists or the search did not converge."""

    life: Parameters
    covariance: Array
    """The covariance of (mu, sigma) and any slope, from the observed information."""
    loglik: Array
    """On the scale of y."""

    def take(self, tests: Index) -> "Estimates":
        return Estimates(self.life.take(tests), self.covariance[..., tests], self.loglik[tests])

    def residuals(self, batch: Batch) -> Batch:
        """The data that were fitted, less the fitted line, in units of sigma."""
        mu, sigma, slope = self.life
        return batch.map(lambda rows: rows.map_y(lambda y: (y - (mu + slope * rows.stress)) / sigma))

    @ignore_float_errors
    def of(self, quantity: Quantity) -> ValueAndError:
        """A quantity at x = 0 and its standard error, on its working scale."""
        mu, sigma, _ = self.life
        by_mu, by_sigma = quantity.gradient(mu, sigma)
        (var_mu, cross), (_, var_sigma) = self.covariance[:2, :2]
        variance = by_mu**2 * var_mu + 2 * by_mu * by_sigma * cross + by_sigma**2 * var_sigma  # the delta method
        return quantity.value(mu, sigma), np.sqrt(variance)


@ignore_float_errors
def estimate(model: Model, batch: Batch) -> Estimates:
    """The maximum likelihood fit of each test. Weibull tests take a shortcut, and the rest Newton's ascent."""
    family, size = model.family, 2 + batch.accelerated
    found = exists(Model(model.distribution, model.sigma), batch)
    values, covariance = np.full((4, batch.tests), np.nan), np.full((size, size, batch.tests), np.nan)
    if family == SEV and batch.right_censored and not (batch.accelerated or batch.truncated) and found.any():
        values, covariance = weibull.estimate(batch, model.sigma, found)
        found &= np.isnan(values[0])
    if len(rest := np.flatnonzero(found)):
        values[:, rest], covariance[..., rest] = _estimate(model, batch.some(rest))
    if batch.truncated:
        false = values[3] <= plateau(family, batch, model.sigma) + PEAK_MARGIN
        values[:, false], covariance[..., false] = np.nan, np.nan
    return Estimates(Parameters(*values[:3]), covariance, values[3])


def guess(family: Family, batch: Batch) -> tuple[Array, Array, Array]:
    """A rough line on probability paper: a point (y, z) at the last time seen, and a sigma.

    Sigma puts the failures' mean at 0.4 of the fraction failed, about where an exponential's is, unless the
    first time would then be a thousand times too unlikely. It is only a start for the ascent.
    """
    failures = np.maximum(batch.failures, 0.5)
    first, last = batch.first_seen, batch.last_seen
    fraction = failures / (batch.units + 1)
    z = family.ppf(fraction)
    mean_before_last = (batch.failures * last - batch.failure_sum) / failures
    from_mean = mean_before_last / (z - family.ppf(0.4 * fraction))
    from_first = (last - first) / (z - family.ppf(1e-3 * fraction / failures))
    return last, z, np.where(last > first, np.maximum(from_mean, from_first), 1.0)


def _estimate(model: Model, batch: Batch) -> tuple[Array, Array]:
    """Maximize on y and x scaled to about 1, and carry the result and its covariance back to (mu, sigma, slope)."""
    family, free = model.family, model.free(batch.accelerated)
    centre, z, unit = guess(family, batch)
    if known := model.sigma:  # start at the known spread, with no observation so far out that it overflows
        unit = np.full(batch.tests, known)
        lowest = (batch.first_seen - centre) / unit + z
        z = z + np.where(family.logpdf(lowest) < np.minimum(-30, -(lowest**2)), -lowest, 0)
    standard = batch.standardized(centre, unit)
    x_centre, x_unit = 0.0, 1.0
    if batch.accelerated:
        x_centre, x_unit = batch.stresses.mean(), np.ptp(batch.stresses) or 1.0
        standard = standard.map(lambda rows: rows._replace(x=(rows.stress - x_centre) / x_unit))
    theta, value, curvature, converged = maximize(family, standard, unit_theta(batch, z), free)

    sigma = unit / theta[1]
    slope = -sigma * theta[2] / x_unit if batch.accelerated else 0.0
    mu = centre - sigma * theta[0] - slope * x_centre
    by_theta = [  # derivatives of mu, sigma and slope in each theta
        stack(-sigma, (centre - mu) / theta[1], sigma * x_centre / x_unit),
        stack(0, -sigma / theta[1], 0),
        stack(0, -slope / theta[1], -sigma / x_unit),
    ]
    jacobian = np.array(by_theta)[: len(theta), free]
    covariance = np.array([(jacobian * solve(curvature, row)).sum(axis=1) for row in jacobian])
    values = stack(mu, sigma, slope, value - batch.exact * np.log(unit))
    return np.where(converged, values, np.nan), np.where(converged, covariance, np.nan)


def maximize(family: Family, batch: Batch, start: Array, free: list[int]) -> tuple[Array, Array, Array, Mask]:
    """The highest point in the `free` entries of theta (see `derivatives`).

    Returns theta, the log-likelihood, its curvature in the free entries, and which tests converged.

    With late entry a peak may be a false one, so several starts are climbed. If the highest climb never ends, the
    test has not converged. Weibull data without intervals have one peak even so: they are concave in the log hazard.
    """
    if not batch.truncated or (family == SEV and batch.right_censored and 0 in free):
        return _ascend(family, batch, start, free)
    moves = sorted({(0.0, 1.0), *((shift * (0 in free), factor ** (1 in free)) for shift, factor in OTHER_STARTS)})
    starts = np.hstack([stack(start[0] + shift, *(start[1:] * factor)) for shift, factor in moves])
    tests = np.arange(batch.tests)
    theta, value, curvature, converged = _ascend(family, batch.take(np.tile(tests, len(moves))), starts, free)
    best = (value + PEAK_MARGIN * converged).reshape(len(moves), -1).argmax(axis=0) * batch.tests + tests
    return theta[:, best], value[best], curvature[..., best], converged[best]


def _ascend(family: Family, batch: Batch, start: Array, free: list[int]) -> tuple[Array, Array, Array, Mask]:
    """Damped Newton ascent.

    The step points uphill, so it rises if it is short enough. Each round tries one step
    for every live test: if it rose, the next is Newton's from there; if not, it is halved. The test of convergence
    is the size of the step, because where the maximum is at infinity the gain dies but the step does not.
    """
    theta, step = start.copy(), np.zeros_like(start)
    best = np.full(batch.tests, -np.inf)
    curvature = np.full((len(free), len(free), batch.tests), np.nan)
    converged = np.zeros(batch.tests, dtype=bool)
    live = np.arange(batch.tests)
    for _ in range(MAX_NEWTON_STEPS):
        before, tried = theta.take(live, 1), step.take(live, 1)
        trial = before + tried
        value, gradient, hessian = derivatives(family, batch, trial)
        hessian = hessian[free][:, free]
        newton, length = _newton_step(trial, gradient, hessian, free, concave=not batch.truncated)
        rose = np.isfinite(value) & (value >= best[live] - ROUNDING * (1 + np.abs(value)))
        done = rose & (length < ASCENT_STEP)
        theta[:, live] = np.where(rose, trial + newton * done, before)
        step[:, live] = np.where(rose, newton, tried / 2)
        best[live] = np.where(rose, value, best[live])
        curvature[..., live], converged[live] = hessian, done
        stuck = ~rose & ~(np.abs(tried).max(axis=0) > 1e-14)  # halved down to rounding
        going = np.flatnonzero(~done & ~stuck)
        if not len(going):
            break
        live, batch = live[going], batch.some(going)
    return theta, best, curvature, converged


def _newton_step(
    theta: Array, gradient: Array, curvature: Array, free: list[int], concave: bool
) -> tuple[Array, Array]:
    """The step to take, and the length of Newton's full step relative to theta (NaN without curvature)."""
    step, size = np.zeros_like(theta), 1 + np.abs(theta)
    if free:
        step[free] = solve(curvature, gradient[free])
    length = reach = (np.abs(step) / size).max(axis=0)
    if not concave and (saddle := np.isnan(length) & np.isfinite(curvature).all(axis=(0, 1))).any():
        # Newton's step, with every upward bend taken as a downward one.
        bends, axes = np.linalg.eigh(curvature[..., saddle].T)
        turned = np.einsum("tij,tj,tkj,kt->it", axes, 1 / np.abs(bends), axes, gradient[free][:, saddle])
        step[np.ix_(np.array(free), np.flatnonzero(saddle))] = turned
        reach = (np.abs(step) / size).max(axis=0)
    flat = np.isnan(reach)
    if flat.any():  # no curvature to go by: climb the gradient
        uphill = gradient[free] / np.abs(gradient[free]).max(axis=0) * size[free] / 2
        step[free] = np.where(flat, np.nan_to_num(uphill), step[free])
    too_long = np.fmax(1, reach / 3)  # the data are scaled to about 1, so a longer step leaves them far behind
    toward_zero = -1.25 * step[1] / theta[1]  # 1/sigma keeps a fifth of its value, and so stays positive
    return step / np.fmax(too_long, toward_zero), length
