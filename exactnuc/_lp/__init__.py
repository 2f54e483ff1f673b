"""Linear programs and linear algebra. Nothing here knows about games."""
