format: 1
source: a report
claims:
  - id: number
    where: page 1
    what: the factor
    command: plan
    parameters: &spring {shape: 2, point: "40:0.1", stop_time: 50, units: 45}
    key: precision
    printed: "1,50"
    decimal: comma
  - {command: plan, parameters: *spring, key: simulated_precision, printed: "1.56", source_tests: 2000}
  - {command: plan, parameters: *spring, key: failures, printed: few, holds: [null, 10]}
  - {command: plan, parameters: *spring, key: failures, printed: "9", known: differs, by: "-2.2", cause: unknown}
  - {printed: "[figure]", cause: there is nothing to compare}
