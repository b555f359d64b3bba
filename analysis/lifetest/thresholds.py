"""Every threshold of judgement, each with its reason. Limits on the size of input stand with what they limit."""

# Checks of a fit

ALARM = 0.01
"""A check warns below this p-value. Several are run on each fit, so 5% would cry wolf too often."""

# Priors

NARROWEST_PRIOR = 1e-6
"""A prior with less relative width than this is a known value, and would be lost to rounding in an integral."""
WIDEST_PRIOR_CV = 100.0
"""Past this coefficient of variation a gamma prior has most of its mass below the smallest floating-point number."""
WIDEST_PRIOR_RANGE = 1e15
"""A range whose ends differ by a greater factor says no more than a flat prior."""

# Maximum likelihood

ROUNDING = 1e-12
"""A relative difference this small, after a few thousand operations, may be rounding alone."""
ASCENT_STEP = 1e-8
"""Newton's ascent ends with a step of this relative size, which leaves an error of about its square."""
SHAPE_STEP = 1e-9
"""The Weibull shortcut ends before a relative step in the shape this small: past any digit that is shown."""
MAX_SHAPE_STEPS = 50
"""The shortcut needs under ten steps. A test that is still moving after these goes to the general ascent."""
MAX_NEWTON_STEPS = 200
"""Newton's method needs under ten steps. The rest are for halving, where it starts badly."""
ON_A_LINE = 1e-8
"""Times that miss a line in the stress by this share of their range lie on it, as far as the search can tell."""
TURNBULL_GROWTH = 1e-7
"""Turnbull's estimate has converged when no mass grows by this share in a round: far finer than a plot shows."""

# Sampling

WALKERS = 64
"""Far more than three parameters need, because the walkers' scatter gives each result its standard error."""
BURN_IN = 300
"""Steps that are thrown away: about ten autocorrelation times, from a start already among the highest points."""
CHAIN_LENGTH = 50
"""A chain must be this many autocorrelation times long for that time to be estimated (emcee's own rule)."""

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
FINEST_TABLE = 3
"""The last level of nodes that a batch tries for mu or the slope, whose density at a fixed sigma is smooth."""
NEGLIGIBLE = 1e-14
"""A node with less of the posterior than this cannot change a sum."""
STRESS_BANDS = 30
"""Each stress level costs a posterior a little at every node, so more levels than this are taken in bands."""
