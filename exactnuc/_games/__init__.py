"""The kinds of game. `kinds` is their table, and `model` what the other folders may ask of one."""
