# What the slides of Meeker, Escobar and Pascual (2021), chapter 13, print. `holds` is this project's reading of a statement, as a range.
# Square brackets mark a paraphrase. `known` announces a disagreement, and `by` its size.
# The audit computes every verdict and fails if one is not as announced.
format: 1
source: meeker-escobar-pascual
about: "The authors' slides for chapter 13, “Planning life tests for estimation”, of Statistical Methods for Reliability Data, second edition. We read a transcription of the slides, without figures, and our findings say nothing of the book. The slides plan tests of n units that are analysed by maximum likelihood. The variance factor V is the variance of an estimate times n/σ², and it is found from the elements f of the Fisher information. The precision factor is the factor by which an interval reaches to either side of the estimate."
claims:
  - id: meeker-escobar-pascual-normal-mean
    where: "Segment 1, the mean of a normal distribution"
    title: "The sample size for a normal mean"
    what: "the units that this formula needs for the half-width that the general planner finds for 200 uncensored normal units with σ = 0.7"
    printed: "n = z² σ² / D²"
    tex: 'n = z^2\sigma^2/D^2'
    key: unrestricted/mean_formula
    holds: [0, 1e-06]
    reading: "The formula is right if it gives back the 200 units."
  - id: meeker-escobar-pascual-outside-the-root
    where: "Segment 1, the interval for an unrestricted quantile"
    title: "The half-width for a quantile that may be negative"
    what: "the half-width from this formula, for the 0.1 quantile of 200 normal units of which half fail"
    printed: "D = z √(σ²/n) V"
    tex: 'D = z\sqrt{\sigma^2/n}\;V'
    corrected_tex: 'D = z\sqrt{\sigma^2 V/n}'
    key: unrestricted/outside_the_root
    holds: [0, 1e-06]
    reading: "The formula is right if it equals z standard errors of the estimate."
    known: differs
    by: "0.42"
    finding: transcription
    variants:
      - what: "with V under the square root"
        key: unrestricted/inside_the_root
    cause: "V belongs under the square root. It is there in the slides' formula for a positive quantile, and the sample size that they derive from this one is right. In our copy the bar of the root probably stops one symbol short."
    effect: "No number in the slides, and no plan, depends on it."
  - id: meeker-escobar-pascual-unrestricted
    where: "Segment 1, the sample size for an unrestricted quantile"
    title: "The sample size for a quantile that may be negative"
    what: "the units that this formula needs for the half-width that the general planner finds for the 0.1 quantile of 200 normal units, with σ = 0.7 and half failing"
    printed: "n = z² σ² V / D²"
    tex: 'n = z^2\sigma^2 V/D^2'
    key: unrestricted/formula
    holds: [0, 1e-06]
    reading: "The formula is right if it gives back the 200 units."
  - id: meeker-escobar-pascual-positive-quantile
    where: "Segment 1, the sample size for a positive quantile"
    title: "The sample size for a quantile of life"
    what: "the units that this formula needs for the precision factor that the general planner finds for the 0.1 quantile of 200 Weibull units, with σ = 0.7 and half failing"
    printed: "n = z² σ² V / (log R)²"
    tex: 'n = z^2\sigma^2 V/(\log R_T)^2'
    key: formulas/positive_quantile
    holds: [0, 1e-06]
    reading: "The formula is right if it gives back the 200 units."
  - id: meeker-escobar-pascual-longer
    where: "Segment 1, on the variance-factor figures"
    title: "A longer test always lowers the variance"
    what: "the number of steps at which the variance factor fails to fall, as the fraction that fails rises from 0.5% to 100%, for five quantiles of the three distributions that the slides name"
    printed: "[a longer test always reduces the variance]"
    key: statements/longer_exceptions
    holds: [0, 0]
    unit: "steps"
    reading: "“Always” is read as without one exception."
  - id: meeker-escobar-pascual-diminishing
    where: "Segment 1, on the variance-factor figures"
    title: "Running longer has diminishing returns"
    what: "the fall in the log of the variance factor as the fraction that fails goes from 80% to 90%, as a share of its fall from 10% to 20%; the greatest such share among five quantiles of three distributions"
    printed: "[after a point the returns diminish]"
    key: statements/late_returns
    holds: [0, 0.9]
    unit: "%"
    reading: "“Diminishing” is read as a late step that gains at least a tenth less than an early step of the same size."
  - id: meeker-escobar-pascual-extreme-quantiles
    where: "Segment 1, on the variance-factor figures"
    title: "Extreme quantiles are harder to estimate"
    what: "the variance factor of the 0.01 or the 0.9 quantile, divided by that of a quantile a quarter above the fraction that fails; the least such ratio among three distributions, with 10% to 50% failing"
    printed: "[large or small p has a larger variance factor than p somewhat above the fraction failing]"
    key: statements/least_extreme_ratio
    holds: [1, null]
    unit: "times"
    reading: "The statement holds if the ratio is never below 1. The slides say “generally” and name no quantiles, so the values are our choice."
  - id: meeker-escobar-pascual-half-miss
    where: "Segment 1, meeting the precision criterion"
    title: "About half of all tests miss the target"
    what: "the share of simulated spring tests, of 45 units stopped at 50 thousand cycles, whose precision factor is above 1.5 or does not exist"
    printed: "about 50%"
    key: trade_off/planned/missed
    holds: [0.45, 0.55]
    unit: "%"
    reading: "“About 50%” is read as 45% to 55%."
    inferred: "The text states neither a target nor a level for the spring. We take a factor of 1.5 at 95%, as in the exponential example."
  - id: meeker-escobar-pascual-units
    where: "Segment 2, the simulated plans"
    title: "The number of springs to test"
    what: "the fewest units for which the formula gives a precision factor of 1.5, when the test stops at 50 thousand cycles"
    printed: "45"
    key: sample_size/units
    inferred: "The text states neither a target nor a level for the spring. We take a factor of 1.5 at 95%, as in the exponential example. We chose them knowing that the slides simulate 45 units, so the agreement shows consistency and is not an independent check."
  - id: meeker-escobar-pascual-factor-short
    where: "Segment 2, the trade-off table"
    what: "the geometric mean of the precision factor, over simulated tests with a failure, for 45 units stopped at 30 thousand cycles"
    printed: "2.45"
    key: trade_off/short/factor
    source_tests: 2000
    cell: ["The trade-off table", "45 units, stopped at 30", "Precision factor"]
    inferred: "The table does not state the level of its intervals, or how their standard errors were found. We take 95%, and the observed information. The R code for the book's first edition (life.test.simulation.R in the package SMRD, github.com/Auburngrads/SMRD) also takes the observed information, and the geometric mean."
  - id: meeker-escobar-pascual-failures-short
    where: "Segment 2, the trade-off table"
    what: "the expected failures among 45 units stopped at 30 thousand cycles"
    printed: "2.6"
    key: trade_off/short/failures
    cell: ["The trade-off table", "45 units, stopped at 30", "Expected failures"]
  - id: meeker-escobar-pascual-factor-planned
    where: "Segment 2, the trade-off table"
    what: "the geometric mean of the precision factor, over simulated tests with a failure, for 45 units stopped at 50 thousand cycles"
    printed: "1.56"
    key: trade_off/planned/factor
    source_tests: 2000
    cell: ["The trade-off table", "45 units, stopped at 50", "Precision factor"]
    inferred: "The table does not state the level of its intervals, or how their standard errors were found. We take 95%, and the observed information. The R code for the book's first edition (life.test.simulation.R in the package SMRD, github.com/Auburngrads/SMRD) also takes the observed information, and the geometric mean."
  - id: meeker-escobar-pascual-failures-planned
    where: "Segment 2, the trade-off table"
    what: "the expected failures among 45 units stopped at 50 thousand cycles"
    printed: "6.8"
    key: trade_off/planned/failures
    cell: ["The trade-off table", "45 units, stopped at 50", "Expected failures"]
  - id: meeker-escobar-pascual-factor-long
    where: "Segment 2, the trade-off table"
    what: "the geometric mean of the precision factor, over simulated tests with a failure, for 45 units stopped at 120 thousand cycles"
    printed: "1.46"
    key: trade_off/long/factor
    source_tests: 2000
    cell: ["The trade-off table", "45 units, stopped at 120", "Precision factor"]
    inferred: "The table does not state the level of its intervals, or how their standard errors were found. We take 95%, and the observed information. The R code for the book's first edition (life.test.simulation.R in the package SMRD, github.com/Auburngrads/SMRD) also takes the observed information, and the geometric mean."
  - id: meeker-escobar-pascual-failures-long
    where: "Segment 2, the trade-off table"
    what: "the expected failures among 45 units stopped at 120 thousand cycles"
    printed: "27.6"
    key: trade_off/long/failures
    cell: ["The trade-off table", "45 units, stopped at 120", "Expected failures"]
  - id: meeker-escobar-pascual-factor-short-large
    where: "Segment 2, the trade-off table"
    what: "the geometric mean of the precision factor, over simulated tests with a failure, for 180 units stopped at 30 thousand cycles"
    printed: "1.49"
    key: trade_off/short-large/factor
    source_tests: 2000
    cell: ["The trade-off table", "180 units, stopped at 30", "Precision factor"]
    inferred: "The table does not state the level of its intervals, or how their standard errors were found. We take 95%, and the observed information. The R code for the book's first edition (life.test.simulation.R in the package SMRD, github.com/Auburngrads/SMRD) also takes the observed information, and the geometric mean."
  - id: meeker-escobar-pascual-failures-short-large
    where: "Segment 2, the trade-off table"
    what: "the expected failures among 180 units stopped at 30 thousand cycles"
    printed: "10.4"
    key: trade_off/short-large/failures
    cell: ["The trade-off table", "180 units, stopped at 30", "Expected failures"]
  - id: meeker-escobar-pascual-variability
    where: "Segment 2, the summary of the simulations"
    title: "The short test's estimates vary enormously"
    what: "the share of simulated tests, of 45 units stopped at 30 thousand cycles, whose estimate of the 0.1 quantile is missing or out by more than a factor of 2"
    printed: "[enormous variability]"
    key: far_off/short
    holds: [0.1, 1]
    unit: "%"
    reading: "“Enormous” is read as at least one test in ten."
  - id: meeker-escobar-pascual-no-estimate
    where: "Segment 2, the summary of the simulations"
    title: "The short test often gives no estimate"
    what: "the share of simulated tests, of 45 units stopped at 30 thousand cycles, in which nothing fails"
    printed: "[many have no estimate]"
    key: trade_off/short/no_failure
    holds: [0.05, 1]
    unit: "%"
    reading: "“Many” is read as at least one in twenty, which is 100 of the slides' 2,000 tests."
  - id: meeker-escobar-pascual-stable
    where: "Segment 2, the summary of the simulations"
    title: "The planned test is much more stable"
    what: "the share of simulated tests, of 45 units stopped at 50 thousand cycles, whose estimate of the 0.1 quantile is missing or out by more than a factor of 2"
    printed: "[much more stable]"
    key: far_off/planned
    holds: [0, 0.03]
    unit: "%"
    reading: "“Much more stable” is read as at most 3%, against the short test's {far_off/short:.0%}."
  - id: meeker-escobar-pascual-planned-gain
    where: "Segment 2, the summary of the simulations"
    title: "Stopping at 50 is much more precise than at 30"
    what: "the share by which the interval for the log of the 0.1 quantile shortens, on average, when 45 units run to 50 thousand cycles instead of 30"
    printed: "a substantial improvement"
    key: gains/planned
    holds: [0.2, 1]
    unit: "%"
    reading: "“Substantial” is read as at least a fifth, which is where “small” ends in the statement on the long test."
  - id: meeker-escobar-pascual-long-gain
    where: "Segment 2, the summary of the simulations"
    title: "Running on to 120 adds little for the 0.1 quantile"
    what: "the share by which the interval for the log of the 0.1 quantile shortens, on average, when 45 units run to 120 thousand cycles instead of 50"
    printed: "only a small improvement"
    key: gains/long
    holds: [0, 0.2]
    unit: "%"
    reading: "“Small” is read as a gain of at most a fifth."
  - id: meeker-escobar-pascual-long-gain-upper
    where: "Segment 2, the summary of the simulations"
    title: "Running on to 120 adds much for larger quantiles"
    what: "the share by which the large-sample interval for the log of the 0.9 quantile shortens when the test runs to 120 thousand cycles instead of 50"
    printed: "a big improvement"
    key: statements/long_gain_upper
    holds: [0.5, 1]
    unit: "%"
    reading: "“Big” is read as at least a half. The slides name no quantile, so 0.9 is our choice."
  - id: meeker-escobar-pascual-stable-large
    where: "Segment 2, the summary of the simulations"
    title: "The large short test is stable"
    what: "the share of simulated tests, of 180 units stopped at 30 thousand cycles, whose estimate of the 0.1 quantile is missing or out by more than a factor of 2"
    printed: "[stable estimation]"
    key: far_off/short-large
    holds: [0, 0.03]
    unit: "%"
    reading: "“Stable” is read as at most 3%, as for the planned test."
  - id: meeker-escobar-pascual-extrapolation
    where: "Segment 2, the summary of the simulations"
    title: "The large short test has to extrapolate"
    what: "the fraction expected to fail by 30 thousand cycles, as a share of the 10% whose life is to be estimated"
    printed: "some extrapolation"
    key: statements/short_reach
    holds: [0, 1]
    unit: "%"
    reading: "A test extrapolates if it is expected to stop before it reaches the quantile, which is a share below 100%."
  - id: meeker-escobar-pascual-exponential-formula
    where: "Segment 3, the exponential example"
    title: "The variance factor of an exponential mean"
    what: "the variance factor from this formula, for a mean of 1,000 hours and a test of 500"
    printed: "V = 1/(1 − exp(−tc/θ))"
    tex: 'V = 1/(1 - \exp(-t_c/\theta))'
    key: exponential/formula
    holds: [0, 1e-06]
    reading: "The formula is right if it agrees with the general integral for the Fisher information."
  - id: meeker-escobar-pascual-exponential-factor
    where: "Segment 3, the exponential example"
    title: "The insulation test's variance factor"
    what: "the variance factor of the log mean, for a mean of 1,000 hours and a test of 500"
    printed: "2.5415"
    key: exponential/variance_factor
  - id: meeker-escobar-pascual-z
    where: "Segment 3, the exponential example"
    title: "The normal quantile for 95% confidence"
    what: "the 0.975 quantile of the standard normal distribution"
    printed: "1.96"
    key: sample_size/z
  - id: meeker-escobar-pascual-exponential-units
    where: "Segment 3, the exponential example"
    title: "The number of insulation specimens"
    what: "the fewest units for which the formula gives a precision factor of 1.5"
    printed: "60"
    key: exponential/units
  - id: meeker-escobar-pascual-information-definition
    where: "Segment 4, the Fisher information elements"
    title: "The definition of the information elements"
    what: "f₁₁ from this definition, with one unit's log-likelihood, for 45 Weibull units of which half fail"
    printed: "f = (σ²/n) E(−∂²Li)"
    tex: 'f_{11} = \frac{\sigma^2}{n}\,E\left[-\frac{\partial^2 L_i}{\partial\mu^2}\right]'
    corrected_tex: 'f_{11} = \frac{\sigma^2}{n}\,E\left[-\frac{\partial^2 L}{\partial\mu^2}\right]'
    key: formulas/information_of_one_unit
    holds: [0, 1e-06]
    reading: "The definition is right if it gives the f₁₁ of the slide before it, which does not depend on the number of units."
    known: differs
    by: "0.98"
    finding: transcription
    variants:
      - what: "with the whole test's log-likelihood"
        key: formulas/information_of_all_units
    cause: "In segment 3 the subscript i marks one unit's log-likelihood, so dividing by n as well makes each element n times too small. The slide before has the whole test's information, and the meaning is plain. The subscript is in all three definitions, so it may be the slides' own. But our copy misreads other symbols nearby, and we cannot tell."
    effect: "It is a matter of notation. No number in the slides, and no plan, depends on it."
  - id: meeker-escobar-pascual-quantile-factor
    where: "Segment 4, the sample size for a quantile"
    title: "The variance factor of a quantile"
    what: "the variance factor from this formula, for the 0.1 quantile of a Weibull test in which half fail"
    printed: "V = Vμ + zp² Vσ + 2 zp Vμσ"
    tex: 'V = V_\mu + z_p^2 V_\sigma + 2 z_p V_{\mu\sigma}'
    key: formulas/quantile_factor
    holds: [0, 1e-06]
    reading: "The formula is right if it agrees with the library's variance factor."
  - id: meeker-escobar-pascual-multiple-censoring
    where: "Segment 4, multiple censoring"
    title: "The information of a test with several stop times"
    what: "the variance factor from this sum, for Weibull units of which 70% stop early and 30% run four times as long"
    printed: "J = Σ δ f(z)"
    tex: 'J = \sum_i \delta_i f(z_i)'
    key: multiple_censoring/formula
    holds: [0, 1e-06]
    reading: "The formula is right if it agrees with the general planner for the same two groups."
  - id: meeker-escobar-pascual-table-c20
    where: "Segment 4, Table C.20"
    title: "The book's table of information elements"
    printed: "[table]"
    cause: "The slides describe the table but do not print it. The chapter rebuilds it, and it is tested against an independent integral."
  - id: meeker-escobar-pascual-figure-paper
    where: "Segment 1, probability paper"
    title: "The figure of the planning values"
    printed: "[figure]"
    cause: "Our copy of the slides has no figures, so the picture cannot be compared."
  - id: meeker-escobar-pascual-figure-tool
    where: "Segment 1, the sample-size tool"
    title: "The figures of the sample-size tool"
    printed: "[figure]"
    cause: "Our copy of the slides has no figures, so the picture cannot be compared."
  - id: meeker-escobar-pascual-figure-factors
    where: "Segment 1, the variance-factor figures"
    title: "The figures of the variance factor"
    printed: "[figure]"
    cause: "Our copy of the slides has no figures, so the picture cannot be compared. What the text says of it is checked."
  - id: meeker-escobar-pascual-figure-simulations
    where: "Segment 2, the simulated tests and their summaries"
    title: "The figures of the simulated tests"
    printed: "[figure]"
    cause: "Our copy of the slides has no figures, so the picture cannot be compared. What the text says of it is checked."
