format: 1
product: component
time_unit: time units
shapes: [1.0, 3.0]
cvs: [0.1, 0.2, 0.5, 1.0]
scale_mean: 1.0
precision: 1.3
quantile: 0.1
level: 0.95
seed: 1
# results.json sha256:fd23d15046c72aba3eb73a8ce6143f7ab459d8ff7cf4a0459807ee83e9949194
# lifetest sha256:5bd4d4c501c7d346a7efa0ed9872265760a65e7f7935df0e51b5cf688a757b52
