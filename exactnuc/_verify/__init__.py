"""Judge a claimed nucleolus, and explain a wrong one. docs/verify.md states the rules.

Text becomes cells (`pasted`), cells become a `Claim` (`claims`), and each entry gets the window of
payoffs that it could stand for (`windows`). A claim that fails gets a `witness` and `mistakes`.
"""
