"""Posterior draws with emcee: the sampler for accelerated models, and the independent check on the quadrature."""

from dataclasses import dataclass

import numpy as np

from lifetest import progress
from lifetest.errors import InputError, check_limit
from lifetest.inference.likelihood import loglik
from lifetest.inference.log_posterior import LogPosterior
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.inference.posterior import Density, Posterior, mixture_quantiles
from lifetest.model.batch import Batch
from lifetest.model.distributions import Distribution, Parameters
from lifetest.model.quantities import Quantity
from lifetest.numerics import Array, Simulated, ignore_float_errors, stack
from lifetest.text import counted
from lifetest.thresholds import BURN_IN, CHAIN_LENGTH, WALKERS

MAX_STEPS = 20_000
MAX_ROWS = 50_000
PREDICTIVE_DRAWS = 20_000
"""Neighbouring steps are much alike, so more would not move a prediction in the digits shown."""


@dataclass(frozen=True)
class Chain(Posterior):
    route = "emcee"

    distribution: Distribution
    life: Parameters
    """Draws (steps, walkers), after burn-in."""
    autocorrelation: float
    acceptance: float

    @property
    def steps(self) -> int:
        return len(self.life.mu)

    @property
    def effective_size(self) -> float:
        return float(self.life.mu.size / self.autocorrelation)

    def quantiles(self, quantity: Quantity, p: Array) -> Array:
        return np.quantile(quantity.value(self.life.mu, self.life.sigma), p, method="inverted_cdf")

    def errors(self, quantity: Quantity, p: Array) -> Array:
        values = quantity.natural(quantity.value(self.life.mu, self.life.sigma))
        return np.array([self.quantile(values, each).se for each in p])

    def predictive_quantiles(self, p: Array) -> Array:
        life = Parameters(*self._draws[:, :: 1 + self.life.mu.size // PREDICTIVE_DRAWS])
        return mixture_quantiles(self.distribution, life, np.full(len(life.mu), 1 / len(life.mu)), p)

    def sample(self, count: int, rng: np.random.Generator) -> Parameters:
        return Parameters(*rng.choice(self._draws, count, replace=count > self.life.mu.size, axis=1))

    def density(self, quantity: Quantity) -> Density:
        return kernel_density(quantity.value(self.life.mu, self.life.sigma))

    @property
    def _draws(self) -> Array:
        return stack(*self.life).reshape(3, -1)

    @ignore_float_errors
    def quantile(self, values: Array, p: float) -> Simulated:
        """A quantile of some values (steps, walkers). The walkers' own shares below it give its error."""
        point = np.quantile(values, p, method="inverted_cdf")
        error = Simulated.mean((values <= point).mean(axis=0)).se
        low, high = np.quantile(values, np.clip([p - error, p + error], 0, 1), method="inverted_cdf")
        return Simulated(float(point), float(high - low) / 2)


def kernel_density(draws: Array) -> Density:
    """A histogram without its outermost draws, smoothed by a normal kernel about three bins wide."""
    counts, edges = np.histogram(draws, bins=120, range=tuple(np.quantile(draws, [0.001, 0.999])))
    return (edges[1:] + edges[:-1]) / 2, np.convolve(counts, np.exp(-0.5 * np.linspace(-3, 3, 21) ** 2), "same")


@ignore_float_errors
def sample(model: Model, batch: Batch, seed: int, steps: int | None = None, metropolis: bool = False) -> Chain:
    """Sample one data set's posterior in (mu, log sigma, slope). Without `steps`, runs until the chain is long enough.

    `metropolis` makes each walker a random-walk Metropolis chain, in place of differential evolution.
    """
    check_limit(
        "distinct rows for sampling",
        batch.size,
        MAX_ROWS,
        "Round the times, or use maximum likelihood, which so much data make nearly the same",
    )
    if steps is not None and steps < CHAIN_LENGTH:
        raise InputError(
            f"A chain of {counted(steps, 'step')} is too short to be trusted. Raise --steps or leave it out."
        )
    import emcee  # slow to import

    free = model.free(batch.accelerated)
    priors = model.stated

    def life(points: Array) -> Parameters:
        value = dict(zip(free, np.moveaxis(points, -1, 0), strict=True))
        return Parameters(value[0], model.sigma or np.exp(value[1]), value.get(2, 0.0))

    def log_posterior(points: Array) -> Array:
        mu, sigma, slope = at = life(points)
        log = loglik(model.family, batch, at)
        for prior, value in (
            (priors.life, mu + priors.anchor * sigma),
            (priors.spread, np.log(sigma)),
            (priors.slope, slope),
        ):
            if prior:
                log += prior.logpdf(value)
        return np.where(np.isnan(log), -np.inf, log)

    rng = np.random.default_rng(seed)
    centre, covariance = _start(model, batch)
    cloud = rng.multivariate_normal(centre[free], covariance[np.ix_(free, free)], 50 * WALKERS, method="cholesky")
    heights = np.concatenate([log_posterior(part) for part in np.split(cloud, 50)])
    start = cloud[np.argsort(-heights)[: 4 * WALKERS : 4]]  # among the highest points, but not bunched

    def run(moves: object, state: Array, count: int) -> emcee.EnsembleSampler:
        sampler = emcee.EnsembleSampler(WALKERS, len(free), log_posterior, moves=moves, vectorize=True)
        sampler.random_state = np.random.RandomState(rng.integers(2**32)).get_state()
        sampler.run_mcmc(state, count, skip_initial_state_check=True)
        return sampler

    burn_in = run(emcee.moves.StretchMove(), start, BURN_IN).get_chain(discard=2 * BURN_IN // 3)
    scatter = np.atleast_2d(np.cov(burn_in.reshape(-1, len(free)).T))
    # A diagonal proposal, because with a full matrix emcee gives every walker the same step.
    move = emcee.moves.GaussianMove(2 * np.diag(scatter)) if metropolis else emcee.moves.DEMove()
    sampler = run(move, burn_in[-1], steps or 1000)
    while True:
        time = float(np.max(sampler.get_autocorr_time(tol=0)))  # NaN if a walker has not moved
        if sampler.iteration >= CHAIN_LENGTH * max(time, 1):
            return Chain(model.distribution, life(sampler.get_chain()), time, float(sampler.acceptance_fraction.mean()))
        if steps or sampler.iteration >= MAX_STEPS:
            remedy = "Raise --steps or leave it out" if steps else "Give narrower priors, or more steps (--steps)"
            fault = f"is shorter than {CHAIN_LENGTH} times its autocorrelation time of {time:.0f}"
            fault = fault if time >= 1 else "has hardly moved"
            raise InputError(f"The chain of {sampler.iteration:,} steps {fault}, so it cannot be trusted. {remedy}.")
        progress.report(f"sampling the posterior: {sampler.iteration:,} steps")
        sampler.run_mcmc(None, min(sampler.iteration, MAX_STEPS - sampler.iteration), skip_initial_state_check=True)


def _start(model: Model, batch: Batch) -> tuple[Array, Array]:
    """A cloud of (mu, log sigma, slope) that the posterior overlaps: about the estimate, or else a rough fit."""
    fitted = estimate(model, batch)
    covariance = np.eye(3)
    if np.isfinite(fitted.loglik[0]):
        mu, sigma, slope = (each[0] for each in fitted.life)
        size = len(fitted.covariance)
        covariance[:size, :size] = fitted.covariance[..., 0]
        scale = np.array([1, 1 / sigma, 1])
        return np.array([mu, np.log(sigma), slope]), 4 * covariance * np.outer(scale, scale)  # twice as wide
    posterior = LogPosterior(model, batch)
    log_sigma, log_sigma_sd = posterior.spread_peak
    slices = posterior.at(log_sigma[None], np.arange(1))
    sigma, (shift, shift_sd), line = slices.sigma[0], slices.shift_peak(), slices.line
    covariance[0, 0], covariance[1, 1] = (sigma * shift_sd[0]) ** 2, min(log_sigma_sd[0], 2) ** 2
    centre = np.array([posterior.origin[0] + sigma * shift[0], log_sigma[0], 0])
    if batch.accelerated:
        centre[2], covariance[2, 2] = sigma * line.tilt[0], sigma**2 / line.leverage[0]
        covariance[0, 2] = covariance[2, 0] = -line.x[0] * covariance[2, 2]
    return centre, covariance
