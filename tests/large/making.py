"""Seeded voting games with huge weights, in the JSON form."""

import json
import random

import exactnuc


def loaded(game):
    return exactnuc.load(json.dumps(game))


def weights(players, digits, seed=0):
    draw = random.Random(seed)
    return [draw.randint(1, 10**digits) for _ in range(players)]


def rule(weights, percent):
    return {"kind": "weighted", "weights": weights, "quota": sum(weights) * percent // 100 + 1}


def with_majors(percents, ocean):
    """The ocean's weights, after majors who hold these parts of the whole."""
    return [sum(ocean) * percent // (100 - sum(percents)) for percent in percents] + ocean


def all_of(*rules):
    return {"kind": "all", "rules": list(rules)}


def any_of(*rules):
    return {"kind": "any", "rules": list(rules)}
