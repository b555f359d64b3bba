"""A path that the notebooks of earlier releases import."""

from lifetest.released import forwarding

__getattr__ = forwarding(__name__)
