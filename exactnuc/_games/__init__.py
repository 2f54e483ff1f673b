"""The kinds of game: what each coalition is worth, and nothing about solving."""
