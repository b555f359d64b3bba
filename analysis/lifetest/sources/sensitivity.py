"""The parameters of the notebook on sensitivity studies, which varies Hong et al.'s example."""

from lifetest.parameters import FACTOR, FRACTION, POSITIVE, Parameter, number

PARAMETERS = {
    "sigma_mean": Parameter(POSITIVE, "the prior mean of sigma"),
    "sigma_sds": Parameter(POSITIVE, "prior standard deviations of sigma", True),
    "fractions": Parameter(
        number(0, 1 + 2e-16, "a fraction above 0, up to 1"), "fractions of the units that fail", True
    ),
    "quantile": Parameter(FRACTION, "the life by which this fraction fails"),
    "precision": Parameter(FACTOR, "the target precision factor"),
    "level": Parameter(FRACTION, "the credibility"),
}
