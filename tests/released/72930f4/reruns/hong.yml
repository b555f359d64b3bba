format: 1
product: bearing
time_unit: hours
distribution: weibull
prior: shape between 1.5 and 3
stop_fraction: 0.4
quantile: 0.1
precision: 1.4
level: 0.95
units: null
life_prior: t0.1 between 50 and 200
stop_time: null
fractions: [0.01, 0.05, 0.2, 0.8]
sigma_means: [0.5, 2.0]
ratios: [0.1, 1.0, 10.0]
fixed_ratios: [1.0, 10.0, 100.0]
compared_units: [10, 20, 30, 50, 75, 100, 150, 200]
tests: 500
seed: 1
# results.json sha256:bf50da2f3900f3fd1f0c29b999e3b3b31b3e4903421d5980ed23d50221a621f2
# lifetest sha256:efbd390f3f7512ac0a7c8e0bb3fdfa02c6bfcc1077058edbff75cdf4f8099d44
