format: 1
product: item
time_unit: time units
data: null
units: 8
stop_time: 900.0
failure_limits: [3, 5]
failure_times: [310.0, 480.0, 720.0]
prior_failures: 2.0
prior_time: 1000.0
tail_areas: [0.25, 0.1, 0.05, 0.01]
true_mean: 2000.0
level: 0.95
tests: 500
seed: 1
# results.json sha256:0af86761b3944bbfa2582570f7b13900be77c34cdd2fb57fa85d5c8044b2374e
# lifetest sha256:8e3982bc848cc438bde1fd9d2cba323b58729d87730d3ada0678fc27fd747b08
