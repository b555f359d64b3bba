# What Zhang and Meeker (2005) print. `holds` is this project's reading of a statement, as a range.
# Square brackets mark a paraphrase. `known` announces a disagreement, and `by` its size.
# The audit computes every verdict and fails if one is not as announced.
format: 1
source: zhang-meeker
claims:
  - id: zhang-meeker-table-1-a-shape-0.5-cv-0.1
    where: "Table 1"
    what: "a for β = 0.5, cv = 0.1"
    printed: "404.47"
    key: table_1/0.5/0.1/a
    known: differs
    by: "0.028"
    cause: "Unknown. The equation for a is nearly flat here, so a root finder that stopped early would do it; b follows from a. No plan changes."
  - id: zhang-meeker-table-1-b-shape-0.5-cv-0.1
    where: "Table 1"
    what: "b for β = 0.5, cv = 0.1"
    printed: "402.97"
    key: table_1/0.5/0.1/b
    known: differs
    by: "0.028"
    cause: "Unknown. The equation for a is nearly flat here, so a root finder that stopped early would do it; b follows from a. No plan changes."
  - id: zhang-meeker-table-1-a-shape-1-cv-0.1
    where: "Table 1"
    what: "a for β = 1, cv = 0.1"
    printed: "102"
    key: table_1/1/0.1/a
  - id: zhang-meeker-table-1-b-shape-1-cv-0.1
    where: "Table 1"
    what: "b for β = 1, cv = 0.1"
    printed: "101"
    key: table_1/1/0.1/b
  - id: zhang-meeker-table-1-a-shape-2-cv-0.1
    where: "Table 1"
    what: "a for β = 2, cv = 0.1"
    printed: "26.123"
    key: table_1/2/0.1/a
  - id: zhang-meeker-table-1-b-shape-2-cv-0.1
    where: "Table 1"
    what: "b for β = 2, cv = 0.1"
    printed: "25.374"
    key: table_1/2/0.1/b
  - id: zhang-meeker-table-1-a-shape-5-cv-0.1
    where: "Table 1"
    what: "a for β = 5, cv = 0.1"
    printed: "4.7011"
    key: table_1/5/0.1/a
  - id: zhang-meeker-table-1-b-shape-5-cv-0.1
    where: "Table 1"
    what: "b for β = 5, cv = 0.1"
    printed: "4.1108"
    key: table_1/5/0.1/b
  - id: zhang-meeker-table-1-a-shape-0.5-cv-0.2
    where: "Table 1"
    what: "a for β = 0.5, cv = 0.2"
    printed: "104.49"
    key: table_1/0.5/0.2/a
  - id: zhang-meeker-table-1-b-shape-0.5-cv-0.2
    where: "Table 1"
    what: "b for β = 0.5, cv = 0.2"
    printed: "102.99"
    key: table_1/0.5/0.2/b
  - id: zhang-meeker-table-1-a-shape-1-cv-0.2
    where: "Table 1"
    what: "a for β = 1, cv = 0.2"
    printed: "27"
    key: table_1/1/0.2/a
  - id: zhang-meeker-table-1-b-shape-1-cv-0.2
    where: "Table 1"
    what: "b for β = 1, cv = 0.2"
    printed: "26"
    key: table_1/1/0.2/b
  - id: zhang-meeker-table-1-a-shape-2-cv-0.2
    where: "Table 1"
    what: "a for β = 2, cv = 0.2"
    printed: "7.3676"
    key: table_1/2/0.2/a
    known: last-digit
    by: "8e-05"
    cause: "Unknown; the last digit looks cut off, or carried from a rounded a. No plan changes."
  - id: zhang-meeker-table-1-b-shape-2-cv-0.2
    where: "Table 1"
    what: "b for β = 2, cv = 0.2"
    printed: "6.6223"
    key: table_1/2/0.2/b
    known: last-digit
    by: "8.8e-05"
    cause: "Unknown; the last digit looks cut off, or carried from a rounded a. No plan changes."
  - id: zhang-meeker-table-1-a-shape-5-cv-0.2
    where: "Table 1"
    what: "a for β = 5, cv = 0.2"
    printed: "1.6532"
    key: table_1/5/0.2/a
  - id: zhang-meeker-table-1-b-shape-5-cv-0.2
    where: "Table 1"
    what: "b for β = 5, cv = 0.2"
    printed: "1.0875"
    key: table_1/5/0.2/b
    known: last-digit
    by: "-5e-05"
    cause: "Unknown; the last digit looks cut off, or carried from a rounded a. No plan changes."
  - id: zhang-meeker-table-1-a-shape-0.5-cv-0.5
    where: "Table 1"
    what: "a for β = 0.5, cv = 0.5"
    printed: "20.458"
    key: table_1/0.5/0.5/a
  - id: zhang-meeker-table-1-b-shape-0.5-cv-0.5
    where: "Table 1"
    what: "b for β = 0.5, cv = 0.5"
    printed: "18.952"
    key: table_1/0.5/0.5/b
  - id: zhang-meeker-table-1-a-shape-1-cv-0.5
    where: "Table 1"
    what: "a for β = 1, cv = 0.5"
    printed: "6"
    key: table_1/1/0.5/a
  - id: zhang-meeker-table-1-b-shape-1-cv-0.5
    where: "Table 1"
    what: "b for β = 1, cv = 0.5"
    printed: "5"
    key: table_1/1/0.5/b
  - id: zhang-meeker-table-1-a-shape-2-cv-0.5
    where: "Table 1"
    what: "a for β = 2, cv = 0.5"
    printed: "2.0876"
    key: table_1/2/0.5/a
  - id: zhang-meeker-table-1-b-shape-2-cv-0.5
    where: "Table 1"
    what: "b for β = 2, cv = 0.5"
    printed: "1.3595"
    key: table_1/2/0.5/b
  - id: zhang-meeker-table-1-a-shape-5-cv-0.5
    where: "Table 1"
    what: "a for β = 5, cv = 0.5"
    printed: "0.6865"
    key: table_1/5/0.5/a
  - id: zhang-meeker-table-1-b-shape-5-cv-0.5
    where: "Table 1"
    what: "b for β = 5, cv = 0.5"
    printed: "0.2002"
    key: table_1/5/0.5/b
  - id: zhang-meeker-table-1-a-shape-0.5-cv-1
    where: "Table 1"
    what: "a for β = 0.5, cv = 1"
    printed: "8.3723"
    key: table_1/0.5/1/a
  - id: zhang-meeker-table-1-b-shape-0.5-cv-1
    where: "Table 1"
    what: "b for β = 0.5, cv = 1"
    printed: "6.8541"
    key: table_1/0.5/1/b
  - id: zhang-meeker-table-1-a-shape-1-cv-1
    where: "Table 1"
    what: "a for β = 1, cv = 1"
    printed: "3"
    key: table_1/1/1/a
  - id: zhang-meeker-table-1-b-shape-1-cv-1
    where: "Table 1"
    what: "b for β = 1, cv = 1"
    printed: "2"
    key: table_1/1/1/b
  - id: zhang-meeker-table-1-a-shape-2-cv-1
    where: "Table 1"
    what: "a for β = 2, cv = 1"
    printed: "1.2945"
    key: table_1/2/1/a
  - id: zhang-meeker-table-1-b-shape-2-cv-1
    where: "Table 1"
    what: "b for β = 2, cv = 1"
    printed: "0.5891"
    key: table_1/2/1/b
  - id: zhang-meeker-table-1-a-shape-5-cv-1
    where: "Table 1"
    what: "a for β = 5, cv = 1"
    printed: "0.4898"
    key: table_1/5/1/a
  - id: zhang-meeker-table-1-b-shape-5-cv-1
    where: "Table 1"
    what: "b for β = 5, cv = 1"
    printed: "0.0674"
    key: table_1/5/1/b
  - id: zhang-meeker-table-1-a-shape-0.5-cv-inf
    where: "Table 1"
    what: "a for β = 0.5, cv = ∞"
    printed: "4"
    key: table_1/0.5/inf/a
  - id: zhang-meeker-table-1-b-shape-0.5-cv-inf
    where: "Table 1"
    what: "b for β = 0.5, cv = ∞"
    printed: "2.4495"
    key: table_1/0.5/inf/b
  - id: zhang-meeker-table-1-a-shape-1-cv-inf
    where: "Table 1"
    what: "a for β = 1, cv = ∞"
    printed: "2"
    key: table_1/1/inf/a
  - id: zhang-meeker-table-1-b-shape-1-cv-inf
    where: "Table 1"
    what: "b for β = 1, cv = ∞"
    printed: "1"
    key: table_1/1/inf/b
  - id: zhang-meeker-table-1-a-shape-2-cv-inf
    where: "Table 1"
    what: "a for β = 2, cv = ∞"
    printed: "1"
    key: table_1/2/inf/a
  - id: zhang-meeker-table-1-b-shape-2-cv-inf
    where: "Table 1"
    what: "b for β = 2, cv = ∞"
    printed: "0.3183"
    key: table_1/2/inf/b
  - id: zhang-meeker-table-1-a-shape-5-cv-inf
    where: "Table 1"
    what: "a for β = 5, cv = ∞"
    printed: "0.4"
    key: table_1/5/inf/a
  - id: zhang-meeker-table-1-b-shape-5-cv-inf
    where: "Table 1"
    what: "b for β = 5, cv = ∞"
    printed: "0.0263"
    key: table_1/5/inf/b
  - id: zhang-meeker-table-2-erpcil-shape-0.5-cv-inf
    where: "Table 2"
    what: "the real r at which ERPCIL meets its target, for β = 0.5, cv = ∞"
    printed: "88"
    key: table_2/erpcil/0.5/inf/root
  - id: zhang-meeker-table-2-erpcil-shape-0.5-cv-1
    where: "Table 2"
    what: "the real r at which ERPCIL meets its target, for β = 0.5, cv = 1"
    printed: "84"
    key: table_2/erpcil/0.5/1/root
  - id: zhang-meeker-table-2-erpcil-shape-0.5-cv-0.5
    where: "Table 2"
    what: "the real r at which ERPCIL meets its target, for β = 0.5, cv = 0.5"
    printed: "71"
    key: table_2/erpcil/0.5/0.5/root
  - id: zhang-meeker-table-2-erpcil-shape-1-cv-inf
    where: "Table 2"
    what: "the real r at which ERPCIL meets its target, for β = 1, cv = ∞"
    printed: "22"
    key: table_2/erpcil/1/inf/root
  - id: zhang-meeker-table-2-erpcil-shape-1-cv-1
    where: "Table 2"
    what: "the real r at which ERPCIL meets its target, for β = 1, cv = 1"
    printed: "21"
    key: table_2/erpcil/1/1/root
  - id: zhang-meeker-table-2-erpcil-shape-1-cv-0.5
    where: "Table 2"
    what: "the real r at which ERPCIL meets its target, for β = 1, cv = 0.5"
    printed: "18"
    key: table_2/erpcil/1/0.5/root
  - id: zhang-meeker-table-2-erpcil-shape-2-cv-inf
    where: "Table 2"
    what: "the real r at which ERPCIL meets its target, for β = 2, cv = ∞"
    printed: "6"
    key: table_2/erpcil/2/inf/root
  - id: zhang-meeker-table-2-erpcil-shape-2-cv-1
    where: "Table 2"
    what: "the real r at which ERPCIL meets its target, for β = 2, cv = 1"
    printed: "5"
    key: table_2/erpcil/2/1/root
  - id: zhang-meeker-table-2-erpcil-shape-2-cv-0.5
    where: "Table 2"
    what: "the real r at which ERPCIL meets its target, for β = 2, cv = 0.5"
    printed: "4"
    key: table_2/erpcil/2/0.5/root
  - id: zhang-meeker-table-2-lsappf-shape-0.5-cv-inf
    where: "Table 2 and section 4.2"
    what: "the real r at which LSAPPF meets its target, for β = 0.5, cv = ∞"
    printed: "90"
    key: table_2/lsappf/0.5/inf/root
  - id: zhang-meeker-table-2-lsappf-shape-0.5-cv-1
    where: "Table 2 and section 4.2"
    what: "the real r at which LSAPPF meets its target, for β = 0.5, cv = 1"
    printed: "86"
    key: table_2/lsappf/0.5/1/root
  - id: zhang-meeker-table-2-lsappf-shape-0.5-cv-0.5
    where: "Table 2 and section 4.2"
    what: "the real r at which LSAPPF meets its target, for β = 0.5, cv = 0.5"
    printed: "74"
    key: table_2/lsappf/0.5/0.5/root
  - id: zhang-meeker-table-2-lsappf-shape-1-cv-inf
    where: "Table 2 and section 4.2"
    what: "the real r at which LSAPPF meets its target, for β = 1, cv = ∞"
    printed: "22"
    key: table_2/lsappf/1/inf/root
  - id: zhang-meeker-table-2-lsappf-shape-1-cv-1
    where: "Table 2 and section 4.2"
    what: "the real r at which LSAPPF meets its target, for β = 1, cv = 1"
    printed: "21"
    key: table_2/lsappf/1/1/root
  - id: zhang-meeker-table-2-lsappf-shape-1-cv-0.5
    where: "Table 2 and section 4.2"
    what: "the real r at which LSAPPF meets its target, for β = 1, cv = 0.5"
    printed: "18"
    key: table_2/lsappf/1/0.5/root
  - id: zhang-meeker-table-2-lsappf-shape-2-cv-inf
    where: "Table 2 and section 4.2"
    what: "the real r at which LSAPPF meets its target, for β = 2, cv = ∞"
    printed: "5"
    key: table_2/lsappf/2/inf/root
  - id: zhang-meeker-table-2-lsappf-shape-2-cv-1
    where: "Table 2 and section 4.2"
    what: "the real r at which LSAPPF meets its target, for β = 2, cv = 1"
    printed: "5"
    key: table_2/lsappf/2/1/root
  - id: zhang-meeker-table-2-lsappf-shape-2-cv-0.5
    where: "Table 2 and section 4.2"
    what: "the real r at which LSAPPF meets its target, for β = 2, cv = 0.5"
    printed: "4"
    key: table_2/lsappf/2/0.5/root
  - id: zhang-meeker-table-2-meets
    where: "Table 2"
    what: "roots that round down to the printed r, which is then too few"
    printed: "[each r meets its target]"
    key: statements/rounded_down
    holds: [0, 0]
    known: differs
    by: "6"
    cause: "The table rounds each root to the nearest whole number. Where that is downward, the plan needs one failure more."
  - id: zhang-meeker-relative-length
    where: "Section 4.3"
    what: "the relative length that matches R = 1.5"
    printed: "5/6"
    key: relative_length
  - id: zhang-meeker-equation-9
    where: "Equation (9)"
    what: "relative gap from the general solution"
    printed: "R = exp(z √ψ′(a + r))"
    key: exponential/equation_9
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-10
    where: "Equation (10)"
    what: "relative gap from the general solution"
    printed: "(a + r − 1) [Δ 1/q]"
    key: exponential/equation_10
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-13-a
    where: "Equation (13)"
    what: "relative gap from the general solution"
    printed: "a = cv⁻² + 2"
    key: exponential/equation_13_a
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-13-b
    where: "Equation (13)"
    what: "relative gap from the general solution"
    printed: "b = 1 / (μ (cv⁻² + 1))"
    key: exponential/equation_13_b
    holds: [0, 1e-06]
    known: differs
    by: "0.96"
    cause: "The reciprocal is a slip, in the paper or in its transcription. Equation (12) and Table 1 both need b = μ (cv⁻² + 1)."
  - id: zhang-meeker-equation-14
    where: "Equation (14)"
    what: "relative gap from the general planner with a known shape"
    printed: "R = exp(z/√r)^(1/β)"
    key: statements/equation_14
    holds: [0, 1e-06]
  - id: zhang-meeker-figure-1-order
    where: "Section 4.2, on Figure 1"
    what: "points at which more failures, more prior or a greater shape do not improve the factor"
    printed: "[fewer failures with more prior or greater β]"
    key: statements/figure_1_exceptions
    holds: [0, 0]
  - id: zhang-meeker-pseudo-sample
    where: "Section 4.2"
    what: "ratio of a − 2 at cv = 0.1 to that at cv = 0.2"
    printed: "[cv inversely proportional to pseudo-sample size]"
    key: statements/pseudo_sample_ratio
    holds: [1.9, 2.1]
    known: differs
    by: "4"
    cause: "Loose wording: by (13) it is the square of cv that is inversely proportional. The conclusion drawn from it stands."
  - id: zhang-meeker-vague-prior
    where: "Section 4.2"
    what: "the failures that this prior is worth, at β = 1"
    printed: "cv = ∞ (no prior information)"
    key: statements/vague_failures
    holds: [0, 0]
    known: differs
    by: "2"
    cause: "Loose wording: an infinite cv is the limit a = 2/β, not a flat prior. This, as well as the exact variance, opens the gap in Figure 3."
  - id: zhang-meeker-small-shape
    where: "Section 4.2, on Figure 1"
    what: "shapes at which a prior of cv = 0.5 is worth more failures than at a smaller shape"
    printed: "[the prior matters more when β is small]"
    key: statements/saving_exceptions
    holds: [0, 0]
  - id: zhang-meeker-criteria-agree
    where: "Section 4.3, on Figure 2"
    what: "greatest relative gap between the two criteria's roots in Table 2"
    printed: "only differ slightly"
    key: statements/criteria_gap
    holds: [0, 0.1]
  - id: zhang-meeker-absolute-criteria
    where: "Section 4.4"
    what: "greatest relative gap between the two expected lengths, at the plans of Table 2"
    printed: "close to each other"
    key: statements/absolute_gap
    holds: [0, 0.1]
  - id: zhang-meeker-figure-3-close
    where: "Section 4.5, on Figure 3"
    what: "greatest relative gap between the failures needed for R = 1.5 with cv = ∞ and without a prior"
    printed: "close"
    key: statements/figure_3_gap
    holds: [0, 0.1]
  - id: zhang-meeker-figure-1
    where: "Figure 1"
    what: "the picture itself"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
  - id: zhang-meeker-figure-2
    where: "Figure 2"
    what: "the picture itself"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
  - id: zhang-meeker-figure-3
    where: "Figure 3"
    what: "the picture itself"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
exhibits:
  - label: "Table 1"
    shows: "Hyperparameters of the prior"
    anchor: hyperparameters
  - label: "Table 2"
    shows: "Failures needed"
    anchor: failures-needed
  - label: "Figure 1"
    shows: "Failures against LSAPPF"
    anchor: lsappf
    chosen: "1 to 300 failures; one panel for each shape"
  - label: "Figure 2"
    shows: "Failures against ERPCIL"
    anchor: erpcil
    chosen: "1 to 300 failures; one panel for each shape"
  - label: "Figure 3"
    shows: "A vague prior against no prior"
    anchor: classical
    chosen: "1 to 300 failures"
  - label: "Section 4.4"
    shows: "Expected lengths (described, not shown)"
    anchor: absolute-lengths
    chosen: "the 0.1 quantile; the plans of Table 2"
