"""What a plan delivers when the planner is wrong."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from lifetest.model.distributions import DISTRIBUTIONS, Nodes, Parameters
from lifetest.model.stopping import Censoring
from lifetest.planning.beliefs import TAIL, Belief
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import MATCHED

SPREAD_ERROR, LIFE_ERROR = 1.5, 2.0


@dataclass(frozen=True)
class Mistaken(Belief):
    """A belief whose every line is turned about one standardized point, and then shifted."""

    belief: Belief
    pivot: float
    stretch: float = 1.0
    shift: float = 0.0

    def nodes(self, tail: float = TAIL) -> Nodes:
        life, weight = self.belief.nodes(tail)
        return self._moved(life), weight

    def draw(self, count: int, rng: np.random.Generator) -> Parameters:
        return self._moved(self.belief.draw(count, rng))

    @property
    def typical(self) -> Parameters:
        return self._moved(self.belief.typical)

    def _moved(self, life: Parameters) -> Parameters:
        mu = life.mu + self.shift + self.pivot * life.sigma * (1 - self.stretch)
        return Parameters(mu, life.sigma * self.stretch, life.slope)


def scenarios(problem: Problem, plan: Plan) -> Iterator[tuple[str, Problem]]:
    """The problem as planned, and with one thing about the truth changed at a time. The analysis is unchanged."""
    assumed, priors = problem.distribution, problem.model.priors
    pivot = float(assumed.family.ppf(MATCHED[0]))

    def mistaken(**error: float) -> Problem:
        return replace(problem, belief=Mistaken(problem.belief, pivot, **error))

    yield "as planned", problem
    if plan.rule.stop_time or (priors and priors.life) or problem.competing:
        shift = float(np.log(LIFE_ERROR) if assumed.logarithmic else problem.belief.typical.sigma)
        words = f"{LIFE_ERROR:g} times" if assumed.logarithmic else "one sigma"
        yield f"life {words} longer", mistaken(shift=shift)
        yield f"life {words} shorter", mistaken(shift=-shift)
        if problem.competing:
            yield f"competing lives {words} longer", replace(problem, competing=problem.competing.shifted(shift))
            yield f"competing lives {words} shorter", replace(problem, competing=problem.competing.shifted(-shift))
    if isinstance(plan.rule, Censoring) and plan.rule.replacement:  # which is simulated for exponential life only
        return
    yield f"sigma {SPREAD_ERROR:g} times larger", mistaken(stretch=SPREAD_ERROR)
    yield f"sigma {SPREAD_ERROR:g} times smaller", mistaken(stretch=1 / SPREAD_ERROR)
    for other in DISTRIBUTIONS.values():
        if other.logarithmic == assumed.logarithmic and other.family != assumed.family and not other.sigma:
            yield f"life is {other.title}", replace(problem, truth=other)
