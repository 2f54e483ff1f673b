import json
from decimal import Decimal
from fractions import Fraction

import pytest

from exactnuc import InputError, LimitError, TableGame, WeightedGame, load
from exactnuc._games.kinds import game_from_json
from exactnuc._reading.cases import case_from_json
from exactnuc._reading.sources.json_text import parse_json

RULE = {"kind": "weighted", "weights": [2, 1, 1], "quota": 3}
TABLE = {"kind": "table", "order": "size", "values": [0, "1/2", 3], "cost": False}


@pytest.mark.parametrize(
    "form",
    [
        {**RULE, "name": "Café", "players": ["a", "b", "c"], "source": "s", "note": "n"},
        {"kind": "any", "rules": [RULE, {"kind": "all", "rules": [RULE, RULE]}]},
        TABLE,
        {"kind": "bankruptcy", "estate": 200, "claims": [100, 200, 300]},
        {"kind": "airport", "costs": [1, 2, 8]},
    ],
    ids=lambda form: form["kind"],
)
def test_every_kind_from_a_dict_text_and_a_file(read, form):
    for game in (load(form), load(json.dumps(form)), read(json.dumps(form, indent=2))):
        assert game.to_dict() == form


def test_nothing_is_rounded():
    text = f"[0.1000000000000000000001, 1e400, {'7' * 5000}]"
    sevens = 7 * (10**5000 - 1) // 9
    assert parse_json(text) == [Decimal("0.1000000000000000000001"), 10**400, sevens]


@pytest.mark.parametrize("odd", ["0.1", "0.30000000000000001", "1e-400", '"1/3"', "9" * 30])
def test_a_long_table_stays_exact(odd):
    text = f'{{"kind": "table", "order": "binary", "values": [{"2.5, " * 2046}{odd}]}}'
    game = load(text)
    assert (game.value([0]), game.value(range(11))) == (2.5, Fraction(odd.strip('"')))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('{"kind": "airport",\n "costs": [1, 2 3]}', "line 2, column 17"),
        ("{'kind': 'airport'}", "needs the key 'costs'"),
        ("{\"kind\": 'airport'}", "broken JSON"),
        ('// mine\n{"kind": "airport", "costs": [1]}', "broken JSON in line 1"),
        ('{"kind": "airport"', "broken JSON"),
        ('{"kind": "airport", "costs": [NaN]}', "NaN"),
        ('{"kind": "airport", "costs": [-Infinity]}', "Infinity"),
        ('{"kind": "airport", "costs": [true]}', "player 1"),
        ('{"kind": "airport", "costs": 3}', "must be a list"),
        ('{"kind": "airport", "costs": [1], "costs": [2]}', "'costs' twice"),
        ('{"kind": "airport", "cots": [1]}', "did you mean 'costs'"),
        ('{"kind": "airport"}', "needs the key 'costs'"),
        ('{"kind": "wieghted"}', "did you mean 'weighted'"),
        ('{"kind": ["all"]}', "the kind must be"),
        ('{"weights": [1], "quota": 1}', "no 'kind'"),
        ("{}", "no 'kind'"),
        ('{"kind": "table", "values": [1]}', "--order"),
        ('[{"kind": "airport", "costs": [1]}]', "JSON list"),
        ('{"kind": "airport", "costs": [1]}\n{"kind": "airport", "costs": [1]}', "batch"),
    ],
)
def test_faults(refusal, text, expected):
    assert expected in refusal(text)


def test_a_fault_in_a_nested_rule_says_which():
    inner = {"kind": "all", "rules": [{**RULE, "quota": 0}]}
    with pytest.raises(InputError, match=r"^rule 2\.1: the quota"):
        load({"kind": "any", "rules": [RULE, inner]})
    with pytest.raises(InputError, match=r"^rule 2: the kind must be"):
        load({"kind": "any", "rules": [RULE, TABLE]})


@pytest.mark.parametrize("depth", [51, 300, 10_000])
def test_deep_nesting_is_past_the_limit(depth):
    with pytest.raises(LimitError, match="nested"):
        load('{"kind": "all", "rules": [' * depth + json.dumps(RULE) + "]}" * depth)
    form = RULE
    for _ in range(depth):
        form = {"kind": "all", "rules": [form]}
    with pytest.raises(LimitError, match="nested"):
        game_from_json(form)


def test_the_deepest_nesting_allowed():
    text = '{"kind": "all", "rules": [' * 50 + json.dumps(RULE) + "]}" * 50
    assert load(f'{{"game": {text}}}').value([0, 1]) == 1


def test_a_shared_rule_cannot_multiply_without_end():
    form = RULE
    for _ in range(40):
        form = {"kind": "all", "rules": [form, form]}
    with pytest.raises(LimitError, match="rules"):
        load(form)


@pytest.mark.parametrize("number", ["1e999999999", "1e" + "9" * 30, "9" * 30_000])
def test_huge_numbers_are_past_the_limit(number):
    with pytest.raises(LimitError, match="digits"):
        load(f'{{"kind": "airport", "costs": [{number}]}}')


def test_options_fill_in_but_never_contradict():
    bare = {"kind": "table", "values": [0, 1, 3]}
    assert load(bare, order="size", cost=True) == TableGame([0, 1, 3], "size", cost=True)
    assert load(TABLE, order="size") == load(TABLE)
    assert load({"kind": "weighted", "weights": [2, 1, 1]}, quota="majority") == load(RULE)
    for options in ({"order": "binary"}, {"cost": True}):
        with pytest.raises(InputError, match="contradicts"):
            load(TABLE, **options)


def test_a_case_gives_its_game(read, notes):
    assert read(json.dumps({"game": RULE, "domain": "free", "proof": {}})) == load(RULE)
    assert "'free'" in notes[0]


def test_cases():
    game = WeightedGame([2, 1, 1], 3)
    assert case_from_json(RULE) == (None, game, None, None)
    assert case_from_json({**RULE, "id": "a", "domain": "free"}) == ("a", game, "free", None)
    assert case_from_json({**RULE, "concept": "anti"}).concept == "anti"
    assert case_from_json({"id": 4, "game": "[3; 2,1,1]", "other": 0}) == (4, game, None, None)
    assert case_from_json({"game": "eec-1958"}).game.quota == 12


@pytest.mark.parametrize(
    "case", [{"id": "a"}, {"game": RULE, "domain": "any"}, {"game": RULE, "id": []}, 5, None]
)
def test_bad_cases(case):
    with pytest.raises(InputError):
        case_from_json(case)


def test_a_case_cannot_name_a_file(tmp_path):
    path = tmp_path / "game.json"
    path.write_text(json.dumps(RULE))
    for reader in (case_from_json, load):
        with pytest.raises(InputError, match="neither bracket notation nor a catalog name"):
            reader({"game": str(path)})
