# What Hong, King, Zhang and Meeker (2014) print. `holds` is this project's reading of a statement, as a range.
# Square brackets mark a paraphrase. `known` announces a disagreement, and `by` its size.
# The audit computes every verdict and fails if one is not as announced.
format: 1
source: hong
about: "“Bayesian life test planning for the log-location-scale family of distributions”, Statistics Preprint 131, Iowa State University. We read a transcription of the preprint, without figures, and have not seen the version that was published later. The paper finds the number of units for a test when log life has an unknown location μ and an unknown spread σ, with prior information on σ alone. The Weibull scale η is exp(μ). The precision factor is the factor by which the paper's 95% interval reaches to either side of the estimate. The paper finds its mean over possible tests by a large-sample formula (LSAPPF), and by simulation. The prior precision ratio weighs the prior's information against the test's. The weak prior and the strong prior give σ a mean of 1, and a standard deviation of 1 and 0.1."
claims:
  - id: hong-units
    where: "Section 4.1"
    title: "“At least” 185 units for the insulation test"
    what: "the least whole number of units whose large-sample mean precision factor (LSAPPF) is at most 1.5"
    printed: "185"
    key: insulation/plans/least/units
    known: last-digit
    by: "1"
    finding: slip
    cause: "The factor is exactly 1.5 at {insulation/root:.2f} units, and the paper gives the nearest whole number. At 185 units the factor is a shade above 1.5, as the paper itself reports, so “at least” 185 is not strictly enough. The engineers of its example ask only for about 1.5, and for them it is."
    effect: "One unit, which is of no practical weight."
    variants:
      - {what: "the real number of units at which the factor is 1.5", key: insulation/root}
  - id: hong-classical-units
    where: "Section 4.1"
    title: "The units that the insulation test needs without a prior"
    what: "the real number of units at which maximum likelihood gives a precision factor of 1.5"
    printed: "245"
    reading: "The paper does not say “at least” here, so the nearest whole number counts."
    key: insulation/classical_root
    inferred: "The paper does not give the planning value. We take σ = 1.2, the mean of its prior."
  - id: hong-factor-185
    where: "Section 4.2"
    title: "The mean precision factor of 185 units, by formula"
    what: "the large-sample mean precision factor (LSAPPF), equation (10), for 185 units of which a fifth fail"
    printed: "1.5001"
    key: insulation/plans/nearest/factor
  - id: hong-simulated-185
    where: "Section 4.2"
    title: "The simulated precision of the insulation test of 185 units"
    what: "the mean precision factor (how far the 95% interval reaches to either side of the estimate) of simulated insulation tests of 185 units, each stopped at failure 37 and analysed with its exact posterior"
    printed: "1.4928"
    key: simulation/nearest/factor
    source_tests: 1000
    inferred: &run "Section 4.2 does not give the size of its simulation, so we allow for the error of 1,000 tests, the size given in section 3.4. The prior for the location μ is said to be diffuse; we take the uniform one, which the paper gives as its example."
    known: differs
    by: "0.011"
    finding: unexplained
    weight: 4
    cause: "The gap is more than ten times the error of the two simulations, and our posteriors agree with those of a Metropolis sampler, the paper's own method. The likeliest cause is a posterior variance that was taken from the curvature at the joint mode of μ and σ. That gives this value and the one for 180 units, and it also makes the gap in a small test close as more units fail, as section 3.4 says that it does. But the paper says that it sampled, and we have not seen the authors' program, so this is our inference. Two other changes fit the two printed values as well: a prior for μ proportional to 1/η, which a missing Jacobian would give, and two more failures in each test."
    effect: "The plan hardly changes. The paper's simulation suggests that 36 failures would do, and ours needs {simulation/least/failures}. The plan that the paper recommends comes from its formula, whose value we reproduce."
    variants:
      - {what: "with each variance from the curvature at the posterior mode", key: variants/nearest/curvature}
      - {what: "with a prior for μ proportional to 1/η (a missing Jacobian)", key: variants/nearest/jacobian_mu}
      - {what: "with two more failures", key: variants/nearest/two_more}
      - {what: "with one more failure", key: variants/nearest/one_more}
      - {what: "with the prior for σ divided by σ (a missing Jacobian for log σ)", key: variants/nearest/jacobian_sigma}
  - id: hong-simulated-180
    where: "Section 4.2"
    title: "The simulated precision of the insulation test of 180 units"
    what: "the mean precision factor of simulated insulation tests of 180 units, each stopped at failure 36 and analysed with its exact posterior"
    printed: "1.5003"
    key: simulation/smaller/factor
    source_tests: 1000
    inferred: *run
    known: differs
    by: "0.012"
    finding: unexplained
    same_as: hong-simulated-185
    cause: "The gap has the same size as at 185 units, and is consistent with the same changes."
    variants:
      - {what: "with each variance from the curvature at the posterior mode", key: variants/smaller/curvature}
      - {what: "with a prior for μ proportional to 1/η (a missing Jacobian)", key: variants/smaller/jacobian_mu}
      - {what: "with two more failures", key: variants/smaller/two_more}
      - {what: "with one more failure", key: variants/smaller/one_more}
      - {what: "with the prior for σ divided by σ (a missing Jacobian for log σ)", key: variants/smaller/jacobian_sigma}
  - id: hong-percent-below
    where: "Section 4.2"
    title: "How far the simulated factor of 185 units is below the target"
    what: "the share by which the simulated mean factor of 185 units is below 1.5 (negative if it is above)"
    printed: "0.49%"
    key: simulation/nearest/share_below
    source_tests: 1000
    known: differs
    by: "-0.0077"
    finding: unexplained
    same_as: hong-simulated-185
    cause: "The percentage follows correctly from the printed 1.4928 and 1.5001. It differs only because our simulated factor does."
  - id: hong-failures-apart
    where: "Section 4.2"
    title: "Whether simulation needs one failure fewer than the formula, or one more"
    what: "the failures of the smallest plan that meets the target in simulation, less the 37 of the formula's plan"
    printed: "[simulation needs 36 failures, one fewer than the formula]"
    unit: "more"
    key: failures_apart
    holds: [-1, -1]
    reading: "The paper compares 180 units by simulation with 185 by formula, and a fifth of each fail."
    known: differs
    by: "1.0"
    finding: unexplained
    same_as: hong-simulated-185
    cause: "The paper's words are that the two “only differ by 1”, and that is true of our plans too. Only the direction differs, which follows from the simulated factors."
  - id: hong-approaches-agree
    where: "Section 4.2"
    title: "Formula and simulation agree in the insulation example"
    what: "the gap between formula and simulation at 185 units, as a share of the length of the interval for the log quantile"
    printed: "agree well"
    key: gaps/example
    holds: [0, 0.03]
    unit: "%"
    reading: "“Agree well” is read as within 3%."
  - id: hong-equation-11
    where: "Section 3.2, equations (11) and (12)"
    title: "The variance factor in terms of the prior precision ratio"
    what: "the variance factor of the 0.1 quantile from (11) and (12), for 100 units of which a fifth fail and the example's prior, against the one from adding precisions as in (5)"
    printed: "[the prior adds σ²/(n Var σ) to the information for σ]"
    tex: 'c^{\top}\left[\begin{pmatrix}0&0\\0&r_\sigma\end{pmatrix}+\mathcal{F}(p_c)\right]^{-1}c'
    key: limits/equation_11
    holds: [0, 1e-06]
    reading: &exact "The two must be equal, to one part in a million."
  - id: hong-no-prior-limit
    where: "Section 3.2, equation (11)"
    title: "With no prior information, the variance is that of maximum likelihood"
    what: "the variance factor (11) at a prior precision ratio of a billionth, against that of maximum likelihood, for the 0.1 quantile with a fifth failing"
    printed: "[as the ratio goes to 0, the variance factor of maximum likelihood]"
    key: limits/no_prior
    holds: [0, 1e-06]
    reading: *exact
  - id: hong-known-limit
    where: "Section 3.2, equation (11)"
    title: "With perfect prior information, the variance is that for a known shape"
    what: "the variance factor (11) at a prior precision ratio of a billion, against 1/f11, the factor when σ is known, for the 0.1 quantile with a fifth failing"
    printed: "[as the ratio grows without limit, 1/f11]"
    key: limits/known
    holds: [0, 1e-06]
    reading: *exact
  - id: hong-curve-minimum
    where: "Section 3.2, on Figure 1"
    title: "The best-estimated quantile has the variance for a known shape"
    what: "the least variance factor over all quantiles, with no prior and a fifth failing, against 1/f11, the factor when σ is known"
    printed: "[the minimum of a curve is 1/f11]"
    key: limits/curve_minimum
    holds: [0, 1e-06]
    reading: *exact
  - id: hong-heavy-censoring
    where: "Section 3.2, on Figure 1"
    title: "A little prior information helps a heavily censored test most"
    what: "the share of the variance of the 0.1 quantile that a prior precision ratio of 0.1 removes when 1% of units fail ({trends/variance_saved/heavy:.0%}), less the share when 80% fail ({trends/variance_saved/light:.0%})"
    printed: "especially significant"
    key: trends/variance_saved/difference
    holds: [0.2, null]
    unit: "%"
    reading: "“Especially” is read as at least 20 percentage points more."
    inferred: "The paper names no quantile, ratio or fractions for this statement, so they are our choice."
  - id: hong-figure-2-order
    where: "Section 3.3, on Figure 2"
    title: "More prior information, more failures and a smaller σ each save units"
    what: "the number of points in Figure 2 at which a greater ratio, a greater fraction failing or a smaller prior mean fails to improve the precision"
    printed: "[fewer units with a greater ratio, a greater fraction failing, or a smaller E(σ)]"
    key: trends/exceptions
    holds: [0, 0]
    unit: "exceptions"
    reading: "The statement holds if there is no exception."
    inferred: "The text does not give the figure's ranges. We take 10 to 100,000 units and 1% to 80% failing, wherever the average does not depend on the prior's far tail."
  - id: hong-first-gain
    where: "Section 3.3, on Figure 2"
    title: "Under heavy censoring, a little prior information saves many units"
    what: "the share of units saved as the prior precision ratio goes from 0.1 to 1, for a factor of 1.5 with E(σ) = 0.5 and 1% failing"
    printed: "reduce significantly"
    key: trends/first_gain
    holds: [0.2, null]
    unit: "%"
    reading: "“Significantly” is read as a saving of at least 20%."
    inferred: &small "The paper says this of a small fraction failing, which it does not name. We take 1%. With 20% failing, the two steps save {trends/fifth_failing/first_gain:.0%} and {trends/fifth_failing/second_gain:.0%}; a test that ends near the quantile of interest has almost nothing to gain."
  - id: hong-gains-diminish
    where: "Section 3.3, on Figure 2"
    title: "The first step in prior information saves more than the second"
    what: "the share of units saved as the ratio goes from 0.1 to 1, divided by the share saved from 1 to 10, for a factor of 1.5 with E(σ) = 0.5 and 1% failing"
    printed: "[the first step saves much, the second little]"
    key: trends/gain_ratio
    holds: [2, null]
    unit: "times"
    reading: "The contrast is read as a first saving at least twice the second."
    inferred: *small
  - id: hong-second-gain
    where: "Section 3.3, on Figure 2"
    title: "Under heavy censoring, further prior information saves few units"
    what: "the share of units saved as the prior precision ratio goes from 1 to 10, for a factor of 1.5 with E(σ) = 0.5 and 1% failing"
    printed: "only slightly"
    key: trends/second_gain
    holds: [0, 0.1]
    unit: "%"
    reading: "“Only slightly” is read as a saving of at most 10%, half of the least that we count as significant."
    inferred: *small
  - id: hong-figure-3-order
    where: "Section 3.3, on Figure 3"
    title: "Fixed priors show the same pattern as fixed ratios"
    what: "the number of points in Figure 3 at which a tighter prior, a greater fraction failing or a smaller prior mean fails to improve the precision"
    printed: "[the results are like those of Figure 2]"
    key: trends/exceptions_fixed
    holds: [0, 0]
    unit: "exceptions"
    reading: "The results are alike if the curves lie in the same order, with no exception."
    inferred: "The text gives neither the figure's priors nor its ranges. We take (mean/sd)² of 1, 10 and 100, and the rest as for Figure 2."
  - id: hong-figure-4-gap
    where: "Section 3.4, on Figure 4"
    title: "Above 100 units the formula is near the simulation, under a weak prior"
    what: "the greatest gap between formula and simulation, as a share of the length of the interval for the log quantile, over the four panels of Figure 4"
    printed: "[the differences are small when n > 100]"
    key: gaps/figure_4
    holds: [0, 0.1]
    unit: "%"
    reading: "“Small” is read as within 10%."
    inferred: &large "Of the sizes above 100, we try 105, 150 and 200 units."
  - id: hong-figure-5-gap
    where: "Section 3.4, on Figure 5"
    title: "Above 100 units the formula is very near the simulation, under a strong prior"
    what: "the greatest gap between formula and simulation, as a share of the length of the interval for the log quantile, over the four panels of Figure 5"
    printed: "agree very well"
    key: gaps/figure_5
    holds: [0, 0.03]
    unit: "%"
    reading: "“Very well” is read as within 3%."
    inferred: *large
  - id: hong-small-test-gap
    where: "Section 3.4, on Figure 4"
    title: "How near the formula is in a small test in which most units fail"
    what: "the gap between formula and simulation, as a share of the length of the interval for the log quantile, for 30 units of which 80% fail, under the weak prior"
    printed: "[with a larger fraction failing, the differences are small even for small n]"
    key: gaps/small_test/weak
    unit: "%"
    finding: remark
    cause: "The text does not say how small a test it means, so only the direction of the statement can be judged, which another row does. At 30 units, a size of our choosing, the formula is noticeably optimistic under the weak prior, and very close under the strong one."
  - id: hong-gap-closes
    where: "Section 3.4, on Figure 4"
    title: "Whether the gap in a small test closes as more units fail"
    what: "the gap between formula and simulation at 30 units under the weak prior, as a share of the length of the interval for the log quantile, when 80% fail, less that when 40% fail"
    printed: "[the larger the fraction failing, the smaller the test in which the differences are small]"
    key: closing/exact
    holds: [null, 0]
    unit: "%"
    reading: "The direction holds if the gap is no wider with 80% failing than with 40%."
    inferred: "The text names no size. We take 30 units, the least in our Figure 4 at which the formula is settled for both fractions. The change is small, so we simulate these two points 25,000 times."
    known: differs
    by: "0.057"
    finding: unexplained
    same_as: hong-simulated-185
    cause: "With the exact posterior the gap widens a little. With the variance from the curvature at the mode it closes, as the paper says."
    variants:
      - {what: "with each variance from the curvature at the posterior mode", key: closing/curvature}
  - id: hong-stronger-prior-gap
    where: "Section 3.4, on Figures 4 and 5"
    title: "A stronger prior brings the formula nearer to the simulation"
    what: "the gap between formula and simulation under the weak prior less that under the strong one, each as a share of the length of the interval for the log quantile"
    printed: "even smaller"
    key: gaps/small_test/narrowing
    holds: [0, null]
    unit: "%"
    reading: "The statement holds if the gap under the weak prior is the greater."
    inferred: "For a small test with a large fraction failing, we take 30 units and 80%."
  - id: hong-few-failures-gap
    where: "Section 3.4"
    title: "With few failures the formula departs from the simulation"
    what: "the greater gap between formula and simulation, as a share of the length of the interval for the log quantile, in tests with two and with four failures under the strong prior"
    printed: "[the two differ when r is small]"
    key: gaps/few_failures
    holds: [0.03, null]
    unit: "%"
    reading: "“Differ” is read as by more than 3%, the limit of agreeing very well."
    inferred: "For few failures we take 10 and 20 units, of which a fifth fail."
  - id: hong-prior-shape
    where: "Section 5.2"
    title: "The family of the prior hardly matters"
    what: "the greatest gap between the gamma prior and a lognormal or inverse gamma one with the same mean and variance, as a share of the length of the interval for the log quantile, over the panels of Figure 2"
    printed: "almost identical"
    key: gaps/families_100
    holds: [0, 0.05]
    unit: "%"
    reading: "“Almost identical” is read as within 5%."
    inferred: "The paper does not show these results. We take 100 units with 20% to 80% failing, and leave out a millionth of each tail of the prior."
  - id: hong-prior-shape-small
    where: "Section 5.2"
    title: "Under a wide prior, its family can matter through its far tail"
    what: "the greatest gap between the three families of prior, as a share of the length of the interval for the log quantile, over the panels of Figure 2 at 50 units, without the outer millionth of each tail"
    printed: "[gamma, lognormal and inverse gamma priors for σ give almost identical results]"
    key: gaps/families_50
    unit: "%"
    finding: remark
    by: "0.33"
    cause: "This is no fault of the paper's: both the size and the cut are ours. With a thousandth of each tail left out, the gap is only {gaps/families_50_early_cut:.1%}. It shows that under a wide inverse gamma prior the average depends on where the integral is stopped."
  - id: hong-equation-10
    where: "Equation (10) and Figure 4(a)"
    title: "The large-sample criterion can be infinite in a very small test"
    what: "the greatest number of units for which the integral (10) is infinite, under the weak prior of Figure 4(a) with a fifth failing"
    printed: "[with few failures the approximation is inadequate]"
    key: divergence/units
    unit: "units"
    finding: remark
    by: "19"
    cause: "The paper does not say that the integral is finite, and these tests have under four failures, where it already warns against the approximation. The factor grows exponentially with σ, faster in so small a test than this gamma prior falls. Under a lognormal or inverse gamma prior the integral is strictly infinite at every size, though usually through absurd values of σ alone. Numerical integration over a finite range hides both."
  - id: hong-mean-10
    where: "Section 3.3"
    title: "The extreme prior mean in Figure 2"
    what: "the prior mean of σ that the text gives as its extreme case"
    printed: "E(σ) = 10"
    finding: remark
    cause: "The text gives this prior mean as the extreme case of Figure 2. In our copy, the figure's panels are captioned with means of 0.5 and 2, and none with 10. Without the picture we cannot tell whether the sentence, the captions or the transcription is at odds. No result depends on it, and we follow the captions."
  - id: hong-figure-1
    where: "Figure 1"
    title: "The picture of the variance factor at six prior precision ratios"
    what: "the picture itself"
    printed: "[figure]"
    cause: &picture "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
  - id: hong-figure-2
    where: "Figure 2"
    title: "The picture of units against precision at fixed ratios"
    what: "the picture itself"
    printed: "[figure]"
    cause: *picture
  - id: hong-figure-3
    where: "Figure 3"
    title: "The picture of units against precision for fixed priors"
    what: "the picture itself"
    printed: "[figure]"
    cause: *picture
  - id: hong-figure-4
    where: "Figure 4"
    title: "The picture of formula and simulation under a weak prior"
    what: "the picture itself"
    printed: "[figure]"
    cause: *picture
  - id: hong-figure-5
    where: "Figure 5"
    title: "The picture of formula and simulation under a strong prior"
    what: "the picture itself"
    printed: "[figure]"
    cause: *picture
  - id: hong-figure-6
    where: "Figure 6"
    title: "The picture of units against precision for the insulation test"
    what: "the picture itself"
    printed: "[figure]"
    cause: *picture
