# What Rodrigues, Achcar and Louzada Neto (1990) print. `holds` is this project's reading of a statement, as a range.
# Square brackets mark a paraphrase. `known` announces a disagreement, and `by` its size.
# The audit computes every verdict and fails if one is not as announced.
format: 1
source: rodrigues
about: "“A Bayesian analysis of the accelerated life tests via the orthogonal parameters”, Notas do ICMSC-USP 75. We read a transcription of the report, without its figure. Life is exponential, with a mean that falls as the stress V to the power β. At each stress, r is the number of failures and A the total time on test. The aim is θ₁, the mean life at the use stress V₁. The report works through λ, the mean life at the centre of the failures: the stress V₁V̇, which is the geometric mean of the stresses at which the failures occurred."
claims:
  - id: rodrigues-theta-1
    where: "Table 1"
    what: "the true mean life at stress 10, from the power rule"
    printed: "79.24"
    key: true_means/0
    cell: ["Table 1", "stress 10", "true mean life"]
  - id: rodrigues-theta-2
    where: "Table 1"
    title: "The true mean life at stress 20"
    what: "the true mean life at stress 20, from the power rule"
    printed: "45.52"
    key: true_means/1
    cell: ["Table 1", "stress 20", "true mean life"]
    known: last-digit
    by: "-0.0059"
    finding: slip
    cause: "It is consistent with a hand calculation that kept five decimals of the stress to the power −0.8. That puts the mean exactly half way between the printed value and ours rounded. No result uses it."
    variants:
      - {what: "with the power of the stress rounded to five decimals", key: variants/rounded_means/1}
  - id: rodrigues-theta-3
    where: "Table 1"
    title: "The true mean life at stress 30"
    what: "the true mean life at stress 30, from the power rule"
    printed: "32,90"
    key: true_means/2
    decimal: comma
    cell: ["Table 1", "stress 30", "true mean life"]
    known: last-digit
    by: "0.0058"
    same_as: rodrigues-theta-2
    finding: slip
    cause: "It is consistent with a hand calculation that kept five decimals of the stress to the power −0.8. That puts the mean exactly half way between the printed value and ours rounded. No result uses it."
    variants:
      - {what: "with the power of the stress rounded to five decimals", key: variants/rounded_means/2}
  - id: rodrigues-theta-4
    where: "Table 1"
    what: "the true mean life at stress 40, from the power rule"
    printed: "26,14"
    key: true_means/3
    decimal: comma
    cell: ["Table 1", "stress 40", "true mean life"]
  - id: rodrigues-theta-5
    where: "Table 1"
    what: "the true mean life at stress 50, from the power rule"
    printed: "21,87"
    key: true_means/4
    decimal: comma
    cell: ["Table 1", "stress 50", "true mean life"]
  - id: rodrigues-power
    where: "Section 3"
    title: "One failure time of the accelerated test appears to be miscopied"
    what: "the maximum likelihood estimate of the power β, from the failure times in our copy of Table 1"
    printed: "0.79945"
    key: estimates/given/power
    known: differs
    by: "-0.078"
    finding: transcription
    weight: 3
    cause: "One time was probably miscopied, in the report or in our transcription of it. Reading the last failure at stress 20 as 14, not 10, recovers both the printed power and the printed mode, so the authors' arithmetic appears to be right."
    effect: "The method is not affected. A reader who checks a program against the table as we have it gets a mean life of {estimates/given/mode:.2f} in place of {estimates/corrected/mode:.2f}."
    variants:
      - {what: "with the last failure at stress 20 read as 14", key: estimates/corrected/power}
  - id: rodrigues-mode
    where: "Section 3"
    title: "The estimate of mean life, from Table 1 as transcribed"
    what: "the mode (16) of the mean life at the use stress, from the failure times in our copy of Table 1"
    printed: "78.82657"
    key: estimates/given/mode
    known: differs
    by: "-9.4"
    finding: transcription
    same_as: rodrigues-power
    cause: "The same miscopied time would explain it: with the last failure at stress 20 read as 14, the mode is {estimates/corrected/mode:.4f}."
  - id: rodrigues-power-corrected
    where: "Section 3"
    title: "The estimate of the power, with one time corrected"
    what: "the maximum likelihood estimate of the power β"
    printed: "0.79945"
    key: estimates/corrected/power
    inferred: "We read the last failure at stress 20 as 14, not 10. We chose that one value to match the printed power and mode, so these two agreements are the evidence for it."
    same_as: rodrigues-power
  - id: rodrigues-mode-corrected
    where: "Section 3"
    title: "The estimate of mean life, with one time corrected"
    what: "the mode (16) of the mean life at the use stress"
    printed: "78.82657"
    key: estimates/corrected/mode
    rounding: variants/mode_range
    inferred: "We read the last failure at stress 20 as 14, not 10."
    same_as: rodrigues-power
  - id: rodrigues-equation-15
    where: "Equation (15) and Figure 1"
    title: "The closed-form posterior of mean life in an accelerated test is too narrow"
    what: "the share of simulated repeats of the report's test in which the 95% interval from (15) holds the true mean life"
    printed: "[Equation (15) is plotted as the marginal posterior of θ₁, the mean life at the use stress]"
    tex: '\pi(\theta_1 \mid \text{data}) \propto \theta_1^{-(r+1/2)}\, e^{-\sum_i A_i (V_i/V_1)^{\hat\beta}/\theta_1}'
    corrected_tex: '\propto \theta_1^{-(r+1)} \int \dot V^{r\beta} e^{-\sum_i A_i (V_i/V_1)^{\beta}/\theta_1}\,d\beta'
    inferred: "Our copy lacks Figure 1. We take it to show (15), the only posterior of θ₁ that the report derives. For the two intervals below, we read the last failure at stress 20 as 14, not 10; the share above does not depend on that."
    key: coverage/closed_form
    holds: [0.93, 0.97]
    unit: "%"
    reading: "In this test the exact marginal posterior's 95% interval holds the truth 95% of the time, so we accept 93% to 97% from an approximation."
    known: differs
    by: "0.51"
    finding: error
    weight: 8
    cause: "Mean life falls as the stress to a power β, which is itself estimated. The argument is sound as far as (14), which is for the mean life at a central stress; that mean hardly depends on β. The step to (15) carries that to the use stress with β fixed at its estimate, so the uncertainty of β is lost. The report states this step openly, but its Figure 1 calls the result the marginal posterior."
    effect: "The report prints no interval, and its point estimate is a sensible one. But on the data behind that estimate, a 95% interval for mean life read from (15) runs from {estimates/corrected/closed_form/0:.0f} to {estimates/corrected/closed_form/2:.0f}, where the marginal posterior gives {estimates/corrected/exact/0:.0f} to {estimates/corrected/exact/2:.0f}."
    variants:
      - {what: "the exact marginal posterior, under the same prior", key: coverage/exact}
      - {what: "equation (14), for the mean life at the central stress", key: coverage/centre}
  - id: rodrigues-exact-mode
    where: "Equation (16)"
    title: "The mode of the exact marginal posterior"
    what: "the mode of the marginal posterior of θ₁ with the power integrated out, under the report's prior"
    printed: "[(16) is the mode of (15)]"
    key: estimates/corrected/exact_mode
    by: "70.47"
    finding: remark
    same_as: rodrigues-equation-15
    inferred: "We read the last failure at stress 20 as 14, not 10."
    cause: "The report's {estimates/corrected/mode:.2f} is the mode of (15), as it says. The exact posterior is more skewed, so it peaks lower; its median is {estimates/corrected/exact/1:.2f}."
  - id: rodrigues-centre
    where: "Section 2 and equation (5)"
    title: "The centre of the failures, V̇"
    what: "this mean for the report's test, against the stress ratio at which the Fisher information is diagonal"
    printed: "[V̇ is the weighted geometric mean of the ratios Vi/V1]"
    tex: '\dot V = \prod_i (V_i/V_1)^{r_i/r}'
    key: formulas/centre
    holds: [0, 1e-06]
    inferred: "The formula is garbled in our transcription, so we follow the report's words for it."
  - id: rodrigues-equation-3
    where: "Equation (3)"
    title: "The log-likelihood"
    what: "its value at the estimates and at two other points, against the sum over the single units"
    printed: "[the log-likelihood of θ₁ and β]"
    key: formulas/equation_3
    holds: [0, 1e-06]
  - id: rodrigues-equation-4
    where: "Equation (4)"
    title: "The Fisher information of mean life and power"
    what: "each entry for the report's test, against the general information of a censored test"
    printed: "[the Fisher information of θ₁ and β]"
    key: formulas/equation_4
    holds: [0, 1e-06]
  - id: rodrigues-equation-6
    where: "Equation (6)"
    title: "Mean life in terms of the orthogonal parameters"
    what: "θ₁ from this formula at the estimates of λ and β, against its own estimate"
    printed: "θ₁ = V̇^(βλ)"
    tex: '\theta_1 = \dot V^{\beta\lambda}'
    corrected_tex: '\theta_1 = \dot V^{\beta}\,\lambda'
    key: formulas/equation_6
    holds: [0, 1e-06]
    known: differs
    by: "6.1e+10"
    finding: transcription
    cause: "λ stands in the exponent, where a copy could easily have put it. Equations (5), (7) and (8) all agree with the right form, so no result is affected."
    variants:
      - {what: "with λ as a factor", key: formulas/equation_6_corrected}
  - id: rodrigues-equation-7
    where: "Equation (7)"
    title: "The orthogonal parameter λ"
    what: "λ from this formula at the estimates, against the fitted mean life where the information is diagonal"
    printed: "λ = α / (V₁V̇)^β"
    tex: '\lambda = \alpha / (V_1 \dot V)^{\beta}'
    key: formulas/equation_7
    holds: [0, 1e-06]
  - id: rodrigues-equation-8
    where: "Equation (8)"
    title: "The log-likelihood in the orthogonal parameters"
    what: "its value at the estimates and at two other points, against the sum over the single units"
    printed: "[the log-likelihood of λ and β]"
    key: formulas/equation_8
    holds: [0, 1e-06]
  - id: rodrigues-equation-9
    where: "Equation (9)"
    title: "The information of the orthogonal parameters is diagonal"
    what: "each entry for the report's test, against the general information of a censored test"
    printed: "[the Fisher information of λ and β]"
    key: formulas/equation_9
    holds: [0, 1e-06]
  - id: rodrigues-equation-10
    where: "Equation (10)"
    title: "The equation for the estimate of the power"
    what: "its left side at the maximum likelihood estimate, which should be zero"
    printed: "[the estimate of β is the root of (10)]"
    key: formulas/equation_10
    holds: [0, 1e-06]
  - id: rodrigues-stability
    where: "After equation (10)"
    title: "The best power does not depend on λ"
    what: "the best power with λ held at half and at twice its estimate, against the overall estimate"
    printed: "[the estimate of β is stable with respect to λ]"
    key: formulas/stability
    holds: [0, 1e-05]
  - id: rodrigues-equation-11
    where: "Equation (11)"
    title: "Jeffreys' prior"
    what: "its value at the estimates, against the root of the determinant of the general information"
    printed: "[Jeffreys' prior for λ and β]"
    key: formulas/equation_11
    holds: [0, 1e-06]
  - id: rodrigues-invariance
    where: "After equation (11)"
    title: "Jeffreys' prior is the same in both pairs of parameters"
    what: "the prior of θ₁ and β, carried over to λ and β at the estimates, against (11)"
    printed: "[the prior is invariant under the change of parameters]"
    key: formulas/invariance
    holds: [0, 1e-06]
  - id: rodrigues-equation-13
    where: "Equation (13)"
    title: "The curvature in Laplace's method"
    what: "J at the estimates, against one over the variance of the power from the general fit"
    printed: "[J is minus the second derivative of (8) in β]"
    key: formulas/equation_13
    holds: [0, 1e-06]
    inferred: "Our transcription has a plain V in this formula, which the report never defines. We read it as V̇."
  - id: rodrigues-laplace
    where: "Equations (12) to (14)"
    title: "Laplace's method gives the posterior of λ"
    what: "the greatest gap between the cumulative probabilities of (14) and of the exact integral (12)"
    printed: "[the marginal posterior of λ is approximately inverse gamma, with exponent r + ½]"
    key: formulas/laplace
    holds: [0, 0.01]
    unit: "%"
    reading: "We ask for every cumulative probability from 5% to 95% to be right within one percentage point, which an exponent of r or of r + 1 would fail."
    inferred: "We restore V̇ to the sum in (14)."
  - id: rodrigues-equation-14
    where: "Equation (14)"
    title: "The sum in the posterior of λ"
    what: "this sum for the report's test, against the one that (8) and (13) lead to"
    printed: "Σ Ai (Vi/V1)^β in the posterior of λ"
    tex: '\sum_i A_i \left(\frac{V_i}{V_1}\right)^{\hat\beta}'
    corrected_tex: '\sum_i A_i \left(\frac{V_i}{V_1 \dot V}\right)^{\hat\beta}'
    key: formulas/equation_14
    holds: [0, 1e-06]
    known: differs
    by: "1.6"
    finding: transcription
    cause: "V̇ is missing from the denominator, probably in transcription: in the formula just above, it has lost its dot. Equation (15) follows from the right form, so no result is affected."
    variants:
      - {what: "with V̇ restored", key: formulas/equation_14_corrected}
  - id: rodrigues-equation-16
    where: "Equation (16)"
    title: "The formula for the mode"
    what: "its value for the report's test, against the peak of (15) found by search"
    printed: "[the mode of (15)]"
    key: formulas/equation_16
    holds: [0, 1e-06]
  - id: rodrigues-figure-1
    where: "Figure 1"
    title: "The picture of the posterior"
    printed: "[figure]"
    cause: "The transcription has no figures, so the picture cannot be compared. We take it to show (15), the only posterior of θ₁ that the report derives."
