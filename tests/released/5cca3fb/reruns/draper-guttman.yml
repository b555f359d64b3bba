format: 1
product: item
time_unit: time units
data: null
units: 10
stop_time: 1300.0
failure_limits: [4, 5]
failure_times: [836.0, 974.0, 1108.0, 1236.0]
prior_failures: 0.0
prior_time: 0.0
tail_areas: [0.25, 0.1, 0.05, 0.01]
true_mean: 1000.0
level: 0.95
tests: 500
seed: 1
# results.json sha256:6e912406b861f187393be413047689b07a06ba36a99b029c743ae44f05d60058
# lifetest sha256:192e24a71a960f87a7d67f07e1f292a876832f1f4fae097145be62fec4091c0a
