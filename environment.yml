# For conda, mamba and Binder. The libraries come from conda-forge; pip adds lifetest and the two that it lacks.
name: lifetest
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - numpy>=2.0
  - scipy>=1.13
  - pandas>=2.2
  - matplotlib-base>=3.9
  - emcee>=3.1
  - joblib>=1.4
  - pyyaml>=6
  - jinja2>=3.1
  - beautifulsoup4>=4.12
  - packaging>=23
  - pypdf>=5
  - papermill>=2.6
  - jupytext>=1.16
  - ipykernel>=6.29.5
  - jupyter-book>=1.0.4,<2
  - jupyterlab>=4.6,<5
  - pip
  - pip:
      - python-calamine>=0.11
      - sphinx-mathjax-offline
      - --editable .
