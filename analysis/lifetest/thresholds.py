"""Every threshold of judgement, each with its reason. Limits on the size of input stand with what they limit."""

# Checks of a fit

ALARM = 0.01
"""A check warns below this p-value. Several are run on each fit, so 5% would cry wolf too often."""
