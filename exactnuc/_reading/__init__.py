"""The one reading layer: from whatever a user has to a game. docs/games.md describes it.

Data flows one way, and tests/reading/test_folders.py holds the imports to it:

    sources  text, workbooks, pandas objects and dicts each produce cells, and no more
    cells    rows of text, and what a number, a heading or a coalition looks like
    tables   find the header, the rows of data and the columns among the cells
    games    build a game from a table, a list of numbers or a notation

`load.load` runs these steps for any source, and `cases` for a line of a JSON Lines file.
"""
