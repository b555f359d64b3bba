# What Draper and Guttman (1987) print. `holds` is this project's reading of a statement, as a range.
# Square brackets mark a paraphrase. `known` announces a disagreement, and `by` its size.
# The audit computes every verdict and fails if one is not as announced.
format: 1
source: draper-guttman
claims:
  - id: draper-guttman-table-1-posterior-mean-4
    where: "Table 1"
    what: "posterior mean, K = 4"
    printed: "2514"
    key: table_1/without/4/posterior_mean
  - id: draper-guttman-table-1-lower-4
    where: "Table 1"
    what: "lower end of the posterior interval, K = 4"
    printed: "1077"
    key: table_1/without/4/lower
  - id: draper-guttman-table-1-upper-4
    where: "Table 1"
    what: "upper end of the posterior interval, K = 4"
    printed: "5709"
    key: table_1/without/4/upper
  - id: draper-guttman-table-1-predictive-mean-4
    where: "Table 1"
    what: "predictive mean, K = 4"
    printed: "2514"
    key: table_1/without/4/predictive_mean
  - id: draper-guttman-table-1-predictive-lower-4
    where: "Table 1"
    what: "lower end of the predictive interval, K = 4"
    printed: "53"
    key: table_1/without/4/predictive_lower
  - id: draper-guttman-table-1-predictive-upper-4
    where: "Table 1"
    what: "upper end of the predictive interval, K = 4"
    printed: "10,676"
    key: table_1/without/4/predictive_upper
  - id: draper-guttman-table-1-posterior-mean-5
    where: "Table 1"
    what: "posterior mean, K = 5"
    printed: "2591"
    key: table_1/without/5/posterior_mean
  - id: draper-guttman-table-1-lower-5
    where: "Table 1"
    what: "lower end of the posterior interval, K = 5"
    printed: "1110"
    key: table_1/without/5/lower
  - id: draper-guttman-table-1-upper-5
    where: "Table 1"
    what: "upper end of the posterior interval, K = 5"
    printed: "5883"
    key: table_1/without/5/upper
  - id: draper-guttman-table-1-predictive-mean-5
    where: "Table 1"
    what: "predictive mean, K = 5"
    printed: "2591"
    key: table_1/without/5/predictive_mean
  - id: draper-guttman-table-1-predictive-lower-5
    where: "Table 1"
    what: "lower end of the predictive interval, K = 5"
    printed: "55"
    key: table_1/without/5/predictive_lower
  - id: draper-guttman-table-1-predictive-upper-5
    where: "Table 1"
    what: "upper end of the predictive interval, K = 5"
    printed: "11,002"
    key: table_1/without/5/predictive_upper
  - id: draper-guttman-prior-mean
    where: "Section 5"
    what: "the prior mean"
    printed: "1000"
    key: stop_times/prior_mean
  - id: draper-guttman-delta
    where: "Section 5"
    what: "δ for t* = 1300"
    printed: "0.189"
    key: stop_times/delta
  - id: draper-guttman-stop-time-0.25
    where: "Section 5"
    what: "t* for δ = 0.25"
    printed: "1000"
    key: stop_times/by_delta/0.25
  - id: draper-guttman-stop-time-0.1
    where: "Section 5"
    what: "t* for δ = 0.1"
    printed: "2163"
    key: stop_times/by_delta/0.1
    known: last-digit
    by: "-0.72"
    cause: "Probably an F percentile taken from a table, or rounded up."
  - id: draper-guttman-stop-time-0.05
    where: "Section 5"
    what: "t* for δ = 0.05"
    printed: "3472"
    key: stop_times/by_delta/0.05
  - id: draper-guttman-stop-time-0.01
    where: "Section 5"
    what: "t* for δ = 0.01"
    printed: "9000"
    key: stop_times/by_delta/0.01
  - id: draper-guttman-interval-without
    where: "Equation (1.2)"
    what: "its coverage at 95% without replacement (n = 10, K = 5, t* = 1300, θ = 1000)"
    printed: "[(1.2) is a 95% interval]"
    key: coverage/without-printed
    holds: [0.94, 1]
    known: differs
    by: "0.89"
    cause: "The paper quotes it from Fairbanks, Madsen and Dykstra (1982), whom we have not read. As transcribed it uses n t* or n τK, which is the total time on test only with replacement. With the total time on test in that place it covers as it should."
  - id: draper-guttman-interval-with
    where: "Section 1"
    what: "its coverage at 95% with replacement (n = 10, K = 5, t* = 1300, θ = 1000)"
    printed: "[so is (1.2) with T* and TK]"
    key: coverage/with-printed
    holds: [0.94, 1]
  - id: draper-guttman-constant
    where: "Below equation (2.1)"
    what: "the gap between 1 and the integral of the prior"
    printed: "t₀/Γ(γ)"
    key: formulas/constant
    holds: [0, 1e-06]
    known: differs
    by: "1"
    cause: "An exponent is missing, in the paper or its transcription: the constant is t₀^γ/Γ(γ). Nothing else uses it."
  - id: draper-guttman-equation-2-2
    where: "Equation (2.2)"
    what: "relative gap from the engine, at γ = 4"
    printed: "V(θ) = t₀²/((γ − 1)²(γ − 2))"
    key: formulas/equation_2_2
    holds: [0, 1e-06]
  - id: draper-guttman-equation-2-4
    where: "Equation (2.4)"
    what: "relative gap from the engine"
    printed: "X is (t₀/γ) F(2, 2γ)"
    key: formulas/equation_2_4
    holds: [0, 1e-06]
  - id: draper-guttman-equation-3-2
    where: "Equation (3.2)"
    what: "relative gap from the engine, of its first case at k = K"
    printed: "first case for 0 ≤ k ≤ K"
    key: formulas/equation_3_2
    holds: [0, 1e-06]
    known: differs
    by: "0.033"
    cause: "The first case holds for k < K; the second covers k = K. The slip may be the transcription's, and Table 1 uses the right case."
  - id: draper-guttman-subscripts
    where: "Equation (3.1) and section 5"
    what: "two subscripts"
    printed: "AK; F(2, 2r)"
    cause: "They should read Ak and F(2, 2γ), as elsewhere in the paper. These look like slips of the transcription, and the printed numbers use the right forms."
  - id: draper-guttman-no-failure
    where: "Section 2"
    what: "the prior chance of no failure in the example"
    printed: "the chance of no failures will be small"
    key: stop_times/no_failure
    holds: [0, 0.05]
  - id: draper-guttman-means-order
    where: "Section 5"
    what: "the posterior mean at K = 4 over that at K = 5"
    printed: "[smaller when K = 4]"
    key: formulas/means_ratio
    holds: [0, 1]
exhibits:
  - label: "Table 1"
    shows: "Posterior and predictive estimates"
    anchor: estimates
    chosen: "columns with replacement are added"
  - label: "Section 5"
    shows: "The choice of t*"
    anchor: stop-times
  - label: "Equations (3.3), (4.2)"
    shows: "Posterior and predictive densities (not drawn in the source)"
    anchor: densities
    chosen: "the axis range"
  - label: "Equation (1.2)"
    shows: "The classical interval and its coverage"
    anchor: coverage
    chosen: "the true means"
