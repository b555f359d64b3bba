"""All that guards a user's files: they are read once, written whole, and replaced only if they are ours."""