numbers:
  - {where: "Section 3", numbers: ["5", "500", "0.8"], as: input, reason: "The number of stresses, and the α and β that generated the data."}
  - {where: "Table 1, caption", numbers: ["500", "0.8"], as: input, reason: "The same α and β."}
  - {where: "Table 1, i", numbers: ["1", "2", "3", "4", "5"], as: neither, reason: "They number the rows."}
  - {where: "Table 1, stresses", numbers: ["10", "20", "30", "40", "50"], as: input, reason: "The stresses of the test."}
  - {where: "Table 1, units", numbers: ["30", "30", "30", "30", "30"], as: input, reason: "The units at each stress."}
  - {where: "Table 1, failures", numbers: ["5", "8", "12", "18", "22"], as: input, reason: "The failure at which each level stopped. Each equals the number of times in its row."}
  - where: "Table 1, times at stress 10"
    numbers: ["6", "8", "10", "12", "14"]
    as: input
    reason: "Simulated data, which cannot be drawn again."
  - where: "Table 1, times at stress 20"
    numbers: ["4", "5", "5", "6", "8", "8", "9", "10"]
    as: input
    reason: "Simulated data. We infer that the last should be 14."
  - where: "Table 1, times at stress 30"
    numbers: ["2", "3", "3", "5", "6", "7", "7", "8", "8", "9", "10", "17"]
    as: input
    reason: "Simulated data, which cannot be drawn again."
  - where: "Table 1, times at stress 40"
    numbers: ["3", "3", "4", "5", "6", "6", "8", "9", "10", "10", "12", "12", "13", "14", "14", "14", "15", "24"]
    as: input
    reason: "Simulated data, which cannot be drawn again."
  - where: "Table 1, times at stress 50"
    numbers: ["2", "3", "4", "5", "5", "8", "8", "8", "9", "10", "12", "13", "14", "14", "15", "18", "18", "18", "19", "20", "20", "27"]
    as: input
    reason: "Simulated data, which cannot be drawn again."
exhibits:
  - name: table-1
    label: "Table 1"
    shows: "The generated data"
    anchor: data
  - name: estimates
    label: "Section 3"
    shows: "The estimate and the mode"
    anchor: estimates
  - name: figure-1
    label: "Figure 1"
    shows: "The marginal posterior of θ₁"
    anchor: posterior
    chosen: "the axis range, and to add the exact posterior, emcee and a panel for λ"
