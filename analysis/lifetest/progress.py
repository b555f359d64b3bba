"""Progress of long work. It goes to the `lifetest` logger at level INFO, which the command shows."""

import logging
from functools import partial

log = logging.getLogger("lifetest")
report = log.info
"""For work in hand, which the next report replaces."""
step = partial(log.log, logging.INFO + 1)
"""For work done, which deserves a line."""
