"""Stopping rules: when a test ends, and what is seen until then."""

from lifetest.model.stopping.censoring import Censoring
from lifetest.model.stopping.competing import Competing
from lifetest.model.stopping.groups import Group, Groups
from lifetest.model.stopping.inspection import Inspection
from lifetest.model.stopping.rule import Rule

__all__ = ["Censoring", "Competing", "Group", "Groups", "Inspection", "Rule"]
