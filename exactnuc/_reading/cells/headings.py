"""What the words in a header or a row's label usually mean."""

import re
import unicodedata
from functools import lru_cache

from exactnuc._base.wording import folded
from exactnuc._reading.cells.numerals import is_numeral


def _set(words: str) -> frozenset[str]:
    return frozenset(folded(words).split())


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
WINNING = (COALITION - {"s", "set"}) | _set("winning minimal mwc mwcs")
NAME = _set(
    "name names player players party parties member members country countries state states "
    "voter voters shareholder shareholders holder owner group province region district nation "
    "partei land mitglied aktionar spieler fraktion nom parti pays membre nombre partido pais"
)
# Unlike "State" or "Shareholders", these are never a player's own name.
NAME_ONLY = _set("name player party country list liste lijst lista partei parti partij partido nom")
IDENTIFIER = _set(
    "# id code no nr rank index idx row position order year date founded zip postcode fips iso "
    "phone unnamed jahr rang annee mask bitmask"
)
MASK = _set("mask masks bitmask bitmasks bits bitset bitmap")
# Beside the players' names, these may head their seats or holdings, as in "state,House,Senate".
HELD = _set("parliament legislature assembly council committee cabinet chamber house stock")
# The headings of a column that tells several games in one table apart.
BODY = HELD | _set(
    "election elections company companies firm issuer ticker symbol security corporation permno "
    "cik body game scenario instance case wahl unternehmen "
    "firma société entreprise elección empresa elezione verkiezing valg gesellschaft società "
    "sociedad spółka bedrijf bolag selskab yhtiö wybory volby vaalit eleição isin cusip gvkey"
)
TIME = _set(
    "year date season period term session quarter month jahr datum année año anno ano jaar år "
    "vuosi aasta gads metai rok év leto godina anul έτος година bliain sena"
)
COUNTRY = _set("country nation pays país")
PLACE = COUNTRY | _set("state province region district land group")
# In the EU's official languages, and a few more.
_TOTAL = _set(
    "total totals subtotal sum σ ∑ "
    "общо всичко сума сбор "  # Bulgarian
    "ukupno sveukupno zbroj "  # Croatian
    "celkem součet úhrn úhrnem "  # Czech
    "ialt hovedtotal "  # Danish
    "totaal eindtotaal "  # Dutch
    "kokku kogusumma summa "  # Estonian
    "yhteensä yht "  # Finnish
    "totaux somme "  # French
    "summe gesamt insgesamt gesamtsumme gesamtergebnis gesamtzahl zusammen "  # German
    "σύνολο σύνολα συνολικά συνολικό άθροισμα "  # Greek
    "összesen mindösszesen összeg végösszeg "  # Hungarian
    "iomlán móriomlán "  # Irish
    "totale totali somma "  # Italian and Maltese
    "kopsumma pavisam "  # Latvian
    "išviso "  # Lithuanian
    "bkollox "  # Maltese
    "razem ogółem ogolem łącznie lacznie suma "  # Polish
    "soma totais totalul totales "  # Portuguese, Romanian and Spanish
    "celkom celkovo súčet "  # Slovak
    "vsota seštevek "  # Slovenian
    "totalt totalsum totalsumma sammanlagt "  # Swedish
    "toplam samtals укупно всього итого всего 合计 合計 总计 합계"
)
_TWO_WORDS = re.compile(r"(?i)\b(i(?= alt\b)|i[sš](?= viso\b)|b(?=['’]kollox\b)).")
_WITH_TOTAL = _set(
    "grand sub in en an san général geral generale complessivo celkový γενικό kaikki końcowa"
)
# These mean "in all" too, but parties are also named so.
_TOGETHER = _set(
    "all overall together ensemble spolu skupaj skupno kopā razem viso samlet samen tilsammen "
    "kaikki összes dohromady alle samtliga toate tous todos tutti разом tot ges"
)
_BALLOTS = _set(
    "valid invalid blank spoilt spoiled rejected informal turnout registered electorate eligible "
    "abstention abstentions gültige ungültige wahlbeteiligung wahlberechtigte wähler exprimés "
    "blancs nuls inscrits votants participation válidos nulos blanco participación abstención "
    "censo validi nulle bianche affluenza geldige ongeldige opkomst gyldige ugyldige blanke "
    "stemmeprocent giltiga ogiltiga valdeltagande frekwencja nieważne neplatné hylätyt άκυρα "
    "érvénytelen branco brancos electors"
)
_WITH_BALLOTS = _set(
    "vote votes voter voters ballot ballots papers cast total null and or stimmen suffrages et "
    "votos en y voti schede stemmen stemmer röster em głosy hlasy äänet"
)
_COUNT = _set("n players voters parties members agents count size")
_WITH_COUNT = _set("number num no nb of the #")
_STATED = re.compile(r"(?:([^\d:=<]{1,40}?)(?: *(?:[:=]|<-) *| +))?(\d[\d.,/]*+);?")
_QUOTA = _set("quota threshold quorum")
_MAJORITY = _QUOTA | _set(
    "majority absolute needed required for to win mehrheit majorité absolue mayoría maioria "
    "absoluta maggioranza assoluta meerderheid flertal majoritet większość"
)
_NO_VALUE = _set("na n/a n.a. nan inf -inf infinity null none nil tbd unknown true false")
_REMARK = re.compile(
    r"(?i)[*†]+ .*\D$|©|\(?as of\b|last updated?\b|(?:sources?|notes?|updated|remarks?|quelle|"
    r"stand|fuente|fonte|bron|kilde|källa|lähde|allikas|avots|šaltinis|źródło|zdroj|forrás|sursa|"
    r"vir|izvor|източник|πηγή|foinse|sors) ?:"
)


