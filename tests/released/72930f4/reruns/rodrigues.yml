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
stop_times: null
use_stress: 5.0
true_constant: 500.0
true_power: 0.8
level: 0.9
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
# results.json sha256:47acfb1a5d1bd618a65ea9af7ef194fc03d6f21c9e991adf99b1dc7fae6589ac
# lifetest sha256:356467b5b09c78ca7587c55bcd3b0b73ff981a5f443ca50dc67adb6422b8f6a9
