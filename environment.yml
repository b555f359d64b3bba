# The same pins as `make`, for conda and for Binder.
name: lifetest
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - --requirement requirements.txt
      - --editable .
