import shutil
import subprocess
from fractions import Fraction

import pytest

import exactnuc
from exactnuc._base.monitor import Monitor
from exactnuc._games.game import model_of
from exactnuc._indices.affordable import affordable_indices
from exactnuc._output.answer import Answer
from exactnuc._output.tables import answer_table

LONG = ["United Kingdom of Great Britain and Northern Ireland, with its Overseas Territories", "B"]
GAMES = [
    *map(exactnuc.load, ["eec-1958", "bundestag-2025", "canada-amendment", "eu27-nice"]),
    exactnuc.load("eu27-lisbon-2024"),
    exactnuc.WeightedGame([2, 1], 3, players=LONG),
    exactnuc.AllGame([exactnuc.WeightedGame(w, 3, name="Votes") for w in ([2, 1], [1, 3])]),
    exactnuc.BankruptcyGame(200, [100, 200, 300]),
    exactnuc.TableGame([-0.1 - 0.2, 1e-9, 3454466.000001], "size"),
]


@pytest.fixture(scope="module")
def tables():
    def latex(game):
        indices, _ = affordable_indices(model_of(game), Monitor())
        return answer_table(
            Answer(game, exactnuc.nucleolus(game).payoffs, indices=indices), "latex"
        )

    return [latex(game) for game in GAMES]


def test_a_comparison_has_distinct_headings(tables):
    for table in tables:
        headings = table.split("\\hline\n")[1].removesuffix(" \\\\\n").split(" & ")
        assert len(set(headings)) == len(headings) >= 4
        assert "Shapley" in table


def test_a_narrow_comparison_keeps_every_column(tables):
    assert "Nucleolus decimal & Shapley & Shapley decimal" in tables[-2]
    assert "$100/3$" in tables[-2]


def test_a_plain_table_never_gives_up_its_exact_payoffs():
    payoff = Fraction(1, 3**200)
    assert str(payoff) in answer_table(Answer(exactnuc.load("[1; 1]"), [payoff]), "latex")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")
def test_comparisons_fit_the_page(tables, tmp_path):
    body = "\n\n".join(tables)
    document = f"\\documentclass{{article}}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"
    (tmp_path / "t.tex").write_text(document, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "t.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout
    assert "Overfull" not in done.stdout
