"""The words around each source's numbers: how its chapter opens, and the caption and headings of each exhibit.

A module has `PRINTED`, the claims of its first table; `DECISIVE`, the inputs that a rerun names if they are still the
source's; the openings `as_published` and `as_rerun`; and `CAPTIONS`, a function for each exhibit. That function takes
any of the inputs of the call that made the exhibit, with `time_unit` and the `table` as its file has it.
"""

from lifetest.compendium.chapters import draper_guttman, hong, meeker_escobar_pascual, rodrigues, zhang_meeker

CHAPTERS = {
    module.__name__.rpartition(".")[2].replace("_", "-"): module
    for module in (meeker_escobar_pascual, draper_guttman, zhang_meeker, hong, rodrigues)
}
