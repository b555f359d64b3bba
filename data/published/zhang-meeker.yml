# What Zhang and Meeker (2005) print. `holds` is this project's reading of a statement, as a range.
# Square brackets mark a paraphrase. `known` announces a disagreement, and `by` its size.
# The audit computes every verdict and fails if one is not as announced.
format: 1
source: zhang-meeker
about: "“Bayesian life test planning for the Weibull distribution with given shape parameter”, Metrika 61. We read a transcription, without figures, of what appears to be the authors' manuscript, and have not seen the journal's pages. The paper finds the number of failures r that a test needs when the Weibull shape β is known. The prior for the scale η is stated by its mean and its cv (standard deviation over mean). These fix the parameters a and b of an inverse gamma prior for θ, which is η to the power β; a counts like failures already seen. Precision is measured by the factor by which an interval reaches to either side of the estimate (LSAPPF), or by the interval's length relative to the estimate (ERPCIL)."
claims:
  - id: zhang-meeker-table-1-a-shape-0.5-cv-0.1
    where: "Table 1"
    title: "The prior's a for β = 0.5 and cv = 0.1"
    what: "the prior's a from equations (11) and (12), for β = 0.5 and cv = 0.1"
    printed: "404.47"
    key: table_1/0.5/0.1/a
    cell: ["Table 1", "a, cv = 0.1", "β = 0.5"]
    known: differs
    by: "0.028"
    finding: unexplained
    cause: "The gap is consistent with a root finder that stopped a little early. The cv hardly depends on a here: raising it from 0.1 to 0.10001 lowers a by {table_1_variants/a_for_a_cv_step:.2f}, which is more than the whole gap. We cannot show that this is what happened, or rule out the transcription."
    effect: "No plan changes: the gap is a few hundredths of one failure."
  - id: zhang-meeker-table-1-b-shape-0.5-cv-0.1
    where: "Table 1"
    title: "The prior's b for β = 0.5 and cv = 0.1"
    what: "the prior's b from equations (11) and (12), for β = 0.5 and cv = 0.1"
    printed: "402.97"
    key: table_1/0.5/0.1/b
    cell: ["Table 1", "b, cv = 0.1", "β = 0.5"]
    known: differs
    by: "0.028"
    finding: unexplained
    same_as: zhang-meeker-table-1-a-shape-0.5-cv-0.1
    cause: "It follows from the printed a. By equation (12), b is {table_1_variants/a_less_b:.2f} less than a here, and so is the printed b."
  - id: zhang-meeker-table-1-a-shape-1-cv-0.1
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 1 and cv = 0.1"
    printed: "102"
    key: table_1/1/0.1/a
    cell: ["Table 1", "a, cv = 0.1", "β = 1"]
  - id: zhang-meeker-table-1-b-shape-1-cv-0.1
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 1 and cv = 0.1"
    printed: "101"
    key: table_1/1/0.1/b
    cell: ["Table 1", "b, cv = 0.1", "β = 1"]
  - id: zhang-meeker-table-1-a-shape-2-cv-0.1
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 2 and cv = 0.1"
    printed: "26.123"
    key: table_1/2/0.1/a
    cell: ["Table 1", "a, cv = 0.1", "β = 2"]
  - id: zhang-meeker-table-1-b-shape-2-cv-0.1
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 2 and cv = 0.1"
    printed: "25.374"
    key: table_1/2/0.1/b
    cell: ["Table 1", "b, cv = 0.1", "β = 2"]
  - id: zhang-meeker-table-1-a-shape-5-cv-0.1
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 5 and cv = 0.1"
    printed: "4.7011"
    key: table_1/5/0.1/a
    cell: ["Table 1", "a, cv = 0.1", "β = 5"]
  - id: zhang-meeker-table-1-b-shape-5-cv-0.1
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 5 and cv = 0.1"
    printed: "4.1108"
    key: table_1/5/0.1/b
    cell: ["Table 1", "b, cv = 0.1", "β = 5"]
  - id: zhang-meeker-table-1-a-shape-0.5-cv-0.2
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 0.5 and cv = 0.2"
    printed: "104.49"
    key: table_1/0.5/0.2/a
    cell: ["Table 1", "a, cv = 0.2", "β = 0.5"]
  - id: zhang-meeker-table-1-b-shape-0.5-cv-0.2
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 0.5 and cv = 0.2"
    printed: "102.99"
    key: table_1/0.5/0.2/b
    cell: ["Table 1", "b, cv = 0.2", "β = 0.5"]
  - id: zhang-meeker-table-1-a-shape-1-cv-0.2
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 1 and cv = 0.2"
    printed: "27"
    key: table_1/1/0.2/a
    cell: ["Table 1", "a, cv = 0.2", "β = 1"]
  - id: zhang-meeker-table-1-b-shape-1-cv-0.2
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 1 and cv = 0.2"
    printed: "26"
    key: table_1/1/0.2/b
    cell: ["Table 1", "b, cv = 0.2", "β = 1"]
  - id: zhang-meeker-table-1-a-shape-2-cv-0.2
    where: "Table 1"
    title: "The prior's a for β = 2 and cv = 0.2"
    what: "the prior's a from equations (11) and (12), for β = 2 and cv = 0.2"
    printed: "7.3676"
    key: table_1/2/0.2/a
    cell: ["Table 1", "a, cv = 0.2", "β = 2"]
    known: last-digit
    by: "8e-05"
    finding: slip
    cause: "The printed value is consistent with a last digit that was cut off and not rounded, though the table's other entries are rounded. No plan changes."
    variants:
      - what: "a, cut off after four decimals"
        key: table_1_variants/a_cut
  - id: zhang-meeker-table-1-b-shape-2-cv-0.2
    where: "Table 1"
    title: "The prior's b for β = 2 and cv = 0.2"
    what: "the prior's b from equations (11) and (12), for β = 2 and cv = 0.2"
    printed: "6.6223"
    key: table_1/2/0.2/b
    cell: ["Table 1", "b, cv = 0.2", "β = 2"]
    known: last-digit
    by: "8.8e-05"
    finding: slip
    cause: "The printed value is consistent with a last digit that was cut off, and equally with a b worked out from the printed a. No plan changes."
    variants:
      - what: "b, cut off after four decimals"
        key: table_1_variants/b_cut
      - what: "b by equation (12), from the value of a as it is printed"
        key: table_1_variants/b_from_cut_a
  - id: zhang-meeker-table-1-a-shape-5-cv-0.2
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 5 and cv = 0.2"
    printed: "1.6532"
    key: table_1/5/0.2/a
    cell: ["Table 1", "a, cv = 0.2", "β = 5"]
  - id: zhang-meeker-table-1-b-shape-5-cv-0.2
    where: "Table 1"
    title: "The prior's b for β = 5 and cv = 0.2"
    what: "the prior's b from equations (11) and (12), for β = 5 and cv = 0.2"
    printed: "1.0875"
    key: table_1/5/0.2/b
    cell: ["Table 1", "b, cv = 0.2", "β = 5"]
    known: last-digit
    by: "-5e-05"
    finding: slip
    cause: "The printed value is consistent with rounding twice, first to five decimals and then to four. No plan changes."
    variants:
      - what: "b, rounded to five decimals and then to four"
        key: table_1_variants/b_rounded_twice
  - id: zhang-meeker-table-1-a-shape-0.5-cv-0.5
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 0.5 and cv = 0.5"
    printed: "20.458"
    key: table_1/0.5/0.5/a
    cell: ["Table 1", "a, cv = 0.5", "β = 0.5"]
  - id: zhang-meeker-table-1-b-shape-0.5-cv-0.5
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 0.5 and cv = 0.5"
    printed: "18.952"
    key: table_1/0.5/0.5/b
    cell: ["Table 1", "b, cv = 0.5", "β = 0.5"]
  - id: zhang-meeker-table-1-a-shape-1-cv-0.5
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 1 and cv = 0.5"
    printed: "6"
    key: table_1/1/0.5/a
    cell: ["Table 1", "a, cv = 0.5", "β = 1"]
  - id: zhang-meeker-table-1-b-shape-1-cv-0.5
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 1 and cv = 0.5"
    printed: "5"
    key: table_1/1/0.5/b
    cell: ["Table 1", "b, cv = 0.5", "β = 1"]
  - id: zhang-meeker-table-1-a-shape-2-cv-0.5
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 2 and cv = 0.5"
    printed: "2.0876"
    key: table_1/2/0.5/a
    cell: ["Table 1", "a, cv = 0.5", "β = 2"]
  - id: zhang-meeker-table-1-b-shape-2-cv-0.5
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 2 and cv = 0.5"
    printed: "1.3595"
    key: table_1/2/0.5/b
    cell: ["Table 1", "b, cv = 0.5", "β = 2"]
  - id: zhang-meeker-table-1-a-shape-5-cv-0.5
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 5 and cv = 0.5"
    printed: "0.6865"
    key: table_1/5/0.5/a
    cell: ["Table 1", "a, cv = 0.5", "β = 5"]
  - id: zhang-meeker-table-1-b-shape-5-cv-0.5
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 5 and cv = 0.5"
    printed: "0.2002"
    key: table_1/5/0.5/b
    cell: ["Table 1", "b, cv = 0.5", "β = 5"]
  - id: zhang-meeker-table-1-a-shape-0.5-cv-1
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 0.5 and cv = 1"
    printed: "8.3723"
    key: table_1/0.5/1/a
    cell: ["Table 1", "a, cv = 1", "β = 0.5"]
  - id: zhang-meeker-table-1-b-shape-0.5-cv-1
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 0.5 and cv = 1"
    printed: "6.8541"
    key: table_1/0.5/1/b
    cell: ["Table 1", "b, cv = 1", "β = 0.5"]
  - id: zhang-meeker-table-1-a-shape-1-cv-1
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 1 and cv = 1"
    printed: "3"
    key: table_1/1/1/a
    cell: ["Table 1", "a, cv = 1", "β = 1"]
  - id: zhang-meeker-table-1-b-shape-1-cv-1
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 1 and cv = 1"
    printed: "2"
    key: table_1/1/1/b
    cell: ["Table 1", "b, cv = 1", "β = 1"]
  - id: zhang-meeker-table-1-a-shape-2-cv-1
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 2 and cv = 1"
    printed: "1.2945"
    key: table_1/2/1/a
    cell: ["Table 1", "a, cv = 1", "β = 2"]
  - id: zhang-meeker-table-1-b-shape-2-cv-1
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 2 and cv = 1"
    printed: "0.5891"
    key: table_1/2/1/b
    cell: ["Table 1", "b, cv = 1", "β = 2"]
  - id: zhang-meeker-table-1-a-shape-5-cv-1
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 5 and cv = 1"
    printed: "0.4898"
    key: table_1/5/1/a
    cell: ["Table 1", "a, cv = 1", "β = 5"]
  - id: zhang-meeker-table-1-b-shape-5-cv-1
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 5 and cv = 1"
    printed: "0.0674"
    key: table_1/5/1/b
    cell: ["Table 1", "b, cv = 1", "β = 5"]
  - id: zhang-meeker-table-1-a-shape-0.5-cv-inf
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 0.5 and cv = ∞"
    printed: "4"
    key: table_1/0.5/inf/a
    cell: ["Table 1", "a, cv = ∞", "β = 0.5"]
  - id: zhang-meeker-table-1-b-shape-0.5-cv-inf
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 0.5 and cv = ∞"
    printed: "2.4495"
    key: table_1/0.5/inf/b
    cell: ["Table 1", "b, cv = ∞", "β = 0.5"]
  - id: zhang-meeker-table-1-a-shape-1-cv-inf
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 1 and cv = ∞"
    printed: "2"
    key: table_1/1/inf/a
    cell: ["Table 1", "a, cv = ∞", "β = 1"]
  - id: zhang-meeker-table-1-b-shape-1-cv-inf
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 1 and cv = ∞"
    printed: "1"
    key: table_1/1/inf/b
    cell: ["Table 1", "b, cv = ∞", "β = 1"]
  - id: zhang-meeker-table-1-a-shape-2-cv-inf
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 2 and cv = ∞"
    printed: "1"
    key: table_1/2/inf/a
    cell: ["Table 1", "a, cv = ∞", "β = 2"]
  - id: zhang-meeker-table-1-b-shape-2-cv-inf
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 2 and cv = ∞"
    printed: "0.3183"
    key: table_1/2/inf/b
    cell: ["Table 1", "b, cv = ∞", "β = 2"]
  - id: zhang-meeker-table-1-a-shape-5-cv-inf
    where: "Table 1"
    what: "the prior's a from equations (11) and (12), for β = 5 and cv = ∞"
    printed: "0.4"
    key: table_1/5/inf/a
    cell: ["Table 1", "a, cv = ∞", "β = 5"]
  - id: zhang-meeker-table-1-b-shape-5-cv-inf
    where: "Table 1"
    what: "the prior's b from equations (11) and (12), for β = 5 and cv = ∞"
    printed: "0.0263"
    key: table_1/5/inf/b
    cell: ["Table 1", "b, cv = ∞", "β = 5"]
  - id: zhang-meeker-table-2-erpcil-shape-0.5-cv-inf
    where: "Table 2"
    what: "the real number of failures at which ERPCIL just meets its target, for β = 0.5 and cv = ∞"
    printed: "88"
    key: table_2/erpcil/0.5/inf/root
    cell: ["Table 2", "ERPCIL, β = 0.5", "cv = ∞"]
  - id: zhang-meeker-table-2-erpcil-shape-0.5-cv-1
    where: "Table 2"
    what: "the real number of failures at which ERPCIL just meets its target, for β = 0.5 and cv = 1"
    printed: "84"
    key: table_2/erpcil/0.5/1/root
    cell: ["Table 2", "ERPCIL, β = 0.5", "cv = 1"]
  - id: zhang-meeker-table-2-erpcil-shape-0.5-cv-0.5
    where: "Table 2"
    what: "the real number of failures at which ERPCIL just meets its target, for β = 0.5 and cv = 0.5"
    printed: "71"
    key: table_2/erpcil/0.5/0.5/root
    same_as: zhang-meeker-table-2-meets
    cause: "This is the nearest whole number, but it is below the root, so the plan just misses its target."
    cell: ["Table 2", "ERPCIL, β = 0.5", "cv = 0.5"]
  - id: zhang-meeker-table-2-erpcil-shape-1-cv-inf
    where: "Table 2"
    what: "the real number of failures at which ERPCIL just meets its target, for β = 1 and cv = ∞"
    printed: "22"
    key: table_2/erpcil/1/inf/root
    cell: ["Table 2", "ERPCIL, β = 1", "cv = ∞"]
  - id: zhang-meeker-table-2-erpcil-shape-1-cv-1
    where: "Table 2"
    what: "the real number of failures at which ERPCIL just meets its target, for β = 1 and cv = 1"
    printed: "21"
    key: table_2/erpcil/1/1/root
    cell: ["Table 2", "ERPCIL, β = 1", "cv = 1"]
  - id: zhang-meeker-table-2-erpcil-shape-1-cv-0.5
    where: "Table 2"
    what: "the real number of failures at which ERPCIL just meets its target, for β = 1 and cv = 0.5"
    printed: "18"
    key: table_2/erpcil/1/0.5/root
    cell: ["Table 2", "ERPCIL, β = 1", "cv = 0.5"]
  - id: zhang-meeker-table-2-erpcil-shape-2-cv-inf
    where: "Table 2"
    what: "the real number of failures at which ERPCIL just meets its target, for β = 2 and cv = ∞"
    printed: "6"
    key: table_2/erpcil/2/inf/root
    cell: ["Table 2", "ERPCIL, β = 2", "cv = ∞"]
  - id: zhang-meeker-table-2-erpcil-shape-2-cv-1
    where: "Table 2"
    what: "the real number of failures at which ERPCIL just meets its target, for β = 2 and cv = 1"
    printed: "5"
    key: table_2/erpcil/2/1/root
    same_as: zhang-meeker-table-2-meets
    cause: "This is the nearest whole number, but it is below the root, so the plan just misses its target."
    cell: ["Table 2", "ERPCIL, β = 2", "cv = 1"]
  - id: zhang-meeker-table-2-erpcil-shape-2-cv-0.5
    where: "Table 2"
    what: "the real number of failures at which ERPCIL just meets its target, for β = 2 and cv = 0.5"
    printed: "4"
    key: table_2/erpcil/2/0.5/root
    same_as: zhang-meeker-table-2-meets
    cause: "This is the nearest whole number, but it is below the root, so the plan just misses its target."
    cell: ["Table 2", "ERPCIL, β = 2", "cv = 0.5"]
  - id: zhang-meeker-table-2-lsappf-shape-0.5-cv-inf
    where: "Table 2 and section 4.2"
    what: "the real number of failures at which LSAPPF just meets its target, for β = 0.5 and cv = ∞"
    printed: "90"
    key: table_2/lsappf/0.5/inf/root
    cell: ["Table 2", "LSAPPF, β = 0.5", "cv = ∞"]
  - id: zhang-meeker-table-2-lsappf-shape-0.5-cv-1
    where: "Table 2 and section 4.2"
    what: "the real number of failures at which LSAPPF just meets its target, for β = 0.5 and cv = 1"
    printed: "86"
    key: table_2/lsappf/0.5/1/root
    cell: ["Table 2", "LSAPPF, β = 0.5", "cv = 1"]
  - id: zhang-meeker-table-2-lsappf-shape-0.5-cv-0.5
    where: "Table 2 and section 4.2"
    what: "the real number of failures at which LSAPPF just meets its target, for β = 0.5 and cv = 0.5"
    printed: "74"
    key: table_2/lsappf/0.5/0.5/root
    cell: ["Table 2", "LSAPPF, β = 0.5", "cv = 0.5"]
  - id: zhang-meeker-table-2-lsappf-shape-1-cv-inf
    where: "Table 2 and section 4.2"
    what: "the real number of failures at which LSAPPF just meets its target, for β = 1 and cv = ∞"
    printed: "22"
    key: table_2/lsappf/1/inf/root
    cell: ["Table 2", "LSAPPF, β = 1", "cv = ∞"]
  - id: zhang-meeker-table-2-lsappf-shape-1-cv-1
    where: "Table 2 and section 4.2"
    what: "the real number of failures at which LSAPPF just meets its target, for β = 1 and cv = 1"
    printed: "21"
    key: table_2/lsappf/1/1/root
    cell: ["Table 2", "LSAPPF, β = 1", "cv = 1"]
  - id: zhang-meeker-table-2-lsappf-shape-1-cv-0.5
    where: "Table 2 and section 4.2"
    what: "the real number of failures at which LSAPPF just meets its target, for β = 1 and cv = 0.5"
    printed: "18"
    key: table_2/lsappf/1/0.5/root
    cell: ["Table 2", "LSAPPF, β = 1", "cv = 0.5"]
  - id: zhang-meeker-table-2-lsappf-shape-2-cv-inf
    where: "Table 2 and section 4.2"
    what: "the real number of failures at which LSAPPF just meets its target, for β = 2 and cv = ∞"
    printed: "5"
    key: table_2/lsappf/2/inf/root
    same_as: zhang-meeker-table-2-meets
    cause: "This is the nearest whole number, but it is below the root, so the plan just misses its target."
    cell: ["Table 2", "LSAPPF, β = 2", "cv = ∞"]
  - id: zhang-meeker-table-2-lsappf-shape-2-cv-1
    where: "Table 2 and section 4.2"
    what: "the real number of failures at which LSAPPF just meets its target, for β = 2 and cv = 1"
    printed: "5"
    key: table_2/lsappf/2/1/root
    same_as: zhang-meeker-table-2-meets
    cause: "This is the nearest whole number, but it is below the root, so the plan just misses its target."
    cell: ["Table 2", "LSAPPF, β = 2", "cv = 1"]
  - id: zhang-meeker-table-2-lsappf-shape-2-cv-0.5
    where: "Table 2 and section 4.2"
    what: "the real number of failures at which LSAPPF just meets its target, for β = 2 and cv = 0.5"
    printed: "4"
    key: table_2/lsappf/2/0.5/root
    same_as: zhang-meeker-table-2-meets
    cause: "This is the nearest whole number, but it is below the root, so the plan just misses its target."
    cell: ["Table 2", "LSAPPF, β = 2", "cv = 0.5"]
  - id: zhang-meeker-table-2-meets
    where: "Table 2"
    title: "Six plans for a known shape are rounded down, and just miss their target"
    what: "how many of the table's plans have fewer failures than their criterion asks for"
    printed: "Needed number of failures"
    key: statements/rounded_down
    holds: [0, 0]
    unit: "of 18 plans"
    reading: "We read a needed number of failures as one that meets the target, so none should fall short."
    known: differs
    by: "6"
    finding: slip
    weight: 3
    cause: "Each criterion meets its target at a real number of failures, and every entry is that number rounded to the nearest whole one. Where that rounds down, the plan just misses. The paper does not say how it rounds, and its method is not affected."
    effect: "Those plans need one failure more. The miss is small: at worst a precision factor of {statements/worst_factor:.3f} for a target of 1.5, and a relative length of {statements/worst_length:.3f} for a target of {relative_length:.3f}."
  - id: zhang-meeker-relative-length
    where: "Section 4.3"
    title: "The relative length that matches a precision factor of 1.5"
    what: "R − 1/R for R = 1.5"
    printed: "5/6"
    key: relative_length
  - id: zhang-meeker-likelihood
    where: "Section 3.1"
    title: "The likelihood of a test stopped at a failure"
    what: "this likelihood for a small trial case (β = 1.7, a = 4.5, b = 30, and 3 failures among 7 units), beside the product of Weibull densities and survival probabilities"
    printed: "L = (β/η)^r (∏t / η^r)^(β−1) exp(−TTT/η^β)"
    tex: '\frac{\beta^r}{\eta^r}\left(\frac{\prod t_{(i)}}{\eta^r}\right)^{\beta-1} e^{-TTT_\beta/\eta^\beta}'
    key: formulas/likelihood
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-1
    where: "Equation (1)"
    title: "The inverse gamma prior density"
    what: "this density for a = 4.5 and b = 30, beside SciPy's"
    printed: "ω = b^a exp(−b/θ) / (Γ(a) θ^(a+1))"
    tex: '\omega = \frac{b^a}{\Gamma(a)\,\theta^{a+1}} e^{-b/\theta}'
    key: formulas/equation_1
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-2
    where: "Equation (2)"
    title: "The posterior is inverse gamma too"
    what: "this posterior density for a small trial case (β = 1.7, a = 4.5, b = 30, and 3 failures among 7 units), beside prior times likelihood over their numerical integral"
    printed: "θ ~ IG(a + r, TTT + b)"
    tex: '\theta \sim \mathrm{IG}(a + r,\; TTT_\beta + b)'
    key: formulas/equation_2
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-3
    where: "Equation (3)"
    title: "A quantile of Weibull life"
    what: "the 0.2 quantile for β = 1.7 and a scale of 3, beside SciPy's"
    printed: "t = [−θ log(1 − p)]^(1/β)"
    tex: 't_p = [-\theta\log(1-p)]^{1/\beta}'
    key: formulas/equation_3
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-5
    where: "Equation (5)"
    title: "The posterior variance of a log quantile"
    what: "this variance for a small trial case (β = 1.7, a = 4.5, b = 30, and 3 failures among 7 units), beside numerical integration"
    printed: "Var(log t) = ψ′(a + r) / β²"
    tex: '\mathrm{Var}(\log t_p) = \psi''(a+r)/\beta^2'
    key: formulas/equation_5
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-6
    where: "Equations (4) and (6)"
    title: "The precision factor (LSAPPF) does not depend on the data"
    what: "this factor for a small trial case (β = 1.7, a = 4.5, b = 30, and 3 failures among 7 units), beside numerical integration over the posterior from those data"
    printed: "R = exp(z √ψ′(a + r))^(1/β)"
    tex: 'R = \left[\exp\left(z\sqrt{\psi''(a+r)}\right)\right]^{1/\beta}'
    key: formulas/equation_6
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-7
    where: "Equation (7)"
    title: "The length of the exact interval"
    what: "the length of the 90% interval for the 0.2 quantile for a small trial case (β = 1.7, a = 4.5, b = 30, and 3 failures among 7 units), beside numerical integration"
    printed: "L = [−log(1 − p)]^(1/β) [Δ q^(−1/β)] (TTT + b)^(1/β)"
    tex: '[-\log(1-p)\,(TTT_\beta + b)]^{1/\beta}\,\Delta q^{-1/\beta}'
    key: formulas/equation_7
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-8
    where: "Equation (8)"
    title: "The relative length (ERPCIL) does not depend on the data"
    what: "this relative length for a small trial case (β = 1.7, a = 4.5, b = 30, and 3 failures among 7 units), beside numerical integration over the posterior from those data"
    printed: "Γ(a + r) [Δ q^(−1/β)] / Γ(a + r − 1/β)"
    tex: '\frac{\Gamma(a+r)}{\Gamma(a+r-1/\beta)}\,\Delta q^{-1/\beta}'
    key: formulas/equation_8
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-9
    where: "Equation (9)"
    title: "The precision factor for exponential life"
    what: "this factor for a prior cv of 0.5 and 10 failures, beside the general one at β = 1"
    printed: "R = exp(z √ψ′(a + r))"
    tex: 'R = \exp\left(z\sqrt{\psi''(a+r)}\right)'
    key: exponential/equation_9
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-10
    where: "Equation (10)"
    title: "The relative length for exponential life"
    what: "this length for a prior cv of 0.5 and 10 failures, beside the general one at β = 1"
    printed: "(a + r − 1) [Δ 1/q]"
    tex: '(a+r-1)\,\Delta\frac{1}{q}'
    key: exponential/equation_10
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-11
    where: "Equation (11)"
    title: "The prior cv of the scale"
    what: "this cv for β = 1.7 and a = 4.5, beside numerical integration"
    printed: "cv² = Γ(a − 2/β) Γ(a) / Γ(a − 1/β)² − 1"
    tex: '\mathrm{cv} = \sqrt{\frac{\Gamma(a-2/\beta)\,\Gamma(a)}{\Gamma(a-1/\beta)^2} - 1}'
    key: formulas/equation_11
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-12
    where: "Equation (12)"
    title: "The prior mean of the scale"
    what: "this mean for β = 1.7, a = 4.5 and b = 30, beside numerical integration"
    printed: "μ = b^(1/β) Γ(a − 1/β) / Γ(a)"
    tex: '\mu_\eta = b^{1/\beta}\,\frac{\Gamma(a-1/\beta)}{\Gamma(a)}'
    key: formulas/equation_12
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-13-a
    where: "Equation (13)"
    title: "The prior's a for exponential life"
    what: "a from this formula for a cv of 0.5, beside the numerical solution of (11)"
    printed: "a = cv⁻² + 2"
    tex: 'a = \mathrm{cv}^{-2} + 2'
    key: exponential/equation_13_a
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-13-b
    where: "Equation (13)"
    title: "The formula for an exponential prior's b is upside down"
    what: "the parameter b of the inverse gamma prior from this formula, for a prior mean of 1 and a cv (standard deviation over mean) of 0.5"
    printed: "b = 1 / (μ (cv⁻² + 1))"
    tex: 'b = \frac{1}{\mu_\eta(\mathrm{cv}^{-2} + 1)}'
    corrected_tex: 'b = \mu_\eta(\mathrm{cv}^{-2} + 1)'
    reading: "It gives 1/{table_1/1/0.5/b:.0f}, where equation (12) and the paper's own Table 1 give {table_1/1/0.5/b:.0f}."
    key: exponential/equation_13_b
    holds: [0, 1e-06]
    known: differs
    by: "0.96"
    finding: slip
    weight: 5
    cause: "The formula gives the reciprocal of b. That is the scale parameter of the gamma distribution of 1/θ, so the slip is consistent with a mix of two conventions. A transcription may lose a symbol, but is unlikely to add a fraction. Our copy appears to be of the manuscript, however, and the journal may have it right."
    effect: "No plan changes, since b enters neither criterion. An analysis that took its prior from this formula would centre it on the wrong life."
    variants:
      - what: "b without the reciprocal"
        key: exponential/equation_13_b_corrected
  - id: zhang-meeker-information
    where: "Section 4.5"
    title: "The Fisher information about the scale"
    what: "this information for β = 1.7, a scale of 3 and 3 failures, beside the general planner's"
    printed: "I(η) = r β² / η²"
    tex: 'I(\eta) = r\beta^2/\eta^2'
    key: formulas/information
    holds: [0, 1e-06]
  - id: zhang-meeker-equation-14
    where: "Equation (14)"
    title: "The precision factor without a prior"
    what: "this factor for β = 2 and 10 failures among 40 units, beside the general planner's"
    printed: "R = exp(z/√r)^(1/β)"
    tex: 'R = \left[\exp\left(z\sqrt{r^{-1}}\right)\right]^{1/\beta}'
    key: statements/equation_14
    holds: [0, 1e-06]
  - id: zhang-meeker-appendix-mean
    where: "Appendix"
    title: "The mean logarithm of an inverse gamma variable"
    what: "this mean for a = 4.5, beside numerical integration"
    printed: "E(log X) = −ψ(a)"
    tex: 'E(\log X) = -\psi(a)'
    key: formulas/log_mean
    holds: [0, 1e-06]
  - id: zhang-meeker-appendix-square
    where: "Appendix"
    title: "The mean squared logarithm of an inverse gamma variable"
    what: "this mean square for a = 4.5, beside numerical integration"
    printed: "E(log X)² = ψ′(a) + ψ(a)²"
    tex: 'E(\log X)^2 = \psi''(a) + \psi(a)^2'
    key: formulas/log_square
    holds: [0, 1e-06]
  - id: zhang-meeker-figure-1-order
    where: "Section 4.2, on Figure 1"
    title: "A looser target, a tighter prior or a greater shape needs fewer failures"
    what: "the number of steps, between the points of our Figure 1, at which more failures, a smaller cv or a greater shape do not improve the factor"
    printed: "[fewer failures with less precision, more prior or greater β]"
    key: statements/figure_1_exceptions
    holds: [0, 0]
    unit: "exceptions"
    reading: "The statement is general, so there should be no exception."
  - id: zhang-meeker-steep
    where: "Section 4.2, on Figure 1"
    title: "High precision is expensive"
    what: "the least ratio, over the cases of Table 2, of the failures needed for a factor of √1.5 to those for 1.5"
    printed: "[the failures needed grow substantially at high precision]"
    key: statements/steepness
    holds: [2, null]
    unit: "times"
    reading: "We read “substantially” as at least twice the failures for an interval half as wide on a logarithmic scale."
  - id: zhang-meeker-wide-prior
    where: "Section 4.2, on Figure 1"
    title: "Beyond a cv of 1, a vaguer prior costs few more failures"
    what: "the greatest rise in the failures needed for a factor of 1.5, over the shapes of Table 2, when the cv goes from 1 to infinity"
    printed: "only small increases"
    key: statements/wide_prior_gap
    holds: [0, 0.1]
    unit: "%"
    reading: "We read “small” as within 10%."
  - id: zhang-meeker-pseudo-sample
    where: "Section 4.2"
    title: "How the prior's cv is related to the failures that it is worth"
    what: "how many times larger the pseudo-sample (the failures that the prior is worth, its a) becomes, for exponential life, when the cv is halved from 0.2 to 0.1"
    printed: "[the prior cv is inversely proportional to the pseudo-sample size]"
    key: statements/pseudo_sample_ratio
    holds: [1.9, 2.1]
    unit: "times"
    reading: "Taken literally, halving the cv would double the size."
    known: differs
    by: "3.8"
    finding: wording
    cause: "By equation (13), to which the sentence itself points, it is the square of the cv that is about inversely proportional. The authors plainly mean that one falls as the other rises, and their conclusion stands."
  - id: zhang-meeker-vague-prior
    where: "Section 4.2"
    title: "An infinite cv is not quite the absence of a prior"
    what: "the prior's a at an infinite cv, for exponential life; in both criteria it counts like failures already seen"
    printed: "cv = ∞ (no prior information)"
    key: statements/vague_failures
    holds: [0, 0]
    unit: "failures"
    reading: "Taken literally, no information would be worth no failures."
    known: differs
    by: "2"
    finding: wording
    cause: "An infinite cv is the limit a = 2/β, as the paper's own Table 1 shows, so the authors plainly mean the vaguest prior of their family. It is worth little. For exponential life and a factor of 1.5, its plan needs {statements/vague_saving:.1f} failures fewer than that of maximum likelihood: the prior saves two, and the use of the exact variance takes back about half a failure."
  - id: zhang-meeker-small-shape
    where: "Section 4.2, on Figure 1"
    title: "The prior matters more when the shape is small"
    what: "the number of steps from one shape of Table 1 to the next greater, at the same cv, at which the prior is not worth fewer failures"
    printed: "[the effect of prior information is larger when β is small]"
    key: statements/saving_exceptions
    holds: [0, 0]
    unit: "exceptions"
    reading: "We measure the prior's effect by a, the failures that it is worth, and allow no exception."
  - id: zhang-meeker-criteria-agree
    where: "Section 4.3, on Figure 2"
    title: "The two criteria give nearly the same plans"
    what: "the greatest relative gap between the failures that the two criteria need in Table 2, before rounding"
    printed: "only differ slightly"
    key: statements/criteria_gap
    holds: [0, 0.1]
    unit: "%"
    reading: "We read “slightly” as within 10%."
  - id: zhang-meeker-absolute-criteria
    where: "Section 4.4"
    title: "The two criteria of expected length give nearly the same plans"
    what: "the greatest relative gap between the failures that the exact and the normal interval need for the same expected length, before rounding"
    printed: "close to each other"
    key: statements/absolute_plans_gap
    holds: [0, 0.1]
    unit: "%"
    reading: "We read “close” as within 10%."
    inferred: "The paper shows none of these plans. We take the cases of Table 2, and an expected length of 5/6 of the quantile's prior mean."
  - id: zhang-meeker-figure-3-close
    where: "Section 4.5, on Figure 3"
    title: "A prior with an infinite cv gives nearly the plans of maximum likelihood"
    what: "the greatest relative gap, over the shapes of Table 1, between the failures needed with an infinite cv and with no prior"
    printed: "close"
    key: statements/figure_3_gap
    holds: [0, 0.1]
    unit: "%"
    reading: "We read “close” as within 10%."
    inferred: "The figure's range is lost from our copy, so we judge it at a factor of 1.5, the only target that the paper names."
  - id: zhang-meeker-finite-variance
    where: "Section 3.1"
    title: "When the posterior variance is finite"
    printed: "[the posterior variance is finite when a + r > 2]"
    finding: remark
    cause: "This is right for θ, whose posterior the paper has just given. For the scale or a quantile the condition is a + r > 2/β, which asks for more when the shape is below 1. Every plan of Table 2 meets both."
  - id: zhang-meeker-type-1
    where: "Section 5"
    title: "The plans as an approximation for a test stopped at a time"
    printed: "[the results also approximate Type I censoring]"
    cause: "The paper names no stop time and no accuracy, so there is nothing to compare. The chapter's last exercise tries one case."
  - id: zhang-meeker-figure-1
    where: "Figure 1"
    title: "The picture of failures against the precision factor"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
  - id: zhang-meeker-figure-2
    where: "Figure 2"
    title: "The picture of failures against the relative length"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
  - id: zhang-meeker-figure-3
    where: "Figure 3"
    title: "The picture of a vague prior against maximum likelihood"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
