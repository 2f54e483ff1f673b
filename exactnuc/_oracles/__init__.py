"""For each kind of game: which coalitions have the largest deficits, and how many do."""
