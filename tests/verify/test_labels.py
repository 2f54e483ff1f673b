"""A label or a header may give the order of the players."""

import pytest

from exactnuc import TableGame, verify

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
