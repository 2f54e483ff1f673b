"""Step 2, from cells to a labelled table: its header, its rows and what its columns hold."""