numbers:
  - where: "Title slide"
    numbers: ["24", "10", "59"]
    as: neither
    reason: "The day and time at which the slides were made."
  - where: "Segment 1, basic ideas"
    numbers: ["0.1"]
    as: input
    reason: "The quantile to be estimated."
  - where: "Segment 1, the planning values"
    numbers: ["2", "10%", "40"]
    as: input
    reason: "The spring's Weibull shape, and the share failed by 40 thousand cycles. The titles of later slides repeat them."
  - where: "Segment 1, the formulas for intervals"
    numbers: ["100"]
    as: neither
    reason: "It turns a confidence level into a percentage."
  - where: "Segment 1, the title on lightbulb life"
    numbers: ["0.50"]
    as: neither
    reason: "The quantile of an example for which the slides give no other number."
  - where: "Segment 1, the sample-size tool"
    numbers: ["50"]
    as: input
    reason: "The stop time of the spring test, in thousands of cycles."
  - where: "Segment 2, the simulated plans"
    numbers: ["30", "120", "180"]
    as: input
    reason: "The other stop times, and the units of the larger test. The table and the summary repeat them."
  - where: "Segment 2, the trade-off table"
    numbers: ["2000", "1"]
    as: input
    reason: "The number of simulated tests, which sets the error that we allow, and the fewest failures of a test that counts."
  - where: "Segment 3, the exponential example"
    numbers: ["95%", "1.5", "1000", "500", "1"]
    as: input
    reason: "The level, the target factor, the planning mean and the stop time in hours, and the σ of exponential life."
  - where: "Segment 3, the exponential example"
    numbers: ["50%"]
    as: neither
    reason: "The target factor in words. It is exact for the upper end of the interval; the lower end is a third below the estimate."
  - where: "Segment 4, Table C.20"
    numbers: ["100"]
    as: neither
    reason: "It turns the fraction that fails into a percentage."
  - where: "Segment 4, multiple censoring"
    numbers: ["1"]
    as: neither
    reason: "The sum of the shares of the units."
