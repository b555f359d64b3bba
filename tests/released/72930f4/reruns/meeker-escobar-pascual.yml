format: 1
product: valve
time_unit: hours
distribution: weibull
shape: 1.5
sigma: null
point: [500.0, 0.1]
stop_time: 800.0
short_stop_time: 480.0
long_stop_time: 1920.0
units: null
large_units: null
quantile: 0.1
precision: 2.0
level: 0.95
exponential_mean: 1000.0
exponential_stop_time: 500.0
tests: 1000
seed: 1
# results.json sha256:a059f79eed00c59f53a847286db18bccc35c305d2befaa58a1299642242068f5
# lifetest sha256:8e60400b0258961cbdd08b72f897434615fc611d26946836db7df42d214bb416