numbers:
  - where: "Section 1.1"
    numbers: ["0.10"]
    as: neither
    reason: "An example of a quantile. We take it for the lengths of section 4.4, the only results that depend on one."
  - where: "Section 1.1"
    numbers: ["one", "two"]
    as: neither
    reason: "The shapes that define the exponential and Rayleigh distributions."
  - where: "Section 3.1"
    numbers: ["0", "0", "2", "2", "2"]
    as: neither
    reason: "Bounds in the conditions on a, b and a + r. Constants inside formulas are checked with their formulas."
  - where: "Section 3.2.2"
    numbers: ["100"]
    as: neither
    reason: "It turns the level into a percentage."
  - where: "Section 3.2.3"
    numbers: ["1"]
    as: input
    reason: "The shape of exponential life. Section 4.1 repeats it."
  - where: "Section 4.1"
    numbers: ["95%", "0.05"]
    as: input
    reason: "The credibility level, and α. The captions of the figures repeat α."
  - where: "Section 4.1 and Table 1"
    numbers: ["1"]
    as: input
    reason: "The prior mean of the scale."
  - where: "Table 1"
    numbers: ["0.5", "1", "2", "5"]
    as: input
    reason: "The shapes."
  - where: "Table 1"
    numbers: ["0.1", "0.2", "0.5", "1.0", "∞"]
    as: input
    reason: "The prior cvs."
  - where: "Section 4.2"
    numbers: ["1"]
    as: neither
    reason: "The cv that parts informative priors from vague ones in the discussion, where it comes three times. The statement about it is checked."
  - where: "Section 4.2"
    numbers: ["1.5"]
    as: input
    reason: "The target precision factor. Section 4.3 and Table 2 repeat it."
  - where: "Section 4.2 and Table 2"
    numbers: ["0.5", "1.0", "2.0", "∞", "1.0", "0.5"]
    as: input
    reason: "The shapes and cvs of the plans. The nine plans in the prose are those of the table, and are audited there."
  - where: "Table 2"
    numbers: ["5/6"]
    as: input
    reason: "The target relative length, which is audited where section 4.3 derives it."
  - where: "Appendix"
    numbers: ["1"]
    as: neither
    reason: "The scale parameter of the standard inverse gamma variable."
exhibits:
  - name: table-1
    label: "Table 1"
    shows: "Hyperparameters of the prior"
    anchor: hyperparameters
  - name: table-2
    label: "Table 2"
    shows: "Failures needed"
    anchor: failures-needed
  - name: figure-1
    label: "Figure 1"
    shows: "Failures against LSAPPF"
    anchor: lsappf
    chosen: "one panel for each shape, from 1 failure to ten times the plan without a prior, or to 30"
  - name: figure-2
    label: "Figure 2"
    shows: "Failures against ERPCIL"
    anchor: erpcil
    chosen: "one panel for each shape, from 1 failure to ten times the plan without a prior, or to 30"
  - name: figure-3
    label: "Figure 3"
    shows: "A vague prior against no prior"
    anchor: classical
    chosen: "one panel for each shape, from 1 failure to ten times the plan without a prior, or to 30"
  - name: expected-lengths
    label: "Section 4.4"
    shows: "Expected lengths (described, not shown)"
    anchor: absolute-lengths
    chosen: "the 0.1 quantile; the plans of Table 2"
