# What Draper and Guttman (1987) print. `holds` is this project's reading of a statement, as a range.
# Square brackets mark a paraphrase. `known` announces a disagreement, and `by` its size.
# The audit computes every verdict and fails if one is not as announced.
format: 1
source: draper-guttman
about: "“Bayesian analysis of hybrid life tests with exponential failure times”. We read a transcription of the paper. A test of n units ends at the deadline t* or at failure K, whichever comes first, with k failures and a total time on test A. Failed units may or may not be replaced. The prior for the mean life θ is worth γ failures in a time t₀. X is the life of a new unit, and δ the prior chance that a unit outlives the deadline."
claims:
  - id: draper-guttman-interval-without
    where: "Equation (1.2)"
    title: "A classical interval that Draper and Guttman quote runs high if failed units are not replaced"
    what: "the share of simulated tests whose 95% interval contains the true mean life, for 10 units without replacement, stopped at time 1300 or failure 5, when the true mean is 1000"
    printed: "[Equation (1.2) is a confidence interval for the mean life θ, in a test without replacement]"
    tex: '\frac{2n\tau_K}{\chi^2_{2K,\,\alpha/2}} < \theta < \frac{2n\tau_K}{\chi^2_{2K,\,1-\alpha/2}}'
    corrected_tex: '\frac{2A}{\chi^2_{2K,\,\alpha/2}} < \theta < \frac{2A}{\chi^2_{2K,\,1-\alpha/2}}'
    key: coverage/without-printed
    holds: [0.95, 1]
    unit: "%"
    reading: "A 95% confidence interval should contain the truth in at least 95% of tests, whatever the true mean."
    inferred: "The paper gives this interval for any test, and tries it on none. We took the design of its example, and the mean of its prior as the truth."
    known: differs
    by: "0.89"
    finding: error
    weight: 7
    variants:
      - what: "with the total time on test, A, in place of n times the length of the test"
        key: coverage/without-total_time
    cause: "The interval multiplies the n units by the length of the test, which is the time τ of failure K, as shown, or else the deadline. That is the total time on test, A, only if failed units are replaced. Without replacement it credits them with time that they did not run. The paper gives the form with a total time under “with replacement”, so this is consistent with the two cases having changed places. It quotes the interval from Fairbanks, Madsen and Dykstra (1982), whom we have not read, so we cannot say where the fault arose."
    effect: "The paper's own Bayesian method and its Table 1 do not use this interval. A reader who does would overstate the mean life: on the paper's data with K = 5, the lower end would be {classical_intervals/5/printed/0:.0f} in place of {classical_intervals/5/total_time/0:.0f}."
  - id: draper-guttman-interval-with
    where: "Section 1"
    title: "The classical interval, for a test with replacement"
    what: "the share of simulated tests whose 95% interval contains the true mean life, for 10 places kept full, stopped at time 1300 or failure 5, when the true mean is 1000"
    printed: "[(1.2) with T* and TK is a confidence interval for tests with replacement]"
    key: coverage/with-printed
    holds: [0.95, 1]
    unit: "%"
    reading: "A 95% confidence interval should contain the truth in at least 95% of tests, whatever the true mean."
    inferred: "The paper gives this interval for any test, and tries it on none. We took the design of its example, and the mean of its prior as the truth."
  - id: draper-guttman-interval-with-any-mean
    where: "Section 1"
    title: "The same interval, whether the clock or a failure usually ends the test"
    what: "the lowest such share at twelve true means from 200 to 10,000"
    printed: "[(1.2) with T* and TK is a confidence interval for tests with replacement]"
    key: least_coverage/with-printed
    holds: [0.95, 1]
    unit: "%"
    reading: "A 95% confidence interval should contain the truth in at least 95% of tests, whatever the true mean."
    inferred: "The paper gives this interval for any test, and tries it on none. We took the design of its example, and a range of true means over which both endings occur."
  - id: draper-guttman-constant
    where: "Below equation (2.1)"
    title: "The constant that gives the prior an area of 1"
    what: "this constant for the paper's prior, with γ = 2 and t₀ = 1000"
    printed: "t₀/Γ(γ)"
    tex: 't_0/\Gamma(\gamma)'
    key: formulas/constant
    holds: [0, 1e-06]
    corrected_tex: 't_0^{\gamma}/\Gamma(\gamma)'
    reading: "The formula is right if it agrees with numerical integration over θ."
    known: differs
    by: "1"
    finding: transcription
    variants:
      - what: "with t₀ raised to the power γ"
        key: formulas/constant_corrected
    cause: "The exponent γ is missing, so here the constant is t₀ times too small. A small superscript is easily lost in a transcription, and the paper's equation (2.4) is what the right constant gives."
    effect: "No number in the paper, and no plan, depends on it."
  - id: draper-guttman-equation-2-2-mean
    where: "Equation (2.2)"
    title: "The mean of the prior"
    what: "the mean from this formula, for γ = 4 and t₀ = 1000"
    printed: "E(θ) = t₀/(γ − 1)"
    tex: 'E(\theta) = t_0/(\gamma - 1)'
    key: formulas/equation_2_2_mean
    holds: [0, 1e-06]
    reading: "The formula is right if it agrees with numerical integration over θ."
  - id: draper-guttman-equation-2-2
    where: "Equation (2.2)"
    title: "The variance of the prior"
    what: "the variance from this formula, for γ = 4 and t₀ = 1000"
    printed: "V(θ) = t₀²/((γ − 1)²(γ − 2))"
    tex: 'V(\theta) = \frac{t_0^2}{(\gamma - 1)^2(\gamma - 2)}'
    key: formulas/equation_2_2
    holds: [0, 1e-06]
    reading: "The formula is right if it agrees with numerical integration over θ."
  - id: draper-guttman-prior-chi-square
    where: "Section 2"
    title: "Prior intervals from a chi-square table"
    what: "the mean life that the paper's prior exceeds with probability 0.1, from this distribution"
    printed: "2t₀/θ is χ² with 2γ degrees of freedom"
    tex: '2t_0/\theta \sim \chi^2_{2\gamma}'
    key: formulas/prior_chi_square
    holds: [0, 1e-06]
    reading: "The formula is right if it agrees with numerical integration over θ."
  - id: draper-guttman-equation-2-4-density
    where: "Equation (2.4)"
    title: "The density of a unit's life before the test"
    what: "the density from this formula at x = 1300, for the paper's prior"
    printed: "h(x) = (γ/t₀)(1 + x/t₀)^(−γ−1)"
    tex: 'h(x) = (\gamma/t_0)(1 + x/t_0)^{-\gamma - 1}'
    key: formulas/equation_2_4_density
    holds: [0, 1e-06]
    reading: "The formula is right if it agrees with numerical integration over θ."
  - id: draper-guttman-equation-2-4
    where: "Below equation (2.4)"
    title: "A unit's life before the test, as an F variable"
    what: "the life that a unit exceeds with probability 0.1 under the paper's prior, from this distribution"
    printed: "X is (t₀/γ) F(2, 2γ)"
    tex: 'X \sim (t_0/\gamma)\,F_{2,\,2\gamma}'
    key: formulas/equation_2_4
    holds: [0, 1e-06]
    reading: "The formula is right if it agrees with numerical integration over θ."
  - id: draper-guttman-no-failure
    where: "Section 2"
    title: "A deadline with a small δ makes a test without failures unlikely"
    what: "the prior chance that none of the example's 10 units fails by its deadline of 1300, which has δ = {stop_times/delta:.3f}"
    printed: "the chance of no failures in the interval (0, t*) will be small"
    key: stop_times/no_failure
    holds: [0, 0.05]
    unit: "%"
    reading: "“Small” is read as at most 5%. Any smaller δ gives a smaller chance still."
  - id: draper-guttman-equation-3-2
    where: "Equation (3.2)"
    title: "The range of the first formula for the total time on test"
    what: "the total time from the first case, at k = K = 4 in the paper's example"
    printed: "first case for 0 ≤ k ≤ K"
    tex: '\sum x_j + (n - k)\,t^*, \quad 0 \le k \le K'
    key: formulas/equation_3_2
    holds: [0, 1e-06]
    corrected_tex: '\sum x_j + (n - k)\,t^*, \quad 0 \le k < K'
    reading: "The formula is right if it equals the time that the units ran, added up from one failure to the next."
    known: differs
    by: "0.033"
    finding: transcription
    variants:
      - what: "from the second case, which is given for k = K"
        key: formulas/equation_3_2_second
    cause: "Our copy has ≤ where < is meant, so that both cases claim k = K. The first would run the survivors on to the deadline, though failure K has ended the test. The parallel equation (3.6) has <, and Table 1 uses the right case."
    effect: "No number in the paper, and no plan, depends on it."
  - id: draper-guttman-equation-3-4
    where: "Equation (3.4)"
    title: "The posterior mean"
    what: "the mean from this formula, for the paper's example with K = 5"
    printed: "E(θ | data) = (A + t₀)/(k + γ − 1)"
    tex: 'E(\theta \mid \text{data}) = \frac{A_k + t_0}{k + \gamma - 1}'
    key: formulas/equation_3_4
    holds: [0, 1e-06]
    reading: "The formula is right if it agrees with numerical integration over θ."
  - id: draper-guttman-equation-3-5
    where: "Equation (3.5)"
    title: "The posterior interval"
    what: "the upper end of the 80% interval from this formula, for the paper's example with K = 5"
    printed: "2(A + t₀)/χ²(2(k + γ), 1 − α/2)"
    tex: '2(A_k + t_0)/\chi^2_{2(k + \gamma),\,1 - \alpha/2}'
    key: formulas/equation_3_5
    holds: [0, 1e-06]
    reading: "The formula is right if it agrees with numerical integration over θ."
  - id: draper-guttman-estimate
    where: "Section 3.1"
    title: "The maximum likelihood estimate"
    what: "the estimate from this formula, for the paper's example with K = 5"
    printed: "A/k"
    tex: '\hat\theta = A_k/k'
    key: formulas/estimate
    holds: [0, 1e-06]
    reading: "The formula is right if a numerical search finds the peak of the likelihood there."
  - id: draper-guttman-equation-4-3
    where: "Equation (4.3)"
    title: "The predictive mean"
    what: "the mean from this formula, for the paper's example with K = 5"
    printed: "E(X | data) = (A + t₀)/(k + γ − 1)"
    tex: 'E(X \mid \text{data}) = \frac{A_k + t_0}{k + \gamma - 1}'
    key: formulas/equation_4_3
    holds: [0, 1e-06]
    reading: "The formula is right if it agrees with numerical integration over θ and the life X."
  - id: draper-guttman-equation-4-4
    where: "Equation (4.4)"
    title: "The predictive interval"
    what: "the upper end of the 80% interval from this formula, for the paper's example with K = 5"
    printed: "((A + t₀)/(k + γ)) F(2, 2(k + γ), α/2)"
    tex: '\frac{A_k + t_0}{k + \gamma}\,F_{2,\,2(k + \gamma),\,\alpha/2}'
    key: formulas/equation_4_4
    holds: [0, 1e-06]
    reading: "The formula is right if it agrees with numerical integration over θ."
  - id: draper-guttman-prior-mean
    where: "Section 5"
    title: "The mean of the example's prior"
    what: "the mean of the prior with γ = 2 and t₀ = 1000"
    printed: "1000"
    key: stop_times/prior_mean
  - id: draper-guttman-table-1-posterior-mean-4
    where: "Table 1"
    what: "the posterior mean of the mean life, with K = 4"
    printed: "2514"
    key: table_1/without/4/posterior_mean
    cell: ["Table 1", "Posterior mean of θ", "K = 4"]
  - id: draper-guttman-table-1-lower-4
    where: "Table 1"
    what: "the lower end of the 95% posterior interval, with K = 4"
    printed: "1077"
    key: table_1/without/4/lower
    cell: ["Table 1", "θ, lower end", "K = 4"]
  - id: draper-guttman-table-1-upper-4
    where: "Table 1"
    what: "the upper end of the 95% posterior interval, with K = 4"
    printed: "5709"
    key: table_1/without/4/upper
    cell: ["Table 1", "θ, upper end", "K = 4"]
  - id: draper-guttman-table-1-predictive-mean-4
    where: "Table 1"
    what: "the mean life of a new unit, with K = 4"
    printed: "2514"
    key: table_1/without/4/predictive_mean
    cell: ["Table 1", "Predictive mean of X", "K = 4"]
  - id: draper-guttman-table-1-predictive-lower-4
    where: "Table 1"
    what: "the lower end of the 95% predictive interval, with K = 4"
    printed: "53"
    key: table_1/without/4/predictive_lower
    cell: ["Table 1", "X, lower end", "K = 4"]
  - id: draper-guttman-table-1-predictive-upper-4
    where: "Table 1"
    what: "the upper end of the 95% predictive interval, with K = 4"
    printed: "10,676"
    key: table_1/without/4/predictive_upper
    cell: ["Table 1", "X, upper end", "K = 4"]
  - id: draper-guttman-table-1-posterior-mean-5
    where: "Table 1"
    what: "the posterior mean of the mean life, with K = 5"
    printed: "2591"
    key: table_1/without/5/posterior_mean
    cell: ["Table 1", "Posterior mean of θ", "K = 5"]
  - id: draper-guttman-table-1-lower-5
    where: "Table 1"
    what: "the lower end of the 95% posterior interval, with K = 5"
    printed: "1110"
    key: table_1/without/5/lower
    cell: ["Table 1", "θ, lower end", "K = 5"]
  - id: draper-guttman-table-1-upper-5
    where: "Table 1"
    what: "the upper end of the 95% posterior interval, with K = 5"
    printed: "5883"
    key: table_1/without/5/upper
    cell: ["Table 1", "θ, upper end", "K = 5"]
  - id: draper-guttman-table-1-predictive-mean-5
    where: "Table 1"
    what: "the mean life of a new unit, with K = 5"
    printed: "2591"
    key: table_1/without/5/predictive_mean
    cell: ["Table 1", "Predictive mean of X", "K = 5"]
  - id: draper-guttman-table-1-predictive-lower-5
    where: "Table 1"
    what: "the lower end of the 95% predictive interval, with K = 5"
    printed: "55"
    key: table_1/without/5/predictive_lower
    cell: ["Table 1", "X, lower end", "K = 5"]
  - id: draper-guttman-table-1-predictive-upper-5
    where: "Table 1"
    what: "the upper end of the 95% predictive interval, with K = 5"
    printed: "11,002"
    key: table_1/without/5/predictive_upper
    cell: ["Table 1", "X, upper end", "K = 5"]
  - id: draper-guttman-means-order
    where: "Section 5"
    title: "Stopping at the fourth failure gives the smaller mean"
    what: "the posterior mean with K = 4, as a share of that with K = 5"
    printed: "[the means are smaller when K = 4]"
    key: formulas/means_ratio
    holds: [0, 0.999]
    unit: "%"
    reading: "“Smaller” is read as by at least 0.1%, so that equal means would not pass."
  - id: draper-guttman-subscripts
    where: "Section 5, and equation (3.1)"
    title: "A subscript in the formula for the deadline"
    what: "the deadline for δ = 0.1 from this formula, for the paper's prior"
    printed: "t* = (t₀/γ) F(2, 2r, δ)"
    tex: 't^* = (t_0/\gamma)\,F_{2,\,2r,\,\delta}'
    key: formulas/subscript
    holds: [0, 1e-06]
    corrected_tex: 't^* = (t_0/\gamma)\,F_{2,\,2\gamma,\,\delta}'
    reading: "The formula is right if a unit outlives that deadline with probability 0.1, by numerical integration over θ."
    inferred: "The paper has no symbol r. To give it a value we took its usual meaning, the number of failures, which is 4."
    known: differs
    by: "0.28"
    finding: transcription
    variants:
      - what: "with γ for r, as in section 2"
        key: formulas/equation_2_4
    cause: "A small γ looks much like an r. Section 2 has the formula right, and the printed deadlines follow it. In the same way our copy has a capital K in the subscript of A in (3.1), where (3.2) and (3.3) have a small k."
    effect: "No number in the paper, and no plan, depends on it."
  - id: draper-guttman-delta
    where: "Section 5"
    title: "The δ of the example's deadline"
    what: "the prior chance that one unit outlives the deadline of 1300"
    printed: "0.189"
    key: stop_times/delta
  - id: draper-guttman-stop-time-0.25
    where: "Section 5"
    title: "The deadline for δ = 0.25"
    what: "the time that one unit outlives with prior chance 0.25"
    printed: "1000"
    key: stop_times/by_delta/0.25
  - id: draper-guttman-stop-time-0.1
    where: "Section 5"
    title: "The deadline for δ = 0.1"
    what: "the time that one unit outlives with prior chance 0.1"
    printed: "2163"
    key: stop_times/by_delta/0.1
    known: last-digit
    by: "-0.72"
    finding: slip
    variants:
      - what: "with the F point rounded to three decimals, as in a table"
        key: formulas/deadline_from_table
    cause: "The printed value is consistent with an F point read to three decimals, which gives {formulas/deadline_from_table:.1f}, and a half that was then rounded up."
    effect: "The difference is less than one part in a thousand, and would change no test."
  - id: draper-guttman-stop-time-0.05
    where: "Section 5"
    title: "The deadline for δ = 0.05"
    what: "the time that one unit outlives with prior chance 0.05"
    printed: "3472"
    key: stop_times/by_delta/0.05
  - id: draper-guttman-stop-time-0.01
    where: "Section 5"
    title: "The deadline for δ = 0.01"
    what: "the time that one unit outlives with prior chance 0.01"
    printed: "9000"
    key: stop_times/by_delta/0.01
