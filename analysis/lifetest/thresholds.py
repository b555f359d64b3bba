"""The thresholds by which fits and plans are judged, each with its reason. A limit stands with what it limits."""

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
TURNBULL_STEP = 1e-7
"""Turnbull's estimate has converged when no hazard moves by this much in a round: far finer than a plot shows."""

# Delayed entry

OTHER_STARTS = ((0.0, 0.2), (0.0, 5.0), (3.0, 1.0), (3.0, 0.3), (-2.0, 2.0))
"""Where else the ascent starts, as a shift in z and a factor on 1/sigma: wide, narrow, in the right tail and early."""
SIGMAS_IN_RANGE = 257
"""A bound over a range of shapes is the worst at so many. It is smooth, so what lies between them changes no digit."""
PEAK_MARGIN = 1e-6
"""A peak must stand this far above the log-likelihood's plateau, on which rounding alone can end an ascent."""
THIN_RISK_SET = 3
"""With fewer units under observation, one failure would move every later point of a plot by half or more."""
UNSEEN_SHARE = 0.1
"""An answer is partly an extrapolation if this share of the failures that it counts come before observation began."""

# Sampling

WALKERS = 64
"""Far more than three parameters need, because the walkers' scatter gives each result its standard error."""
BURN_IN = 300
"""Steps that are thrown away: about ten autocorrelation times, from a start already among the highest points."""
CHAIN_LENGTH = 50
"""A chain must be this many autocorrelation times long for that time to be estimated (emcee's own rule)."""

# Confidence bounds

BOUND_STEP = 2e-4
"""Newton's last step toward a likelihood-ratio bound, in standard errors. What is left is about its square."""
MAX_BOUND_STEPS = 20
"""A bound takes about four steps. One that takes this many is circling, or does not exist."""
BOUND_STAGES = 5
"""Where the likelihood is too far from quadratic for one leap, the cutoff is raised in so many stages."""
ROOT_STEP = 0.01
"""A last secant step of this size leaves an error in the modified signed root of about 0.001."""
MAX_ROOT_STEPS = 12
"""The secant method takes two or three steps. The rest are for halving the bracket."""
LEAST_ROOT = 0.1
"""The correction to the signed root is 0/0 at the estimate, so it is taken no nearer than this."""
ROOT_MOST_INWARD, ROOT_MOST_OUTWARD = 0.8, 2.0
"""How far the correction may move a cutoff. A larger one means that the expansion behind it has failed."""
IMAGINED_FAILURES = 0.1
"""Severini's correction needs more distinct observations than parameters. This much of a failure, from the fitted
distribution, makes up for a lone failure or tied ones. It enters the correction only, never the likelihood."""
SLOPE_ALLOWANCE = 0.6
"""A line in the stress can pass through two failures, and with few more the corrected root is not yet normal. Its
cutoff is raised by this share over (failures - 1)^2, which in simulations keeps each side's misses to about 4.5%."""
EXPANDED_FAILURES, EXPANDED_FAILURES_ACCELERATED = 100, 500
"""From so many failures the conditional interval comes from its expansion, which is about as accurate as the
quadrature and far quicker. An accelerated test needs more, as one of its stresses may have few."""
EXPANDED_FAILURES_SIMULATED = 30
"""A simulation takes the expansion sooner. It then moves the mean length by under 0.1%, less than its own error."""
MEAN_FAILURES = 8
"""The mean of a distribution of log time has no exact interval. With fewer failures than this (one more with a slope)
its conditional lower bound is too high in up to 7% of tests, so that tail is cut by a tenth for each one short."""

# Quadrature

QUADRATURE_TOLERANCE = 1.6e-5
"""The estimated relative error at which an integral is accepted: far below the error of any simulation."""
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
TAIL_TOLERANCE_SIMULATED = 2e-3
"""The same for a simulated test. The estimate is a worst case, and the mean length moves by under 0.1%."""
TAIL_FAILURE = 1e-2
"""A bound or a moment that is this uncertain on the finest nodes is no result."""
QUANTILE_STEP = 1e-4
"""Newton's method takes its last step from this error in the log odds, and leaves about its square."""
QUANTILE_REACH = 30.0
"""A quantile more than sinh(30), or 5e12, widths from the bulk counts as infinite."""
FINEST_TABLE = 3
"""The last level of nodes that a batch tries for mu, whose density at a fixed sigma is smooth."""
NEGLIGIBLE = 1e-14
"""A node with less of the posterior than this cannot change a sum."""
STRESS_BANDS = 30
"""Each stress level costs a posterior a little at every node, so more levels than this are taken in bands."""

# Simulated plans

