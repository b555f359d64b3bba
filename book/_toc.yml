format: jb-book
root: index
parts:
  - caption: Start here
    chapters:
      - file: which-method
      - file: primer
      - file: calculator
  - caption: Plan a test
    chapters:
      - file: plan
      - file: plan-options
      - file: cost-and-robustness
      - file: plan-accelerated
      - file: demonstrate
  - caption: Analyse its data
    chapters:
      - file: fit
      - file: fit-bayesian
      - file: fit-accelerated
  - caption: The five sources
    chapters:
      - file: meeker-escobar-pascual
      - file: draper-guttman
      - file: zhang-meeker
      - file: hong
      - file: rodrigues
  - caption: Check the numbers
    chapters:
      - file: audit
      - file: exhibits
      - file: validation
      - file: speed
  - caption: Reference
    chapters:
      - file: notation
      - file: glossary
      - file: reference/commands
      - file: reference/python
      - file: reference/data-files
      - file: reference/rerunning
      - file: reference/stored-files
      - file: reference/methods
      - file: reference/layout
      - file: reference/code
      - file: bibliography
      - file: colophon
