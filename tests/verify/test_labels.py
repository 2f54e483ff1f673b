"""A label or a header may give the order of the players."""

import json

import pandas as pd
import pytest

from exactnuc import InputError, TableGame, verify

GAME = TableGame([0, 0, 0, 6, 9, 4, 14], "size", players=["Ann", "Bo", "Cy"])


@pytest.mark.parametrize(
    "claim",
    [
        "(Cy, Ann, Bo) = (4.75, 6.75, 2.5)",
        "(x_Cy, x_Ann, x_Bo) = (4.75, 6.75, 2.5)",
        "Cy/Ann/Bo: 4.75, 6.75, 2.5",
        "  Cy  Ann   Bo \n4.75 6.75 2.50",
        "player    Bo    Cy   Ann\ndecimal  2.5  4.75  6.75",
        "player,payoff\nCy,4.75\nAnn,6.75\nBo,2.5",
        "player\nBo 2.50\nCy 4.75\nAnn 6.75\nName: decimal, dtype: float64",
        "Cy & Ann & Bo \\\\\n4.75 & 6.75 & 2.5 \\\\",
        r"Nucleolus (Cy, Ann, Bo) & 4.75 & 6.75 & 2.5 \\",
        r"\rowcolor{gray} Ours & \$6.75 & \underline{2.5} & 4.75$^*$ \\ \cline{2-4}",
        r"Table 3, 2, 1 & 6.75 & 2.5 & 4.75 \\ % ours",
        "Nucleolus,6.75,2.5,4.75",
    ],
)
def test_a_labelled_claim(claim):
    assert verify(GAME, claim)


def test_the_order_in_a_label_can_refute():
    assert not verify(GAME, "(Cy, Ann, Bo) = (6.75, 2.5, 4.75)")


@pytest.mark.parametrize(
    ("claim", "words"),
    [
        (r"Table 1 & 2.5 & 4.75 \\", "has 2 entries"),
        (r"Ours 2 & 2.5 & 4.75 \\", "has 2 entries"),
        ("Case 1, 2.5, 4.75", "not a number: 'Case'"),
        (r"Nucleolus & 6.75 & 2.5 & 4.75 & 14 \\", "has 4 entries.*its total"),
        (r"Nucleolus & 6.75 & 2.5x & 4.75 \\", "entry 2.*'2.5x'"),
    ],
)
def test_a_label_is_no_payoff_and_takes_no_blame(claim, words):
    with pytest.raises(InputError, match=words):
        verify(GAME, claim)


def test_claims_as_python_prints_them():
    game = TableGame([0, 0, 4], "size", players=["Łódź", "Köln"])
    assert verify(game, json.dumps({"Köln": 2, "Łódź": 2})).verdict == "exact"
    printed = str(pd.Series([6.75, 2.5, 4.75]).sort_values())
    assert verify(GAME, printed).verdict == "exact"