numbers:
  - where: "Section 2.1"
    numbers: ["0", "1"]
    as: neither
    reason: "The location and scale that define a standard distribution."
  - where: "Section 2.1"
    numbers: ["0.1"]
    as: neither
    reason: "An example of a quantile in the lower tail."
  - where: "Section 2.3"
    numbers: ["1.1", "1.5"]
    as: neither
    reason: "A range for the Weibull shape of steel bearings, quoted from Nelson (1990)."
  - where: "Section 3.1"
    numbers: ["100"]
    as: neither
    reason: "It turns a level into a percentage. Other constants inside formulas are not listed."
  - where: "Section 3.2 and Figure 1"
    numbers: ["0", "0.01", "0.1", "1", "10", "100"]
    as: input
    reason: "The prior precision ratios of the six panels."
  - where: "Section 3.3"
    numbers: ["0.1"]
    as: input
    reason: "The quantile of interest in Figures 2 to 5."
  - where: "Section 3.3 and Figure 2"
    numbers: ["0.1", "1", "10"]
    as: input
    reason: "The prior precision ratios of the panels."
  - where: "Figure 2"
    numbers: ["0.5", "2"]
    as: input
    reason: "The prior means of σ."
  - where: "Section 3.3"
    numbers: ["1"]
    as: neither
    reason: "The number of units at which the ratio of a fixed prior is defined."
  - where: "Section 3.4"
    numbers: ["1000"]
    as: input
    reason: "The number of simulated tests, from which the audit works out the error of the paper's simulations."
  - where: "Section 3.4"
    numbers: ["1000", "100", "1000"]
    as: neither
    reason: "The draws kept, the thinning and the burn-in of each Metropolis chain. We integrate each posterior instead."
  - where: "Section 3.4 and Figures 4 and 5"
    numbers: ["1", "1", "100"]
    as: input
    reason: "The prior mean of σ, and (mean/sd)² for the weak and the strong prior."
  - where: "Section 3.4 and Figures 4 and 5"
    numbers: ["0.2", "0.4", "0.6", "0.8"]
    as: input
    reason: "The fractions failing in the four panels."
  - where: "Section 3.4"
    numbers: ["100"]
    as: input
    reason: "The number of units above which formula and simulation are said to be close."
  - where: "Section 4.1"
    numbers: ["0.1", "20%", "0.2"]
    as: input
    reason: "The quantile of interest, and the fraction failing, given in two ways."
  - where: "Section 4.1 and Figure 6"
    numbers: ["1.2", "0.1"]
    as: input
    reason: "The mean and standard deviation of the prior for σ."
  - where: "Section 4.1"
    numbers: ["95%", "1.5"]
    as: input
    reason: "The level of the interval, and the target for its precision factor."
  - where: "Section 4.1"
    numbers: ["50%"]
    as: neither
    reason: "The target of 1.5 in words: the upper end of the interval is half as much again as the estimate."
  - where: "Section 4.2"
    numbers: ["185", "180", "0.2"]
    as: input
    reason: "The two sizes of test that are simulated, and their fraction failing."
