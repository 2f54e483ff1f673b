"""Writing a certificate, as proofs/certificate-format.md defines it."""

import json
from typing import Any

from exactnuc._base.numbers import exact_text
from exactnuc._base.proof import Proof, Step
from exactnuc._games.game import Game
from exactnuc._games.kinds import KINDS


def format_json(game: Game, version: int = 1) -> dict[str, Any]:
    """The lowest version, from this one up, that can state the game."""
    needed = KINDS[game.kind].certificate_version
    return {"name": "exactnuc-certificate", "version": max(version, needed)}


def proof_json(proof: Proof) -> dict[str, Any]:
    return {
        "symmetric": [[player + 1 for player in group] for group in proof.symmetric],
        "steps": [_step_json(step) for step in proof.steps],
    }


def _step_json(step: Step) -> dict[str, Any]:
    coalitions = [
        {"players": [player + 1 for player in members], "weight": exact_text(weight)}
        for members, weight in step.coalitions
    ]
    for entry, others in zip(coalitions, step.minus, strict=False):
        entry["minus"] = [player + 1 for player in others]
    return {
        "epsilon": exact_text(step.epsilon),
        "coalitions": coalitions,
        "bounds": [{"player": i + 1, "weight": exact_text(weight)} for i, weight in step.bounds],
    }


def certificate_bytes(certificate: dict[str, Any]) -> bytes:
    """One key a line, so that the claims can be read without scrolling past the proof."""
    lines = (
        f'"{key}":{json.dumps(value, separators=(",", ":"))}' for key, value in certificate.items()
    )
    return ("{" + ",\n".join(lines) + "}\n").encode("ascii")
