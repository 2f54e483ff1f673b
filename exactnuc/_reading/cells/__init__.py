"""Cells: what every source produces, and what the text in one can mean."""
