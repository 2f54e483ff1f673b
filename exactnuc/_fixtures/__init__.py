"""Seeded games with certified answers, for testing other solvers. docs/fixtures.md describes them.

`drawing` streams distinct games from `kinds` and `hard`; `making` solves, tags and checks them;
`formats` writes them.
"""
