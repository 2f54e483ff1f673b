"""Step 1, from a source to cells. Nothing here knows of tables or games."""
