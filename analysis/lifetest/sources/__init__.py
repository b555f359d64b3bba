"""The chapters' inputs, checked and passed to `lifetest_papers`; and the audit's own checks of each publication."""

from lifetest.released import forwarding
from lifetest.sources.draper_guttman.study import DraperStudy
from lifetest.sources.hong.study import Hong
from lifetest.sources.meeker_escobar_pascual.study import MeekerStudy
from lifetest.sources.rodrigues.study import RodriguesWithFile
from lifetest.sources.study import Study
from lifetest.sources.zhang_meeker.study import ZhangStudy

STUDIES: dict[str, type[Study]] = {
    study.name: study for study in (MeekerStudy, DraperStudy, ZhangStudy, Hong, RodriguesWithFile)
}
"""In the order of the book."""
__getattr__ = forwarding(__name__)
