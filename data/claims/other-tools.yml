# Worked examples of other tools. Where `where` says "recomputed", the answer was not seen in print:
# it comes from a separate calculation on that example's inputs.
format: 1
claims:
  - id: minitab-estimation-100
    source: Minitab help
    where: estimation test plan
    what: units for a lower bound within 100
    command: plan
    parameters: {point: ["500:0.12", "1000:0.20"], stop_time: 1000, lower_within: 100, interval: wald}
    key: units
    printed: "354"
  - id: minitab-estimation-200
    source: Minitab help
    where: estimation test plan
    what: units for a lower bound within 200
    command: plan
    parameters: {point: ["500:0.12", "1000:0.20"], stop_time: 1000, lower_within: 200, interval: wald}
    key: units
    printed: "61"
  - id: minitab-estimation-300
    source: Minitab help
    where: estimation test plan
    what: units for a lower bound within 300
    command: plan
    parameters: {point: ["500:0.12", "1000:0.20"], stop_time: 1000, lower_within: 300, interval: wald}
    key: units
    printed: "15"
  - id: smrd2-13.9
    source: Meeker's lsinf package
    where: SMRD2 example 13.9
    what: variance factor of sigma, at a standardized stop time of -1.796
    command: plan
    parameters: &extreme-value {distribution: sev, mu: 10, sigma: 1, stop_time: 8.204, units: 100}
    key: variance_factor_sigma
    printed: "6.281"
  - id: smrd2-13.11
    source: Meeker's lsinf package
    where: SMRD2 example 13.11
    what: variance factor of the 0.1 quantile, in the same test
    command: plan
    parameters: *extreme-value
    key: variance_factor
    printed: "7.608"
  - id: smrd2-13.12
    source: Meeker's lsinf package
    where: SMRD2 example 13.12
    what: variance factor of the 0.1 quantile, for a normal life with 15.48% failing
    command: plan
    parameters: {distribution: normal, sigma: 1, point: "10:0.1548", stop_time: 10, units: 100}
    key: variance_factor
    printed: "2.2"
  - id: minitab-demonstration-time
    source: Minitab help
    where: demonstration test plan
    what: hours for each of 3 units
    command: demonstrate
    parameters: &minitab {shape: 1.3, scale: 1000, units: 3, true_ratio: 4}
    key: stop_time
    printed: "998.906"
  - id: minitab-demonstration-pass
    source: Minitab help
    where: demonstration test plan
    what: chance of passing with 4 times the life
    command: demonstrate
    parameters: *minitab
    key: probability_pass
    printed: "61%"
  - id: reliawiki-exponential
    source: ReliaWiki
    where: test design
    what: total hours, with 2 failures allowed
    command: demonstrate
    parameters: {distribution: exponential, reliability: 0.85, at_time: 500, level: 0.9, allowed_failures: 2}
    key: total_time
    printed: "16,374"
  - id: reliawiki-binomial-scale
    source: ReliaWiki
    where: parametric binomial
    what: the scale that is to be shown
    command: demonstrate
    parameters: &binomial {shape: 1.5, reliability: 0.9, at_time: 100, stop_time: 48}
    key: scale
    printed: "448.3"
  - id: reliawiki-binomial-units
    source: ReliaWiki
    where: parametric binomial (recomputed)
    what: units
    command: demonstrate
    parameters: *binomial
    key: units
    printed: "86"
  - id: reliability-test-planner
    source: reliability (Python package)
    where: documentation of the test planner
    what: lower end of the two-sided 80% interval for the MTBF, a one-sided 90% bound
    command: demonstrate
    parameters:
      {distribution: exponential, units: 1, stop_time: 19520, replacement: true, allowed_failures: 7, level: 0.9}
    key: mean_life
    printed: "1658.3248535"
  - id: adhesive-low-units
    source: SMRD (R package)
    where: chapter 20, adhesive bond
    what: units at the low level
    command: plan-accelerated
    parameters: &adhesive
      {relation: arrhenius, slope: 0.726, shape: 1.667, point: "183:0.001", use_stress: 50, max_stress: 120,
       stop_time: 183, units: 300}
    key: levels.0.units
    printed: "212"
  - id: adhesive-low-stress
    source: SMRD (R package)
    where: chapter 20, adhesive bond
    what: the low level in °C
    command: plan-accelerated
    parameters: *adhesive
    key: levels.0.stress
    printed: "95"
  - id: adhesive-high-units
    source: SMRD (R package)
    where: chapter 20, adhesive bond
    what: units at 120 °C
    command: plan-accelerated
    parameters: *adhesive
    key: levels.1.units
    printed: "88"
  - id: adhesive-standard-error
    source: SMRD (R package)
    where: chapter 20, adhesive bond (recomputed)
    what: standard error of the log of the 0.1 quantile
    command: plan-accelerated
    parameters: *adhesive
    key: standard_error
    printed: "0.3797"
