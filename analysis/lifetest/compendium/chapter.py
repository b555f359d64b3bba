"""A path that programs for earlier releases import."""

from lifetest.compendium.lesson import original, published_audit
from lifetest.released import forwarding

__all__ = ["original", "published_audit"]
__getattr__ = forwarding(__name__)