USABLE = 0.75
"""So many tests must give a result for their average to count. That of a lucky few says nothing of a plan."""
UNDERCOVERAGE = 0.10
"""An interval that covers this much less than its level is not one to size a test for."""
NOTICEABLE_UNDERCOVERAGE = 0.025
"""A plan warns of this much: at 95%, half as many misses again as were promised."""
OUTER_SHARE = 0.02
"""The share of simulated tests that count as a tail: enough, in a pilot run, to show how fast it falls."""
HEAVY_UPPER_TAIL = 0.25
"""Above this mean excess in its log, a precision has no fourth moment, so its mean has no usable standard error."""
HEAVY_LOWER_TAIL = 1.0
"""Above this, distances near zero sink a geometric mean. Ordinary scatter gives well under a half."""
CARRIED = 0.1
"""No sentence quotes a mean that the two tails move by this share of an interval's length."""
SKEWED = 0.25
"""Nor one that is this far from the median, on the same scale."""
LIKE_A_PERCENTAGE = 5
"""A target factor this large for a time is more likely to be a percentage than to be meant."""
USELESS_FOR_A_TIME, USELESS_FOR_ODDS = 10, 100
"""A test is too small to be of use if its median interval's upper end is so many times its lower."""
USEFUL_FOR_A_TIME, USEFUL_FOR_ODDS = 2.0, 3.0
"""The factor for which a test is sized in its place, if no target was given. Textbooks plan for 1.5 to 2."""
TAIL_EFFECT = 0.01
"""The formula's average is driven by a prior's tail if the last millionth of that tail moves it by this share."""
ABSURD = 10
"""A plan for the mean precision is absurd if rare tests make it this many times the plan for the median."""
ADVICE_EFFORT = 10
"""Advice rests on up to this many times the tests of a quick check, so that it takes seconds for any problem."""
PAST_THE_BEST = 10
"""With the failures fixed, so many times the formula's best units gain nothing, and are not simulated."""
FORMULA_HOLDS = 1000
"""With this many failures the formula is as good as simulation, and far quicker."""
DISAGREEMENT = 0.025
"""The formula and its check disagree when intervals differ in length by this share, which is 5% in units."""
CONFIRMED = 0.015
"""Simulation confirms a formula's plan if its intervals are at most this much too long, which is 3% in units."""
FAIR_CHANCE = 1 / 3
"""That allowance holds only if this share of tests reach the target. If all are alike, nearly is never."""
STANDARD_ERRORS = 3
"""A simulated number departs from another when they are this many standard errors apart: 1 time in 370 by chance."""
RARE = 0.01
"""A mishap less likely than this, such as a test with no result, is reported but not warned of."""
EMPTY_LEVEL = 0.05
"""An accelerated plan warns when some level sees no failure more often than this."""
MATERIAL_MODE = 0.05
"""A mode with less of the system's hazard where the quantity lies moves it too little for its absence to mislead."""
TOKEN_SHARE = 0.1
"""With a smaller share of the units at the highest stress, a test hardly checks the slope."""

# Few failures

FEW_FAILURES = 5
"""With fewer, a probability plot has too few points to show that the distribution is wrong."""
LARGE_SAMPLE_FAILURES = 30
"""With fewer, the Wald and likelihood-ratio intervals miss noticeably more often than they claim."""
MATERIAL_SHIFT = 0.05
"""Two intervals differ materially when an end moves by this share of their length."""

# Groups and failure modes

JOINT_STEP = 1e-3
"""A bound that joins several samples has settled when a step is this many standard errors; its error is the square."""
MAX_JOINT_STEPS = 200
"""Nearly all settle within 30. One that is still moving outwards after so many is taken as unbounded."""
RIVAL_FAILURES = 100
"""With more failures a sample's likelihood is too narrow to give such a bound a second solution."""
JOINT_DRAWS = 20_000
"""Posterior draws for such a bound. They place the end of a 95% interval to within 0.5% of its length."""
PARTS_IN_DETAIL = 6
"""So many groups or modes can be told apart on a plot, and each be checked without a flood of warnings."""

# Extrapolation

FAR_IN_TIME = 3.0
"""A time this many times the longest one seen rests on the model and no longer on the data."""
FAR_IN_STRESS = 1.5
"""A use stress is remote at this many times as far from the failures' stresses as those are from each other."""
BEYOND_THE_END = 1.2
"""A plan extrapolates when its quantity lies at this many times the fraction that the test sees fail."""
BEFORE_THE_FIRST = 0.1
"""A plan also extrapolates when so few units are expected to have failed by its quantity."""
FAR_BEFORE_THE_FIRST = 0.01
"""A fit extrapolates when so few units are expected to fail by its quantity. Its interval shows much of the doubt."""

# The chapter on hybrid tests
HYBRID_MAX_FAILURES = 10_000
"""In one test, so that some hundreds of tests can still be simulated."""
HYBRID_SIMULATED_FAILURES = 4_000_000
"""In one simulation. With a large K fewer tests are run, so that the chapter takes seconds."""
HYBRID_LEAST_SHAPE = 0.1
"""The least failures that a prior or posterior must be worth. Below it, upper quantiles soon overflow."""

# Demonstration tests

HARSH = 0.5
"""A test that a good product fails more often than this is more a coin toss than a test."""
LEANS_ON_SHAPE = 2.0
"""A demonstration leans on its shape if a plausible error in it multiplies the consumer's risk by this much."""
