"""Printed values against computed ones; and, in `calibration`, our posteriors against their priors."""

from lifetest.audit.claims import Claim, published_claims, read_claims
from lifetest.audit.report import Audit, audit
from lifetest.audit.rows import Finding

__all__ = ["Audit", "Claim", "Finding", "audit", "published_claims", "read_claims"]
