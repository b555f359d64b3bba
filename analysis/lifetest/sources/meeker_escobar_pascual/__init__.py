"""Meeker, Escobar and Pascual (2021): the chapter's inputs, and the audit's own checks."""

from lifetest.released import forwarding

__getattr__ = forwarding(__name__)
