format: 1
product: component
time_unit: time units
shapes: [1.5, 2.5]
cvs: [0.1, 0.2, 0.5, 1.0]
scale_mean: 1.0
precision: 1.4
quantile: 0.1
level: 0.9
seed: 1
# results.json sha256:2e607a6c221ffdb5584b3e1407abcf0f3a9eadff007bd9c014e471e192c4d40f
# lifetest sha256:1bc7a97fd611270dcaaed45518629d5f12167379b58607effc17d5066bb16cac
