format: 1
stresses: [10.0, 20.0, 30.0, 40.0, 50.0]
units: 30
failure_times:
- [6.0, 8.0, 10.0, 12.0, 14.0]
- [4.0, 5.0, 5.0, 6.0, 8.0, 8.0, 9.0, 10.0]
- [2.0, 3.0, 3.0, 5.0, 6.0, 7.0, 7.0, 8.0, 8.0, 9.0, 10.0, 17.0]
- [3.0, 3.0, 4.0, 5.0, 6.0, 6.0, 8.0, 9.0, 10.0, 10.0, 12.0, 12.0, 13.0, 14.0, 14.0,
  14.0, 15.0, 24.0]
- [2.0, 3.0, 4.0, 5.0, 5.0, 8.0, 8.0, 8.0, 9.0, 10.0, 12.0, 13.0, 14.0, 14.0, 15.0,
  18.0, 18.0, 18.0, 19.0, 20.0, 20.0, 27.0]
stop_times: [30.0]
use_stress: 5.0
true_constant: 500.0
true_power: 0.8
level: 0.95
tests: 500
seed: 1
product: device
time_unit: time units
data: null
stress: stress
time: null
status: null
count: null
failed_value: null
# results.json sha256:17c0cb83084a1a0f79b79d5dc43522c055460c4421d0018cd229e18475088b81
# lifetest sha256:24348012be2fe91923ba4c026b2dda15097b6f9fb816284c728ddc55cbcdbbd2
