"""The chapters' inputs, checked and passed to `lifetest_papers`; and the audit's own checks of each publication.

Each publication has a package, whose `__init__.py` keeps the names that earlier releases offered.
"""

from lifetest.sources.draper_guttman import DraperGuttman
from lifetest.sources.hong import Hong
from lifetest.sources.meeker_escobar_pascual import MeekerEscobarPascual
from lifetest.sources.rodrigues import Rodrigues as Rodrigues
from lifetest.sources.rodrigues import RodriguesWithFile
from lifetest.sources.study import Study
from lifetest.sources.zhang_meeker import ZhangMeeker

STUDIES: dict[str, type[Study]] = {
    study.name: study for study in (ZhangMeeker, Hong, MeekerEscobarPascual, RodriguesWithFile, DraperGuttman)
}
