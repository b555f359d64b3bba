# What Rodrigues, Achcar and Louzada Neto (1990) print. `holds` is this project's reading of a statement, as a range.
# Square brackets mark a paraphrase. `known` announces a disagreement, and `by` its size.
# The audit computes every verdict and fails if one is not as announced.
format: 1
source: rodrigues
claims:
  - id: rodrigues-theta-1
    where: "Table 1"
    what: "the true mean life at stress 10"
    printed: "79.24"
    key: true_means/0
  - id: rodrigues-theta-2
    where: "Table 1"
    what: "the true mean life at stress 20"
    printed: "45.52"
    key: true_means/1
    known: last-digit
    by: "-0.0059"
    cause: "Unknown. It is one unit in the last place, in the report or its transcription, and no result uses it."
  - id: rodrigues-theta-3
    where: "Table 1"
    what: "the true mean life at stress 30"
    printed: "32,90"
    key: true_means/2
    decimal: comma
    known: last-digit
    by: "0.0058"
    cause: "Unknown. It is one unit in the last place, in the report or its transcription, and no result uses it."
  - id: rodrigues-theta-4
    where: "Table 1"
    what: "the true mean life at stress 40"
    printed: "26,14"
    key: true_means/3
    decimal: comma
  - id: rodrigues-theta-5
    where: "Table 1"
    what: "the true mean life at stress 50"
    printed: "21,87"
    key: true_means/4
    decimal: comma
  - id: rodrigues-power
    where: "Section 3"
    what: "the estimate of β from Table 1 as transcribed"
    printed: "0.79945"
    key: estimates/given/power
    known: differs
    by: "-0.078"
    cause: "Probably one misprinted or mistranscribed time. With the last failure at stress 20 read as 14, not 10, the estimate reproduces and the mode agrees to six digits."
  - id: rodrigues-mode
    where: "Section 3"
    what: "the mode (16) from Table 1 as transcribed"
    printed: "78.82657"
    key: estimates/given/mode
    known: differs
    by: "-9.4"
    cause: "Probably one misprinted or mistranscribed time. With the last failure at stress 20 read as 14, not 10, the estimate reproduces and the mode agrees to six digits."
  - id: rodrigues-power-corrected
    where: "Section 3"
    what: "the estimate of β from Table 1 as corrected"
    printed: "0.79945"
    key: estimates/corrected/power
  - id: rodrigues-mode-corrected
    where: "Section 3"
    what: "the mode (16) from Table 1 as corrected"
    printed: "78.82657"
    key: estimates/corrected/mode
    known: differs
    by: "1.9e-05"
    cause: "Unknown. It is two units in the seventh digit, which is the accuracy of single-precision arithmetic."
  - id: rodrigues-equation-15
    where: "Equation (15)"
    what: "coverage of its 95% interval over simulated repeats of the design"
    printed: "[(15) is the marginal posterior of θ₁]"
    key: coverage/closed_form
    holds: [0.93, 0.97]
    known: differs
    by: "0.51"
    cause: "The step from (14) to (15) fixes β at its estimate. The orthogonal parameter λ hardly depends on β, but θ₁ does, so its uncertainty is lost. The exact marginal under the same prior covers as it should."
  - id: rodrigues-centre
    where: "Section 2"
    what: "relative gap from the engine"
    printed: "V̇ = (k/π) Σ (Vi/V1)(ri/r)"
    key: formulas/centre
    holds: [0, 1e-06]
    known: differs
    by: "0.73"
    cause: "The transcription garbles a product. The text calls it a weighted geometric mean, ∏ (Vi/V1)^(ri/r), and that is what (3), (4) and (8) to (10) need."
  - id: rodrigues-equation-3
    where: "Equation (3)"
    what: "relative gap from the engine"
    printed: "[the log-likelihood]"
    key: formulas/equation_3
    holds: [0, 1e-06]
  - id: rodrigues-equation-4
    where: "Equation (4)"
    what: "relative gap from the engine, in its terms for β"
    printed: "[the Fisher information]"
    key: formulas/equation_4
    holds: [0, 1e-06]
  - id: rodrigues-equation-6
    where: "Equation (6)"
    what: "relative gap from the engine"
    printed: "θ₁ = V̇^(βλ)"
    key: formulas/equation_6
    holds: [0, 1e-06]
    known: differs
    by: "6.1e+10"
    cause: "λ has slipped into the exponent, probably in transcription. Equations (5) and (7) need θ₁ = λ V̇^β."
  - id: rodrigues-equation-8
    where: "Equation (8)"
    what: "relative gap between its best λ and the engine's"
    printed: "[the log-likelihood in λ and β]"
    key: formulas/equation_8
    holds: [0, 1e-06]
  - id: rodrigues-equation-9
    where: "Equation (9)"
    what: "the correlation of λ and β in the Fisher information"
    printed: "[the information is diagonal]"
    key: formulas/equation_9
    holds: [0, 1e-06]
  - id: rodrigues-equation-10
    where: "Equation (10)"
    what: "its weighted mean at the engine's estimate"
    printed: "[the equation for β̂]"
    key: formulas/equation_10
    holds: [0, 1e-06]
  - id: rodrigues-equation-14
    where: "Equation (14)"
    what: "relative gap from the engine"
    printed: "Σ Ai (Vi/V1)^β in the posterior of λ"
    key: formulas/equation_14
    holds: [0, 1e-06]
    known: differs
    by: "1.6"
    cause: "V̇ is missing from the denominator, in the report or its transcription; in J just above, it has lost its dot. Equations (8) and (15) both need it there."
  - id: rodrigues-equation-16
    where: "Equation (16)"
    what: "relative gap from the engine"
    printed: "[the mode of (15)]"
    key: formulas/equation_16
    holds: [0, 1e-06]
  - id: rodrigues-figure-1
    where: "Figure 1"
    what: "the picture itself"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. What the prose says of it is checked."
exhibits:
  - label: "Table 1"
    shows: "The generated data"
    anchor: data
  - label: "Section 3"
    shows: "The estimate and the mode"
    anchor: estimates
  - label: "Figure 1"
    shows: "The marginal posterior of θ₁"
    anchor: posterior
    chosen: "the axis range; the exact posterior and emcee are added"