@lru_cache(maxsize=2**14)
def words(text: str) -> tuple[str, ...]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:200])
    return tuple(re.findall(r"[^\W\d_]+|[#%∑]", unicodedata.normalize("NFC", folded(spaced))))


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
    return says(text, AMOUNT | VALUE) and sum(map(len, words(text))) > 1


def heads_identifiers(text: str) -> bool:
    """Whether the numbers under this heading tell the rows apart, and measure nothing."""
    found = words(text)
    if not found or mentions(text, AMOUNT | VALUE):
        return False
    # "No. of members" is a count, and "members" may be one; "member no." and "member" are not.
    singular = len(found) == 1 and found[0] in NAME and not found[0].endswith("s")
    numbered = found[-1] == "number" and len(found) == 2 and found[0] in NAME
    return singular or numbered or found[-1] in IDENTIFIER or found[0] in ("id", "code", "iso")


def tells_games_apart(text: str, vocabulary: frozenset[str] = BODY | TIME) -> bool:
    """Whether a heading is one such as "company" or "election_date"."""
    around = BODY | TIME | _set("id name code no nr number of short")
    return mentions(text, vocabulary) and says(text, around | vocabulary)


def is_total(text: str) -> bool:
    return mentions(_TWO_WORDS.sub(r"\1", text), _TOTAL) or is_together(text)


def is_plain_total(text: str) -> bool:
    """Whether a label can hardly be a player's name, as "Total SA" can."""
    text = _TWO_WORDS.sub(r"\1", text)
    return (mentions(text, _TOTAL) and says(text, _TOTAL | _WITH_TOTAL)) or is_subtotal(text)


def is_total_of(text: str) -> bool:
    """Whether a label is one such as "Total seats", which no company's name is."""
    counted = (AMOUNT | NAME) - _set("holding holdings power group")
    return mentions(text, _TOTAL) and says(text, _TOTAL | _WITH_TOTAL | counted)


def is_subtotal(text: str) -> bool:
    return "subtotal" in "".join(words(text))


def is_together(text: str) -> bool:
    """Whether a label is as likely a party's name as a word for the total."""
    return mentions(text, _TOGETHER) and says(text, _TOGETHER | NAME)


def is_union(text: str) -> bool:
    """Whether a label is one that statistical offices give to all the countries below it."""
    return re.match(r"(?i)(EU|UE|EA)([-_ ]?\d|$)|european union|euro area|world$", text) is not None


def is_turnout(text: str) -> bool:
    """Whether a row counts ballots or voters, as those at the foot of an election's results do."""
    return mentions(text, _BALLOTS) and says(text, _BALLOTS | _WITH_BALLOTS)


def names_no_one(text: str) -> bool:
    """Whether several players in one body may well have this label."""
    return says(text, _set("independent independents ind other others vacant unaffiliated"))


def is_count(text: str) -> bool:
    """Whether a label is one for the number of players."""
    return mentions(text, _COUNT) and says(text, _COUNT | _WITH_COUNT)


def stated_number(text: str) -> tuple[str, str] | None:
    """The label, if any, and the number in a line that holds no more.

    >>> stated_number("N = 5"), stated_number("17"), stated_number("P1 5")
    (('N', '5'), ('', '17'), None)
    """
    if (after := re.fullmatch(r"(\d+) [#%/ ]*(\D{2,30})", text)) and is_count(after[2]):
        return after[2], after[1]
    match = _STATED.fullmatch(text)
    return (match[1] or "", match[2]) if match and is_numeral(match[2]) else None


def labels_quota(text: str) -> bool:
    """Like `is_quota`, where no player's name is to be expected."""
    return text in ("q", "Q") or is_quota(text)


def is_quota(text: str) -> bool:
    return says(text, _QUOTA)


def is_majority(text: str) -> bool:
    return says(text, _MAJORITY)


def is_year(text: str) -> bool:
    """Whether the text is a year, or a span such as 2019/23, which is a fraction too."""
    return re.fullmatch(r"(19|20)\d\d(/(19|20)?\d\d)?", text) is not None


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
        or re.fullmatch(r"[-‐-―−?.]+|#[#A-Z].*", text)
    ):
        return True
    if re.match(r"(?!(19|20)\d\d\b)\d[\d.,]* \w+$", text):  # "11 seats", but not "2024 seats"
        return True
    starts_as_number = re.match(r"[-+−(~<>≈=$€£'.,lIOo]{0,2}\d", text)
    return bool(starts_as_number) and not re.search(r"[^\W\d_]{3}", text)
