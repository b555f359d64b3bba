format: jb-book
root: index
parts:
  - caption: Start here
    chapters:
      - file: primer
  - caption: The five sources
    chapters:
      - file: meeker-escobar-pascual
      - file: draper-guttman
      - file: zhang-meeker
      - file: hong
      - file: rodrigues
      - file: one-model
  - caption: Check the numbers
    chapters:
      - file: audit
      - file: audit-your-own
      - file: exhibits
      - file: validation
  - caption: Plan a test
    chapters:
      - file: which-method
      - file: calculator
      - file: plan
      - file: plan-options
      - file: cost-and-robustness
      - file: sensitivity
      - file: competing-modes
      - file: plan-accelerated
      - file: plan-accelerated-options
      - file: demonstrate
      - file: demonstrate-options
  - caption: Analyse its data
    chapters:
      - file: fit
      - file: fit-options
      - file: fit-bayesian
      - file: fit-accelerated
      - file: fit-groups
      - file: fit-entry
      - file: library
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
      - file: speed
      - file: reference/layout
      - file: reference/code
      - file: bibliography
      - file: colophon
