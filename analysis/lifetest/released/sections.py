"""The parts of a page that the notebooks of earlier releases shared."""

from lifetest.compendium.chapter import conclude, opening, printed
from lifetest.compendium.figures import compared, fit_figures, plan_figures
from lifetest.compendium.findings import findings_table
