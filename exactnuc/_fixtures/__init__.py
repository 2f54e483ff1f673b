"""Seeded games with certified answers, for testing other solvers. docs/fixtures.md describes them.

`drawing` streams distinct games of each kind, from `hard`, or from the `census` of all; `making`
solves, tags and checks them; `formats` writes them.
"""
