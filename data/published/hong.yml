# What Hong, King, Zhang and Meeker (2014) print. `holds` is this project's reading of a statement, as a range.
# Square brackets mark a paraphrase. `known` announces a disagreement, and `by` its size.
# The audit computes every verdict and fails if one is not as announced.
format: 1
source: hong
claims:
  - id: hong-units
    where: "Section 4.1"
    what: "the least n whose LSAPPF is at most 1.5"
    printed: "185"
    key: insulation/plans/least/units
    known: last-digit
    by: "1"
    cause: "At n = 185 the factor is just above 1.5, as the paper itself prints. The root was rounded to the nearest unit; the difference has no practical weight."
  - id: hong-classical-units
    where: "Section 4.1"
    what: "the real n that gives 1.5 without a prior"
    printed: "245"
    key: insulation/classical_root
  - id: hong-factor-185
    where: "Section 4.2"
    what: "LSAPPF at n = 185"
    printed: "1.5001"
    key: insulation/plans/nearest/factor
  - id: hong-simulated-185
    where: "Section 4.2"
    what: "simulated mean factor at n = 185"
    printed: "1.4928"
    key: simulation/nearest/factor
    source_tests: 1000
    known: differs
    by: "0.011"
    cause: "Unknown. Exact posteriors and emcee agree with each other and not with the printed value, by far more than the error of a run of 1,000 tests. The chapter tries three possible slips; none accounts for it."
  - id: hong-simulated-180
    where: "Section 4.2"
    what: "simulated mean factor at n = 180"
    printed: "1.5003"
    key: simulation/smaller/factor
    source_tests: 1000
    known: differs
    by: "0.012"
    cause: "Unknown. Exact posteriors and emcee agree with each other and not with the printed value, by far more than the error of a run of 1,000 tests. The chapter tries three possible slips; none accounts for it."
  - id: hong-percent-below
    where: "Section 4.2"
    what: "share by which the simulated factor at n = 185 is below the target"
    printed: "0.49%"
    key: simulation/nearest/share_below
    source_tests: 1000
    known: differs
    by: "-0.0077"
    cause: "It follows from the simulated factor at n = 185, taken against the formula's 1.5001. Recomputed, that factor is above the target."
  - id: hong-failures-apart
    where: "Section 4.2"
    what: "failures of the least simulated plan, less those at n = 185 (the paper has one fewer)"
    printed: "only differ by 1"
    key: failures_apart
    holds: [-1, 1]
  - id: hong-no-prior-limit
    where: "Section 3.2, equation (11)"
    what: "relative gap from the variance factor of maximum likelihood"
    printed: "[as r → 0, the ML variance factor]"
    key: limits/no_prior
    holds: [0, 1e-06]
  - id: hong-known-limit
    where: "Section 3.2, equation (11)"
    what: "relative gap from 1/f11"
    printed: "[as r → ∞, 1/f11]"
    key: limits/known
    holds: [0, 1e-06]
  - id: hong-curve-minimum
    where: "Section 3.2, on Figure 1"
    what: "relative gap between a curve's minimum and 1/f11"
    printed: "[the minimum is 1/f11]"
    key: limits/curve_minimum
    holds: [0, 1e-06]
  - id: hong-figure-2-order
    where: "Section 3.3, on Figure 2"
    what: "points at which more prior, less censoring or a smaller E(σ) do not improve the factor"
    printed: "[fewer units with more prior, greater pc, smaller E(σ)]"
    key: trends/exceptions
    holds: [0, 0]
  - id: hong-first-gain
    where: "Section 3.3, on Figure 2"
    what: "share of units saved as the ratio goes from 0.1 to 1 (E(σ) = 0.5, pc = 0.2, n = 100)"
    printed: "reduce significantly"
    cause: "The paper says this of a small pc that it does not name, and the saving depends strongly on it. The next claim checks the comparison that it goes on to make."
  - id: hong-gains-diminish
    where: "Section 3.3, on Figure 2"
    what: "the saving from a ratio of 0.1 to 1, over that from 1 to 10 (E(σ) = 0.5, pc = 0.2, n = 100)"
    printed: "[the first step saves more than the second]"
    key: trends/gain_ratio
    holds: [1, null]
  - id: hong-second-gain
    where: "Section 3.3, on Figure 2"
    what: "share of units saved as the ratio goes from 1 to 10 (E(σ) = 0.5, pc = 0.2, n = 100)"
    printed: "only slightly"
    key: trends/second_gain
    holds: [0, 0.2]
  - id: hong-figure-4-gap
    where: "Section 3.4, on Figure 4"
    what: "greatest relative gap in the length of the interval for log t between formula and simulation, for n above 100"
    printed: "[differences are small]"
    key: gaps/figure_4
    holds: [0, 0.1]
  - id: hong-figure-5-gap
    where: "Section 3.4, on Figure 5"
    what: "greatest relative gap in the length of the interval for log t between formula and simulation, with the stronger prior"
    printed: "agree very well"
    key: gaps/figure_5
    holds: [0, 0.03]
  - id: hong-few-failures-gap
    where: "Section 3.4"
    what: "greatest relative gap in the length of the interval for log t between formula and simulation, for five failures or fewer"
    printed: "[differ when r is small]"
    key: gaps/few_failures
    holds: [0.03, null]
  - id: hong-prior-shape
    where: "Section 5.2"
    what: "greatest relative gap in the length of the interval for log t between the three families of prior, over the panels of Figure 2 at n = 100, without the outer millionth of each tail"
    printed: "almost identical"
    key: gaps/families_100
    holds: [0, 0.05]
  - id: hong-prior-shape-small
    where: "Section 5.2"
    what: "greatest relative gap in the length of the interval for log t between the three families of prior at n = 50, where the priors of Figure 2 are wider"
    printed: "almost identical"
    key: gaps/families_50
    holds: [0, 0.05]
    known: differs
    by: "0.33"
    cause: "It holds until the prior is wide and the test small. There the heavy tail of the inverse gamma dominates the average, by an amount that depends on where the integral is cut off."
  - id: hong-equation-10
    where: "Equation (10) and Figure 4(a)"
    what: "the greatest n at which the integral is infinite (0 if there is none)"
    printed: "[(10) is finite]"
    key: divergence/units
    holds: [0, 0]
    known: differs
    by: "19"
    cause: "The paper does not discuss it. The approximate factor grows exponentially in σ, which a wide gamma prior does not offset in a small test, and a lognormal or inverse gamma prior never does. Quadrature over a finite range hides this. The exact criterion (2) need not diverge."
  - id: hong-mean-10
    where: "Section 3.3"
    what: "the extreme prior mean said to be in Figure 2"
    printed: "E(σ) = 10"
    cause: "The panels of Figure 2 are captioned 0.5 and 2. The sentence may be left from another draft."
  - id: hong-figure-1
    where: "Figure 1"
    what: "the picture itself"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
  - id: hong-figure-2
    where: "Figure 2"
    what: "the picture itself"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
  - id: hong-figure-3
    where: "Figure 3"
    what: "the picture itself"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
  - id: hong-figure-4
    where: "Figure 4"
    what: "the picture itself"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
  - id: hong-figure-5
    where: "Figure 5"
    what: "the picture itself"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
  - id: hong-figure-6
    where: "Figure 6"
    what: "the picture itself"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
