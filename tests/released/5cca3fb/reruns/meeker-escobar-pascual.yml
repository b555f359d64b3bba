format: 1
product: metal spring
time_unit: thousand cycles
distribution: lognormal
shape: 1.25
sigma: 0.8
point: [2000.0, 0.05]
stop_time: 3000.0
short_stop_time: 1800.0
long_stop_time: 7200.0
units: null
large_units: null
quantile: 0.1
precision: 1.5
level: 0.95
exponential_mean: 1000.0
exponential_stop_time: 500.0
tests: 1000
seed: 1
# results.json sha256:a603f9ef145a933e07e39ad2a4c41f6fc01982908502229acbf4a0da32f7ece3
# lifetest sha256:61912da25cf4fc4bb7dc0735e92a05f7b96db60714c9a5a0c341bd56ac5be705
