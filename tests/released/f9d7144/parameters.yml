format: 1
prior: [shape between 1.1 and 1.5]
point:
- [40.0, 0.1]
stop_time: 60.0
precision: 1.5
tests: 100
