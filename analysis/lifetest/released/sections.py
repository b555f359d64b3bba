"""The parts of a page that the notebooks of earlier releases shared."""

from lifetest.compendium.figures import compared, fit_figures, plan_figures
from lifetest.compendium.findings import findings_table
from lifetest.released.chapter import conclude, opening, printed
