"""A verdict as text for people."""

import textwrap
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from exactnuc._base.numbers import exact_text, short_text
from exactnuc._games.concepts import NUCLEOLUS
from exactnuc._games.game import Game
from exactnuc._output.captions import solution_name
from exactnuc._output.decimals import decimal_text, significant
from exactnuc._output.escape import for_terminal
from exactnuc._output.plain import plain_table
from exactnuc._verify.core_verdict import CoreVerdict
from exactnuc._verify.verification import Verification
from exactnuc._verify.wording import figure

_WIDTH = 96
_VECTOR_WIDTH = 44
_HEADLINES = {
    "exact": "the claim is the {}",
    "rounded": "the claim is the {}, as far as its digits go",
    "refuted": "the claim is not the {}",
}
_CORE_HEADLINES = {
    "inside": "the claim is in the core",
    "rounded": "the claim is in the core, as far as its digits go",
    "outside": "the claim is not in the core",
}


class Row(NamedTuple):
    """What is kept of a line of a claims file, once its game is gone."""

    cells: tuple[str, ...]
    details: str = ""
    is_variant: bool = False


def claim_report(result: Verification, encoding: str) -> str:
    name = solution_name(result.domain, result.concept).lower()
    headline = f"{result.verdict}: {_HEADLINES[result.verdict].format(name)}"
    parts = [f"{headline} (domain: {result.domain})", _payoff_table(result, encoding)]
    if result.verdict != "exact":
        parts.append("\n".join(_explanation(result, encoding)))
    return "\n\n".join(parts)


def core_report(game: Game, result: CoreVerdict, encoding: str) -> str:
    lines = [f"{result.verdict}: {_CORE_HEADLINES[result.verdict]}"]
    lines += _wrapped(result.message, encoding)
    if result.point and result.point != result.claimed:
        columns = (map(short_text, vector) for vector in (result.claimed, result.point))
        rows = zip(game.players, *columns, strict=True)
        lines += ["", plain_table(("Player", "Claimed", "In the core"), rows, "lrr", encoding)]
    return "\n".join(lines)


def verdict_row(number: int, label: object, result: Verification, encoding: str) -> Row:
    vector = _vector(result.payoffs)
    if len(vector) > _VECTOR_WIDTH:
        vector = vector[: _VECTOR_WIDTH - 3].rpartition(" ")[0] + " ..."
    error = significant(result.largest_error, 3)
    cells = (str(number), _id(label), result.verdict, error, vector.lstrip())
    is_variant = result.concept != NUCLEOLUS.name
    if result:
        return Row(cells, "", is_variant)
    heading = for_terminal(f"Line {number}" + ("" if label is None else f" ({label})"), encoding)
    lines = _wrapped(
        f"{solution_name(result.domain, result.concept)}: {_vector(result.payoffs)}", encoding
    )
    if result.witness and result.witness.unrounded:
        unrounded = ", ".join(map(short_text, result.witness.unrounded))
        lines += _wrapped(f"Unrounded claim: {unrounded}", encoding)
    lines += _explanation(result, encoding)
    return Row(cells, "\n  ".join([f"{heading} is refuted.", *lines]), is_variant)


def error_row(number: int, label: object) -> Row:
    return Row((str(number), _id(label), "error", "", ""))


def file_report(rows: Sequence[Row], encoding: str) -> str:
    answer = "True payoffs" if any(row.is_variant for row in rows) else "Nucleolus"
    headings = ("Line", "Id", "Verdict", "Largest error", answer)
    table = plain_table(headings, (row.cells for row in rows), "rllrl", encoding)
    verdicts = [row.cells[2] for row in rows]
    counts = [f"{verdicts.count(verdict)} {verdict}" for verdict in _HEADLINES]
    if bad := verdicts.count("error"):
        counts.append(f"{bad} bad line{'s' * (bad > 1)}")
    details = (row.details for row in rows if row.details)
    return "\n\n".join([table, *details, f"{', '.join(counts)}."])


def _id(label: object) -> str:
    return "" if label is None else str(label)


def _vector(payoffs: Sequence[Fraction]) -> str:
    return ", ".join(map(exact_text, payoffs))


def _payoff_table(result: Verification, encoding: str) -> str:
    columns = {"Player": result.game.players, "Claimed": result._printed}
    if result.witness and result.witness.unrounded:
        columns["Unrounded"] = tuple(map(short_text, result.witness.unrounded))
    columns[solution_name(result.domain, result.concept)] = tuple(map(exact_text, result.payoffs))
    columns["Decimal"] = tuple(map(decimal_text, result.payoffs))
    if result.wrong:
        errors = {i: significant(result.claimed[i] - result.payoffs[i]) for i in result.wrong}
        columns["Error"] = tuple(errors.get(i, "") for i in range(len(result.payoffs)))
    rows = zip(*columns.values(), strict=True)
    return plain_table(list(columns), rows, "l".ljust(len(columns), "r"), encoding)


def _explanation(result: Verification, encoding: str) -> list[str]:
    error = result.largest_error
    errors = [abs(a - b) for a, b in zip(result.claimed, result.payoffs, strict=True)]
    player = result.game.players[errors.index(error)]
    decimal = (
        any("." in text or "%" in text for text in result._printed) or len(exact_text(error)) > 7
    )
    paragraphs = [f"Largest error: {figure(error, decimal)}, for player {player}."]
    if result.witness:
        paragraphs.append(f"Witness: {result.witness.message}")
    paragraphs += [f"Likely mistake: {mistake.message}" for mistake in result.mistakes]
    return [line for paragraph in paragraphs for line in _wrapped(paragraph, encoding)]


def _wrapped(text: str, encoding: str) -> list[str]:
    return textwrap.wrap(
        for_terminal(text, encoding),
        _WIDTH,
        subsequent_indent="  ",
        break_long_words=False,
        break_on_hyphens=False,
    )
