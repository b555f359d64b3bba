"""Hong, King, Zhang and Meeker (2014): the insulation example of section 4, and the extensions of section 5."""

from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from lifetest.answers.plan import plan as plan_a_test
from lifetest.inference.sampling import sample
from lifetest.model.information import fisher_information
from lifetest.model.marginals import Exponentiated, Gaussian, LogGamma
from lifetest.model.priors import Priors
from lifetest.model.stopping import Censoring
from lifetest.numerics import Simulated, bisect
from lifetest.planning import approximation, sample_size
from lifetest.planning.beliefs import Independent
from lifetest.planning.problem import MAX_UNITS, Plan, Problem
from lifetest.planning.simulation import Settings, analyse, draw
from lifetest.sources.hong_criterion import FAMILIES, HongCriterion
from lifetest.sources.study import result, simulated


@dataclass(frozen=True, kw_only=True)
class Hong(HongCriterion):
    @result
    def insulation(self) -> dict[str, Any]:
        """Section 4.1 and Figure 6."""
        problem, sigma = self.problem(self.priors), Exponentiated(self.priors.spread or Gaussian(0)).mean
        point = self.problem(None, Priors(Gaussian(np.log(sigma))))

        def root(of: Problem) -> float:
            return float(
                np.exp(
                    bisect(
                        lambda log: self.precision - approximation.precision(of, self.plan(float(np.exp(log)))),
                        0,
                        16,
                        45,
                    )
                )
            )

        nearest, f = (
            round(root(problem)),
            fisher_information(self.life.family, self.life.family.ppf(self.stop_fraction)),
        )
        sizes = np.unique(np.geomspace(nearest / 3, nearest * 3, 30).round().astype(int)).tolist()
        plans = {
            "smaller": nearest - round(1 / self.stop_fraction),
            "nearest": nearest,
            "least": self.least(problem),
        }
        return {
            "information": {"f11": f[0, 0], "f12": f[0, 1], "f22": f[1, 1]},
            "variance_factor": self.variance_factor(0, self.stop_fraction, np.array([self.quantile]))[0],
            "root": root(problem),
            "classical_root": root(point),
            "plans": {
                k: {"units": n, "factor": approximation.precision(problem, self.plan(n))} for k, n in plans.items()
            },
            "figure_6": {
                "units": sizes,
                "prior": [self._formula(problem, self.plan(n)) for n in sizes],
                "classical": [approximation.precision(point, self.plan(n)) for n in sizes],
            },
        }

    @result
    def simulation(self) -> dict[str, Any]:
        """Section 4.2, with exact posteriors."""
        found = {}
        for name, each in self.insulation["plans"].items():
            plan = self.plan(each["units"])
            tests = self.simulate(self.problem(self.priors), plan)
            value, se = tests.precision
            found[name] = {
                "failures": plan.rule.last_failure(plan.units),
                "factor": simulated(tests.precision, self.tests),
                "share_below": simulated(Simulated(1 - value / self.precision, se / self.precision), self.tests),
                "met": tests.share_reaching(self.precision),
            }
        return found

    @result
    def explanations(self) -> dict[str, Simulated]:
        """The simulation of the `nearest` plan under slips that might have been made."""
        plan, spread = self.plan(self.insulation["plans"]["nearest"]["units"]), self.priors.spread
        assert spread is not None
        if isinstance(spread, LogGamma):  # dividing the density by sigma
            tilted: Any = replace(spread, shape=spread.shape - spread.power)
        else:
            tilted = Gaussian(spread.bulk[0] - spread.variance, spread.bulk[1])
        more = Plan(Censoring(failures=min(plan.units, (plan.rule.last_failure(plan.units) or 0) + 1)), plan.units)
        fixed = Priors(Gaussian(np.log(Exponentiated(spread).mean)))
        return {
            "no Jacobian for log σ": self.simulate(self.problem(Priors(tilted), self.priors), plan).precision,
            "true σ fixed at its prior mean": self.simulate(self.problem(self.priors, fixed), plan).precision,
            "one failure more": self.simulate(self.problem(self.priors), more).precision,
        }

    @result
    def metropolis(self) -> list[dict[str, Any]]:
        """The posterior standard deviation of log t_p in six simulated tests, by quadrature and by emcee."""
        problem = self.problem(self.priors)
        _, batch, _ = draw(problem, self.plan(self.insulation["plans"]["nearest"]["units"]), 6, self.seed)
        rows = []
        for test, exact in enumerate(analyse(problem, batch)[1]):
            chain = sample(problem.model, batch.take(np.array([test])), self.seed + test, metropolis=True)
            values = problem.quantity.value(chain.life.mu, chain.life.sigma)
            variance, se = Simulated.mean(((values - values.mean()) ** 2).mean(axis=0))
            sampled = Simulated(variance**0.5, se / (2 * variance**0.5))
            rows.append({"quadrature": exact, "emcee": sampled, "effective_size": chain.effective_size})
        return rows

    @result
    def prior_shapes(self) -> dict[str, Any]:
        """Section 5.2: the units needed under each family of prior, with the same mean and three widths."""
        sigma = Exponentiated(self.priors.spread or Gaussian(0))
        widths = sorted({sigma.variance**0.5, sigma.mean / 4, sigma.mean / 2})
        return {f"{sd:.3g}": {f: self.least(self.by_moments(sigma.mean, sd, f)) for f in FAMILIES} for sd in widths}

    @result
    def extensions(self) -> dict[str, Any]:
        """Sections 5.1 and 5.3. The stop time is that by which a typical product has lost the stop fraction."""
        joint = Priors.parse([self.prior, self.life_prior], self.life)
        time = float(f"{self.life.quantile(self.stop_fraction, Independent(joint).typical):.3g}")
        rows, rules = [], {"II": {"stop_fraction": self.stop_fraction}, "I": {"stop_time": time}}
        for (name, stop), analysed in product(rules.items(), ([self.prior], [self.prior, self.life_prior])):
            stated: dict[str, Any] = {
                key: getattr(self, key) for key in ("distribution", "quantile", "precision", "level", "seed")
            }
            stated.update(stop)
            answer = plan_a_test(**stated, prior=analysed, planning_prior=self.life_prior, tests=2000)
            row = {"type": name, "joint": len(analysed) > 1, "units": answer.units, "average": answer.average}
            rows.append(row | {"formula": answer.precision, "simulated": answer._work.simulation.precision})
        return {"stop_time": time, "plans": rows}

    @result
    def failures_apart(self) -> int:
        """The failures of the least plan by simulation, less those of the `nearest` plan by formula."""
        ladder, settings = (
            sample_size.units_ladder(self.plan(1).rule, MAX_UNITS),
            Settings(min(self.tests, 2000), self.seed),
        )
        rule, units = sample_size.by_simulation(self.problem(self.priors), ladder, settings).plan
        return (rule.last_failure(units) or 0) - self.simulation["nearest"]["failures"]
