"""What only the notebooks of earlier releases import from `lifetest.show`."""

from lifetest.released.chapter import Chapter
