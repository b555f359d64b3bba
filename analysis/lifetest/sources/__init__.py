"""The publications, a package each. A `Study` has the source's inputs as defaults, and computes its results."""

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