exhibits:
  - name: planning-values
    label: "Slide “Weibull Probability Paper”"
    shows: "The planning values"
    anchor: planning-values
    chosen: "the axis ranges"
  - name: sample-size-tool
    label: "Slide “Sample Size Tool”"
    shows: "Units against the target"
    anchor: sample-size-tool
    chosen: "the levels; the range of targets"
  - name: factors-by-quantile
    label: "Slide “Variance Factor” (Figure 10.5)"
    shows: "Weibull, lognormal and loglogistic"
    anchor: factors-by-quantile
    chosen: "six fractions failing; p along the axis, as in the first edition's R code"
  - name: variance-factors
    label: "The same slide"
    shows: "The variance factor against the fraction failing: the other way to read that slide"
    anchor: variance-factors
    chosen: "five values of p"
  - name: single-tests
    label: "Slide “Test Planning Values”"
    shows: "Single spring tests"
    anchor: single-tests
    chosen: "two tests of each plan; the seed"
  - name: summaries
    label: "Slide “Summary of Simulated Weibull Life Tests”"
    shows: "Four plans, simulated"
    anchor: summaries
    chosen: "50 fitted lines a plan"
  - name: trade-off
    label: "Slide “Trade-offs”"
    shows: "Test length against sample size"
    anchor: trade-off
    chosen: "to fill the two cells that the slides leave empty"
  - name: exponential-example
    label: "Slide “Sample Size Needed to Estimate the Mean”"
    shows: "The units that the exponential example needs"
    anchor: exponential-example
  - name: multiple-censoring
    label: "The slide on multiple censoring"
    shows: "Two stop times in one test (described, not shown)"
    anchor: multiple-censoring
    chosen: "the spring, with half of the units stopped at 30 and half at 120"
  - name: table-C.20
    label: "Table C.20"
    shows: "Information elements (described, not shown)"
    anchor: information-normal
    chosen: "the values of ζ"
