"""Every threshold of judgement, each with its reason. Limits on the size of input stand with what they limit."""

# Checks of a fit

ALARM = 0.01
"""A check warns below this p-value. Several are run on each fit, so 5% would cry wolf too often."""

# Quadrature

QUADRATURE_TOLERANCE = 1.6e-5
"""The estimated relative error at which an integral is accepted: far below the error of any simulation."""
QUADRATURE_FAILURE = 1e-2
"""An integral that is this uncertain on the finest nodes has no answer. Its moments are usually infinite."""
MAX_CLIMBS = 60
"""Rounds of the search for a peak. Strides double, so this reaches as far as floating point can tell."""
LOG_SIGMA_REACH = 25.0
"""How far from its first guess log sigma is followed. Even two failures leave only exp(-25) beyond."""
GRID_TOLERANCE = 1e-5
"""A data set's grid has settled when finer nodes move no bound's probability by this much: past the digits shown."""
GRID_FAILURE = 1e-3
"""A posterior whose bounds still move by this much probability on the finest nodes is refused."""
NEARLY_NORMAL_FAILURES = 5000
"""With this many failures a posterior is so nearly normal that the coarsest grid is exact enough."""
TAIL_TOLERANCE = 1e-4
"""The estimated error accepted in the probability beyond a bound of a batch; under 2.5%, less in proportion."""
TAIL_FAILURE = 1e-2
"""A bound whose probability is this uncertain on the finest nodes is no result."""
QUANTILE_STEP = 1e-4
"""Newton's method takes its last step from this error in the log odds, and leaves about its square."""
QUANTILE_REACH = 30.0
"""A quantile more than sinh(30), or 5e12, widths from the bulk counts as infinite."""
MAX_NEWTON_STEPS = 200
"""Newton's method needs under ten steps. The rest are for halving, where it starts badly."""
