"""The one reading layer: from whatever a user has to a game. docs/games.md describes it.

`load.load` reads any source. For JSON Lines, `text.json_lines` gives the lines,
`json_games.parse_json` parses one, and `cases.case_from_json` finds the game in it.
"""
