format: 1
shape: 2.0
point:
- [40.0, 0.1]
stop_time: 50.0
units: 60
competing:
- [1.0, 400.0]
interval: calibrated
time_unit: hours
tests: 200
# results.json sha256:a751120a14bcf7ee2261c6031730e3ef9daaa54e14e5ad4466f4146bcbc0e47b
# lifetest sha256:ab912038ca9557f96a5be6b9ac38bbc9433171c347504738f8db812d02e5e024
