"""A pass must be able to fail. Each formula is made false where it stands, and the real audit must then reject it."""

import inspect
import textwrap
from contextlib import contextmanager, nullcontext
from types import CodeType

from lifetest.audit import audit, published_claims
from lifetest.sources import STUDIES
from lifetest_papers import hong, location_scale, meeker_escobar_pascual


def forget():
    """Empty the small package's caches, so that no result outlives the code that made it."""
    for module in (hong, location_scale, meeker_escobar_pascual):
        for each in vars(module).values():
            getattr(each, "cache_clear", lambda: None)()


@contextmanager
def rewritten(function, true, false):
    """For the length of a block, the function's own code has `false` in the place of `true`."""
    function = inspect.unwrap(function)
    source, own = textwrap.dedent(inspect.getsource(function)), function.__code__
    assert source.count(true) == 1, f"{function.__name__} has {true!r} {source.count(true)} times"
    constants = compile(source.replace(true, false), "<false>", "exec").co_consts
    function.__code__ = next(each for each in constants if isinstance(each, CodeType))
    forget()
    try:
        yield
    finally:
        function.__code__ = own
        forget()


def passing(source):
    """The statements and formulas that need a counter-case. A disagreement is its own, and a remark has no verdict."""
    claims = [claim for claim in published_claims(source) if claim.key and claim.holds]
    return {claim.id.removeprefix(f"{source}-"): claim for claim in claims if not claim.known and not claim.finding}


def verdict(source, name, case, **inputs):
    """The audit's verdict on a claim under a counter-case: (function, true text, false text), or other inputs."""
    study = STUDIES[source](**inputs, **(case if isinstance(case, dict) else {}))
    with nullcontext() if isinstance(case, dict) else rewritten(*case):
        (finding,) = audit([passing(source)[name]], study).findings
    return finding.verdict