numbers:
  - where: "Heading"
    numbers: ["5", "20"]
    as: neither
    reason: "The days on which the paper was received and revised."
  - where: "Sections 1, 3 and 4, the intervals"
    numbers: ["100"]
    as: neither
    reason: "It turns a level into a percentage."
  - where: "Sections 1 to 4 and 6, the formulas"
    numbers: ["0", "1", "2"]
    as: neither
    reason: "Constants, limits and conditions inside formulas, and the labels of the kinds of test."
  - where: "Sections 3.1 and 3.2"
    numbers: ["2"]
    as: neither
    reason: "The advice that K is often near n/2, which is a custom and not a result."
  - where: "Section 5, the test"
    numbers: ["10", "1300"]
    as: input
    reason: "The number of units and the deadline. The text repeats the deadline."
  - where: "Section 5, the prior"
    numbers: ["2", "1000"]
    as: input
    reason: "The prior's γ and t₀."
  - where: "Section 5, the data"
    numbers: ["836", "974", "1108", "1236"]
    as: input
    reason: "The four failure times. The text repeats the last."
  - where: "Section 5, the two cases"
    numbers: ["4", "5"]
    as: input
    reason: "The two values of K. The first is also the number of failures seen."
  - where: "Table 1"
    numbers: ["95%"]
    as: input
    reason: "The level of both intervals."
  - where: "Section 5, the deadlines"
    numbers: ["0.25", "0.10", "0.05", "0.01"]
    as: input
    reason: "The values of δ."
  - where: "Acknowledgements"
    numbers: ["DAAG29-80-C-0041", "A8743"]
    as: neither
    reason: "The numbers of a contract and a grant."
exhibits:
  - name: table-1
    label: "Table 1"
    shows: "Posterior and predictive estimates"
    anchor: estimates
  - name: deadlines
    label: "Section 5"
    shows: "The choice of t*"
    anchor: stop-times
    chosen: "to add the chance of no failure"
  - name: densities
    label: "Equation (3.3)"
    shows: "The prior and the posterior (not drawn in the source)"
    anchor: densities
    chosen: "the axis range"
  - name: prediction
    label: "Equation (4.2)"
    shows: "The life of a new unit (not drawn in the source)"
    anchor: prediction
    chosen: "the axis range"
  - name: coverage
    label: "Equation (1.2)"
    shows: "The classical interval and its coverage"
    anchor: coverage
    chosen: "the true means"
  - name: weibull-posterior
    label: "Section 6"
    shows: "The example as Weibull life (described, not shown)"
    anchor: weibull-posterior
    chosen: "flat priors; the 0.1 quantile"
