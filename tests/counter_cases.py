"""A pass must be able to fail: each statement and formula is given a false version, which its check must reject."""

from lifetest.audit import published_claims
from lifetest.audit.results import Computed
from lifetest.audit.rows import judge


def assert_all_can_fail(source, cases):
    """`cases` maps a claim's id to a function that returns the claim's statistic for a deliberately false version.

    The statistic is a number, a `Simulated`, or a study's simulated result. A claim that is on record as a
    disagreement is its own counter-case, and a remark has no verdict, so neither needs one.
    """
    claims = {claim.id: claim for claim in published_claims(source) if claim.key and claim.holds}
    needed = {id for id, claim in claims.items() if not claim.known and claim.finding != "remark"}
    assert not needed - cases.keys(), f"no counter-case for {sorted(needed - cases.keys())}"
    assert not cases.keys() - claims.keys(), f"not a statement or formula: {sorted(cases.keys() - claims.keys())}"
    passed = {}
    for id, case in cases.items():
        value = case()
        computed = Computed(**value) if isinstance(value, dict) else Computed(*_as_tuple(value))
        assert computed.value == computed.value, f"{id}: the counter-case is not a number"
        if judge(claims[id], computed).agrees:
            passed[id] = value
    assert not passed, f"false versions that pass: {passed}"


def _as_tuple(value):
    return value if isinstance(value, tuple) else (float(value),)
