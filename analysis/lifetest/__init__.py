"""Plan and analyse life tests."""
