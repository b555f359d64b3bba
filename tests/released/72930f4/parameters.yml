format: 1
prior: [shape between 1.5 and 3]
point:
- [1000.0, 0.1]
stop_fraction: 0.3
precision: 1.6
time_unit: hours
tests: 400
# results.json sha256:4c6dc049093e279932ccd82737406e6783ada5229afbf7b9e2d30e778be9d828
# lifetest sha256:3877656ac142974dde10ad048d98fb5972b628502087809f220b91b759c3cc7a
