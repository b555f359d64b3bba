"""All that the book's notebooks need beyond `lifetest` and `lifetest_papers`: pages, numbers as text, and figures.

A notebook imports nothing else of the package, so these are the only names that a release has to keep for it.
"""

from lifetest.audit import audit, calibration, read_claims
from lifetest.compendium import findings
from lifetest.compendium.chapter import Chapter, original, published_audit
from lifetest.compendium.figures import answer_figures, compared, prior_and_posterior
from lifetest.compendium.page import Page, command_line, data_uri, estimate, example, shown, stated, typed
from lifetest.numerics import Simulated
from lifetest.plots.plans import frontier
from lifetest.plots.style import BLUE, COLOURS, GREEN, GUIDE, ORANGE, add_simulated, curves, legend_below, panel
from lifetest.resources import DATA
from lifetest.sources.hong.checks import length_gap
from lifetest.sources.hong.study import FEWEST_FAILURES
from lifetest.sources.study import paired
from lifetest.text import counted, number, percent, with_error
from lifetest.thresholds import FEW_FAILURES, HYBRID_LEAST_SHAPE
