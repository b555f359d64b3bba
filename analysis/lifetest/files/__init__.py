"""Reading users' life data. pandas is loaded only when a table is read."""

from lifetest.files.reading import read_life_data

__all__ = ["read_life_data"]
