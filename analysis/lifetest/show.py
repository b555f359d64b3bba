"""All that the book's notebooks need beyond `lifetest` and `lifetest_papers`: pages, numbers as text, and figures.

Today's notebooks import nothing else of the package. A release keeps these names, and what its notebooks ask of them;
names that only older notebooks use are in `released/show.py`. Anything else on these objects may change.
"""

from lifetest.audit import audit, calibration, read_claims
from lifetest.compendium import findings
from lifetest.compendium.cells import Share, estimate, shown
from lifetest.compendium.figures import answer_figures, compared, prior_and_posterior
from lifetest.compendium.lesson import Lesson, original, printed_by, published_audit
from lifetest.compendium.page import Page, command_line, data_uri, example, listed, stated, typed
from lifetest.numerics import Simulated
from lifetest.plots.plans import frontier
from lifetest.plots.style import BLUE, COLOURS, GREEN, GUIDE, ORANGE, add_simulated, curves, legend_below, panel
from lifetest.released import forwarding
from lifetest.resources import DATA
from lifetest.sources.hong.checks import length_gap
from lifetest.sources.hong.study import FEWEST_FAILURES, life_distribution, posterior_for, sigma_prior
from lifetest.sources.meeker_escobar_pascual.study import fit_for
from lifetest.sources.study import paired
from lifetest.text import counted, number, percent, with_error
from lifetest.thresholds import FEW_FAILURES, HYBRID_LEAST_SHAPE

__getattr__ = forwarding(__name__)