exhibits:
  - name: figure-1
    label: "Figure 1"
    shows: "Variance factor at six prior precision ratios"
    anchor: variance-factor
    chosen: "the range of p; the fractions failing"
  - name: figure-2
    label: "Figure 2"
    shows: "Units against LSAPPF, at fixed ratios"
    anchor: fixed-ratio
    chosen: "n from 10 to 100,000; six fractions failing, from 1% to 80%"
  - name: figure-3
    label: "Figure 3"
    shows: "Units against LSAPPF, for fixed priors"
    anchor: fixed-prior
    chosen: "n from 10 to 100,000; six fractions failing, from 1% to 80%; all six panels' values"
  - name: figure-4
    label: "Figure 4"
    shows: "Formula against simulation, weak prior"
    anchor: weak-prior
    chosen: "n from 10 to 200"
  - name: figure-5
    label: "Figure 5"
    shows: "Formula against simulation, strong prior"
    anchor: strong-prior
    chosen: "n from 10 to 200"
  - name: figure-6
    label: "Figure 6"
    shows: "The insulation example"
    anchor: insulation
    chosen: "the range of n"
  - name: insulation-example
    label: "Section 4.1"
    shows: "The units that the insulation example needs"
    anchor: insulation-units
  - name: insulation-simulated
    label: "Section 4.2"
    shows: "The insulation example, simulated"
    anchor: insulation-simulated
  - name: prior-families
    label: "Section 5.2"
    shows: "Other families of prior (described, not shown)"
    anchor: prior-shapes
    chosen: "two wider priors"
  - name: other-plans
    label: "Sections 5.1 and 5.3"
    shows: "Type I censoring, and a prior on life (described, not shown)"
    anchor: extensions
    chosen: "the prior on life; the stop time"
