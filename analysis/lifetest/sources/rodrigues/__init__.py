"""Rodrigues et al. (1990): the chapter's inputs, and the audit's own checks."""

from lifetest.released import forwarding

__getattr__ = forwarding(__name__)
