# An invented test plan, audited step by step in the chapter "Audit a report of your own".
format: 1
source: the spring test plan
claims:
  - id: units
    title: Units for the estimation test
    where: page 1
    printed: "45"
    what: the fewest springs that give a factor of 1.5 by the large-sample formula
    command: plan
    parameters: {shape: 2, point: "40:0.1", stop_time: 50, precision: 1.5}
    key: units
    inferred: The plan names no method, so we take the large-sample formula.
  - id: sure
    title: How sure the precision is
    where: page 1
    printed: will almost certainly reach this precision
    what: the share of simulated tests of 45 springs that reach a factor of 1.5
    command: plan
    parameters: {shape: 2, point: "40:0.1", stop_time: 50, precision: 1.5,
      units: 45, interval: wald}
    key: probability_met
    unit: "%"
    holds: [0.9, 1]
    reading: We read “almost certainly” as at least nine times in ten.
    inferred: The plan names no kind of interval, so we take Wald's, as the formula does.
    known: differs
    finding: error
    weight: 5
    cause: The formula gives the precision of a typical test, so about half of all
      tests do worse.
    effect: To be that sure of the precision, the test needs more springs.
  - id: acceptance
    title: Springs for the acceptance test
    where: page 2
    printed: "22"
    what: the fewest springs that must all survive to show 90% reliability with
      95% confidence
    command: demonstrate
    parameters: {reliability: 0.9, at_time: 20, stop_time: 20, level: 0.95}
    key: units
    variants:
      - {what: with 90% confidence, parameters: {level: 0.9}}
      - {what: with one failure allowed, parameters: {allowed_failures: 1}}
    known: differs
    by: "7"
    finding: error
    weight: 9
    cause: The printed number is consistent with a confidence of 90%, where the
      plan promises 95%.
    effect: The test needs {units} springs to show what the plan says that it shows.
