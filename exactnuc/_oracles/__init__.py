"""On a diagram or a listing: which coalitions have the largest deficits, and how many do."""
