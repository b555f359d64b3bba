# What the slides of Meeker, Escobar and Pascual (2021), chapter 13, print. `holds` is this project's reading of a statement, as a range.
# Square brackets mark a paraphrase. `known` announces a disagreement, and `by` its size.
# The audit computes every verdict and fails if one is not as announced.
format: 1
source: meeker-escobar-pascual
claims:
  - id: meeker-escobar-pascual-units
    where: "Sample-size tool, and the simulated plans"
    what: "the least n for R = 1.5 when the test stops at 50"
    printed: "45"
    key: sample_size/units
  - id: meeker-escobar-pascual-factor-short
    where: "Trade-off table"
    what: "geometric mean factor, n = 45, stop at 30"
    printed: "2.45"
    key: trade_off/short/factor
    source_tests: 2000
  - id: meeker-escobar-pascual-failures-short
    where: "Trade-off table"
    what: "expected failures, n = 45, stop at 30"
    printed: "2.6"
    key: trade_off/short/failures
  - id: meeker-escobar-pascual-factor-planned
    where: "Trade-off table"
    what: "geometric mean factor, n = 45, stop at 50"
    printed: "1.56"
    key: trade_off/planned/factor
    source_tests: 2000
  - id: meeker-escobar-pascual-failures-planned
    where: "Trade-off table"
    what: "expected failures, n = 45, stop at 50"
    printed: "6.8"
    key: trade_off/planned/failures
  - id: meeker-escobar-pascual-factor-long
    where: "Trade-off table"
    what: "geometric mean factor, n = 45, stop at 120"
    printed: "1.46"
    key: trade_off/long/factor
    source_tests: 2000
  - id: meeker-escobar-pascual-failures-long
    where: "Trade-off table"
    what: "expected failures, n = 45, stop at 120"
    printed: "27.6"
    key: trade_off/long/failures
  - id: meeker-escobar-pascual-factor-short-large
    where: "Trade-off table"
    what: "geometric mean factor, n = 180, stop at 30"
    printed: "1.49"
    key: trade_off/short-large/factor
    source_tests: 2000
  - id: meeker-escobar-pascual-failures-short-large
    where: "Trade-off table"
    what: "expected failures, n = 180, stop at 30"
    printed: "10.4"
    key: trade_off/short-large/failures
  - id: meeker-escobar-pascual-exponential-factor
    where: "Exponential example"
    what: "variance factor of the log mean"
    printed: "2.5415"
    key: exponential/variance_factor
  - id: meeker-escobar-pascual-z
    where: "Exponential example"
    what: "the normal quantile"
    printed: "1.96"
    key: sample_size/z
  - id: meeker-escobar-pascual-exponential-units
    where: "Exponential example"
    what: "the least n for R = 1.5"
    printed: "60"
    key: exponential/units
  - id: meeker-escobar-pascual-exponential-formula
    where: "Exponential example"
    what: "relative gap from the general information integral"
    printed: "V = 1/(1 − exp(−tc/θ))"
    key: exponential/formula
    holds: [0, 1e-06]
  - id: meeker-escobar-pascual-normal-mean
    where: "Formula for a normal mean"
    what: "relative gap from the general planner"
    printed: "n = z² σ² / D²"
    key: unrestricted/mean_formula
    holds: [0, 1e-06]
  - id: meeker-escobar-pascual-unrestricted
    where: "Formulas for an unrestricted quantile"
    what: "relative gap from the general planner, for a censored normal test"
    printed: "n = z² σ² V / D²"
    key: unrestricted/formula
    holds: [0, 1e-06]
  - id: meeker-escobar-pascual-outside-the-root
    where: "Interval for an unrestricted quantile"
    what: "relative gap of the half-width as transcribed from the general planner's, for a censored normal test"
    printed: "D = z √(σ²/n) V"
    key: unrestricted/outside_the_root
    holds: [0, 1e-06]
    known: differs
    by: "0.42"
    cause: "V belongs under the root, as it is in the slides' other formulas. The slip is probably the transcription's."
  - id: meeker-escobar-pascual-information-definition
    where: "Fisher information elements"
    what: "the scaling of f"
    printed: "f = (σ²/n) E(−∂²Li)"
    cause: "With one unit's log-likelihood the 1/n is one too many; the previous slide has the whole test's. It is a matter of notation, and no number depends on it."
  - id: meeker-escobar-pascual-multiple-censoring
    where: "Multiple censoring"
    what: "relative gap from the general planner with two groups"
    printed: "J = Σ δ f(z)"
    key: multiple_censoring/formula
    holds: [0, 1e-06]
  - id: meeker-escobar-pascual-half-miss
    where: "Meeting the precision criterion"
    what: "share of spring tests (n = 45, stop at 50) that miss the target"
    printed: "about 50%"
    key: trade_off/planned/missed
    holds: [0.45, 0.55]
  - id: meeker-escobar-pascual-longer
    where: "On the variance-factor figures"
    what: "points at which a longer test has a greater variance factor"
    printed: "[a longer test always reduces the variance]"
    key: statements/longer_exceptions
    holds: [0, 0]
  - id: meeker-escobar-pascual-extreme-quantiles
    where: "On the variance-factor figures"
    what: "the lesser variance factor of p = 0.01 and 0.9, over that of p = 0.25, at pc = 0.2"
    printed: "[larger for large or small p]"
    key: statements/extreme_ratio
    holds: [1, null]
  - id: meeker-escobar-pascual-no-estimate
    where: "Summary of simulations"
    what: "share of tests (n = 45, stop at 30) with no failure"
    printed: "[many have no estimate]"
    key: trade_off/short/no_failure
    holds: [0.05, 1]
  - id: meeker-escobar-pascual-planned-gain
    where: "Summary of simulations"
    what: "share by which stopping at 50, not 30, shortens the interval for log t"
    printed: "a substantial improvement"
    key: statements/planned_gain
    holds: [0.2, 1]
  - id: meeker-escobar-pascual-long-gain
    where: "Summary of simulations"
    what: "share by which stopping at 120, not 50, shortens the interval for log t"
    printed: "only a small improvement"
    key: statements/long_gain
    holds: [0, 0.2]
  - id: meeker-escobar-pascual-long-gain-upper
    where: "Summary of simulations"
    what: "share by which stopping at 120, not 50, shortens the interval for the log of the 0.9 quantile, by formula"
    printed: "a big improvement"
    key: statements/long_gain_upper
    holds: [0.5, 1]
  - id: meeker-escobar-pascual-extrapolation
    where: "Summary of simulations"
    what: "the fraction failed by 30, over the fraction of interest"
    printed: "some extrapolation"
    key: statements/short_reach
    holds: [0, 1]
  - id: meeker-escobar-pascual-table-c20
    where: "Table C.20"
    what: "the table's entries"
    printed: "[table]"
    cause: "The slides describe the table but do not print it. It is regenerated, and tested against an independent integral."
  - id: meeker-escobar-pascual-figure-paper
    where: "Probability paper"
    what: "the picture itself"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
  - id: meeker-escobar-pascual-figure-tool
    where: "Sample-size tool"
    what: "the picture itself"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
  - id: meeker-escobar-pascual-figure-factors
    where: "Variance-factor figures"
    what: "the picture itself"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
  - id: meeker-escobar-pascual-figure-simulations
    where: "Simulated tests and their summaries"
    what: "the picture itself"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
exhibits:
  - label: "Probability paper"
    shows: "The planning values"
    anchor: planning-values
    chosen: "the axis ranges"
  - label: "Sample-size tool"
    shows: "Units against the target"
    anchor: sample-size-tool
    chosen: "the levels; the range of targets"
  - label: "Variance factors"
    shows: "Weibull, lognormal and loglogistic"
    anchor: variance-factors
    chosen: "five values of p"
  - label: "Simulated tests"
    shows: "Single spring tests"
    anchor: single-tests
    chosen: "two tests of each plan; the seed"
  - label: "Summaries"
    shows: "Four plans, simulated"
    anchor: summaries
    chosen: "50 fitted lines a plan"
  - label: "Trade-off table"
    shows: "Test length against sample size"
    anchor: trade-off
    chosen: "two cells that the slides leave empty are filled"
  - label: "Table C.20"
    shows: "Information elements (described, not shown)"
    anchor: information-normal
    chosen: "the values of ζ; three more families"