exhibits:
  - label: "Figure 1"
    shows: "Variance factor at six prior precision ratios"
    anchor: variance-factor
    chosen: "the range of p; five values of pc"
  - label: "Figure 2"
    shows: "Units against LSAPPF, at fixed ratios"
    anchor: fixed-ratio
    chosen: "n from 10 to 1,000; pc of 0.2, 0.4, 0.6, 0.8"
  - label: "Figure 3"
    shows: "Units against LSAPPF, for fixed priors"
    anchor: fixed-prior
    chosen: "n from 10 to 1,000; pc of 0.2, 0.4, 0.6, 0.8; all six panels' values"
  - label: "Figure 4"
    shows: "Formula against simulation, weak prior"
    anchor: weak-prior
    chosen: "n from 10 to 200"
  - label: "Figure 5"
    shows: "Formula against simulation, strong prior"
    anchor: strong-prior
    chosen: "n from 10 to 200"
  - label: "Figure 6"
    shows: "The insulation example"
    anchor: insulation
    chosen: "the range of n"
  - label: "Section 4.2"
    shows: "The insulation example, simulated"
    anchor: insulation-simulated
  - label: "Sections 5.1, 5.3"
    shows: "Type I censoring and a joint prior (described, not shown)"
    anchor: extensions
    chosen: "the prior on life; the stop time"
  - label: "Section 5.2"
    shows: "Other families of prior (described, not shown)"
    anchor: prior-shapes
    chosen: "two wider priors"
