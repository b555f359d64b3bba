"""Reading users' life data, and writing files safely. pandas is loaded only when a table is read."""

from lifetest.files.reading import read_life_data
from lifetest.files.writing import csv_text, write_whole

__all__ = ["csv_text", "read_life_data", "write_whole"]
