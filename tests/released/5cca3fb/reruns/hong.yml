format: 1
product: a new insulation
time_unit: hours
distribution: weibull
prior: shape between 2 and 4
stop_fraction: 0.3
quantile: 0.1
precision: 1.25
level: 0.9
units: null
life_prior: t0.1 between 50 and 200
stop_time: null
fractions: [0.01, 0.05, 0.2, 0.8]
sigma_means: [0.5, 2.0]
ratios: [0.1, 1.0, 10.0]
fixed_ratios: [1.0, 10.0, 100.0]
compared_units: [20, 100]
tests: 500
seed: 1
# results.json sha256:fb76099933de97f33834ffba175560c6cbfb9248b3e113e99d6ecccd583402da
# lifetest sha256:7fed1c3c607859429347ca9b261970b93be9260c4a908f8654c743d59f10662e
