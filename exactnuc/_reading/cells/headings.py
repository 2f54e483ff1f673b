"""What the words in a header or a row's label usually mean."""

import re
import unicodedata

from exactnuc._reading.cells.numerals import is_numeral


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


WEIGHT = _set("w weight weights gewicht gewichte poids peso pesos")
AMOUNT = WEIGHT | _set(
    "vote votes seat seats share shares holding holdings stake population pop people electors "
    "voting power mandates delegates percent percentage % stimmen sitze mandate anteil anteile "
    "aktien voix sieges votos escanos voti seggi zetels stemmen"
)
COST = _set("cost costs kosten cout couts coste costes costo")
VALUE = COST | _set(
    "v value values worth payoff payoffs gain gains profit win wins wert valeur valor"
)
COALITION = _set("s coalition coalitions subset set koalition coalicion coalizione")
NAME = _set(
    "name names player players party parties member members country countries state states "
    "voter voters shareholder shareholders holder owner group province region district nation "
    "partei land mitglied aktionar spieler fraktion nom parti pays membre nombre partido pais"
)
IDENTIFIER = _set(
    "# id code no nr rank index idx row position order year date founded zip postcode fips iso "
    "phone unnamed jahr rang annee"
)
_TOTAL = _set(
    "total totals subtotal sum summe gesamt insgesamt gesamtsumme zusammen totale totaal totalt "
    "totaux somme suma soma summa razem celkem yhteensa toplam osszesen итого всего 合计 合計 "
    "总计 합계 σ ∑"
)
_QUOTA = _set("quota threshold quorum")
_NO_VALUE = _set("na n/a n.a. nan inf -inf infinity null none nil tbd unknown true false")
_REMARK = re.compile(
    r"(?i)[*†]+ .*\D$|(?:sources?|notes?|quelle|stand|fuente|updated|remarks?) ?:|\(?as of\b"
)


def folded(text: str) -> str:
    """The text without its case, accents and extra spaces."""
    letters = unicodedata.normalize("NFKD", " ".join(text.split())).casefold()
    return "".join(c for c in letters if not unicodedata.combining(c))


def words(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:200])
    return re.findall(r"[^\W\d_]+|[#%∑]", unicodedata.normalize("NFC", folded(spaced)))


def mentions(text: str, vocabulary: frozenset[str]) -> bool:
    """Whether a heading holds one of the words. A lone letter counts only at the start."""
    return any(word in vocabulary and (i == 0 or word != "s") for i, word in enumerate(words(text)))


def says(text: str, vocabulary: frozenset[str]) -> bool:
    """Whether a heading is made of these words and nothing else."""
    found = words(text)
    return bool(found) and vocabulary.issuperset(found) and not re.search(r"\d", text)


def heads_numbers(text: str) -> bool:
    """Whether the text is a usual heading for weights or values."""
    return len(words(text)) <= 3 and mentions(text, AMOUNT | VALUE) and not stands_for_number(text)


def names_numbers(text: str) -> bool:
    """Like `heads_numbers`, less what could be a player's name, such as V or People's Party."""
    return says(text, AMOUNT | VALUE) and len(text) > 1


def heads_identifiers(text: str) -> bool:
    """Whether the numbers under this heading tell the rows apart, and measure nothing."""
    found = words(text)
    if not found or mentions(text, AMOUNT | VALUE):
        return False
    # "No. of members" is a count, and "members" may be one; "member no." and "member" are not.
    singular = len(found) == 1 and found[0] in NAME and not found[0].endswith("s")
    numbered = found[-1] == "number" and len(found) == 2 and found[0] in NAME
    return singular or numbered or found[-1] in IDENTIFIER or found[0] in ("id", "code", "iso")


def is_total(text: str) -> bool:
    return mentions(text, _TOTAL) or says(text, _set("all overall together"))


def is_plain_total(text: str) -> bool:
    """Whether a label can hardly be a player's name, as "Total SA" can."""
    return says(text, _TOTAL | {"grand", "sub"}) or mentions(text, _set("subtotal"))


def is_quota(text: str) -> bool:
    return says(text, _QUOTA)


def is_majority(text: str) -> bool:
    return says(text, _QUOTA | _set("majority needed required for to win"))


def is_caption(text: str) -> bool:
    return (
        re.match(r"(?i)(table|tab\.|tabelle|tableau|figure|annex) \d+[.:]?( \D|$)", text)
        is not None
    )


def is_remark(text: str) -> bool:
    """Whether the text opens like a footnote."""
    return _REMARK.match(text) is not None


def stands_for_number(text: str) -> bool:
    """Whether a cell is no heading, but a number, a slip for one, or a sign of a gap."""
    if (
        is_numeral(text)
        or text.casefold() in _NO_VALUE
        or re.fullmatch(r"[-–—?.]+|#[#A-Z].*", text)
    ):
        return True
    if re.match(r"(?!(19|20)\d\d\b)\d[\d.,]* \w+$", text):  # "11 seats", but not "2024 seats"
        return True
    starts_as_number = re.match(r"[-+−(~<>≈=$€£'.,lIOo]{0,2}\d", text)
    return bool(starts_as_number) and not re.search(r"[^\W\d_]{3}", text)
