"""The parts that notebooks share, under the names that downloaded notebooks import."""

from lifetest.compendium.chapter import conclude, opening, printed
from lifetest.compendium.figures import compared, fit_figures, plan_figures
from lifetest.compendium.findings import findings_table

__all__ = ["compared", "conclude", "findings_table", "fit_figures", "opening", "plan_figures", "printed"]
