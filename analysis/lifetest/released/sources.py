"""The studies, under the names and with the members that earlier releases offered."""

from lifetest.released.draper_guttman import DraperGuttman
from lifetest.released.meeker_escobar_pascual import MeekerEscobarPascual
from lifetest.released.rodrigues import Rodrigues
from lifetest.released.zhang_meeker import ZhangMeeker
