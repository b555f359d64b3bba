"""Many rows at different times as a few that give the same likelihood, which makes a posterior far quicker."""

import numpy as np

from lifetest.model.batch import Batch, Rows
from lifetest.model.families import Family
from lifetest.numerics import dot

NODES = 6
"""The sum over the rows is then exact for a polynomial of degree 11, and a row's log-likelihood is close to one."""


def condensed(family: Family, batch: Batch) -> Batch:
    """The batch with each long run of failures or survivors replaced by its Gaussian quadrature rule.

    It is for simulations. Rows that the family pools exactly are left.
    """

    def gains(rows: Rows) -> bool:
        plain = rows.kind in ("exact", "right") and rows.entry is None and rows.x is None
        return plain and rows.kind not in family.pooled and len(rows.y) > NODES + 1

    return Batch(tuple(_gaussian_rule(rows) if gains(rows) else rows for rows in batch.rows), batch.tests)


def _gaussian_rule(rows: Rows) -> Rows:
    """Nodes and weights from the recurrence of the rows' orthogonal polynomials, by the Golub-Welsch algorithm."""
    y, weight = np.broadcast_arrays(rows.y, rows.weight)
    count = weight.sum(axis=0)
    share, jacobi = weight / np.maximum(count, 1), np.zeros((y.shape[1], NODES, NODES))
    before, polynomial, norm = np.zeros_like(y), np.ones_like(y), np.zeros(y.shape[1])
    for k in range(NODES):  # the Stieltjes procedure
        jacobi[:, k, k] = centre = dot(share * polynomial**2, y)
        jacobi[:, k, k - 1] += norm
        following = (y - centre) * polynomial - norm * before
        norm = np.sqrt(dot(share * following, following))
        norm[norm < 1e-7] = 0  # the test has no more distinct times than nodes so far
        before, polynomial = polynomial, following / np.where(norm, norm, np.inf)
    nodes, vectors = np.linalg.eigh(jacobi)
    # A node of no weight must still lie at a time that the test has seen.
    return Rows(rows.kind, nodes.T.clip(y.min(axis=0), y.max(axis=0)), count * vectors[:, 0].T ** 2)
