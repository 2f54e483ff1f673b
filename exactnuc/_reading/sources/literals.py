"""A dict as Python writes it. The text is parsed, never evaluated."""

import ast
import re
import warnings
from fractions import Fraction
from typing import Any

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.numbers import to_fraction

_OPENING = re.compile(
    r"\s*+(?:(?:import|from)\b.*+\s++|#.*+\s++)*+(?:[^\W\d][\w.]*+(?: *:[^=\n]*)? *= *)?"
    r"""(?=\{\s*+(?:#.*+\s++)*+(?:[("']|frozenset\(|\d+ *:)[^:]{0,999}:)"""
)
# The parser needs some hundreds of bytes for each character.
_MAX_LENGTH = 2**22
_WRAPPERS = re.compile(r"Decimal|Fraction|str_|(?:float|int)\d+")


def starts_literal(text: str) -> bool:
    return _OPENING.match(text) is not None


def parse_literal(text: str) -> dict[Any, Any]:
    """The dict in text for which `starts_literal` holds."""
    opening = _OPENING.match(text)
    assert opening is not None
    if len(text) > _MAX_LENGTH:
        raise LimitError(
            f"a Python dict may have {_MAX_LENGTH:,} characters at most; pass the dict itself to "
            "exactnuc.load, or save it as CSV"
        )
    code = "(" + "\n" * opening[0].count("\n") + text[opening.end() :].rstrip("; \n") + "\n)"
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about backslashes in names
            tree = ast.parse(code, mode="eval").body
        if not isinstance(tree, ast.Dict):
            raise _unreadable(tree)
        return _dict(tree)
    except SyntaxError as error:
        line = min(error.lineno or 1, text.rstrip().count("\n") + 1)
        raise InputError(f"line {line}: this is not one Python dict: {error.msg}") from None
    except (RecursionError, MemoryError):
        raise LimitError("the dict is nested too deep") from None


def _dict(node: ast.Dict) -> dict[Any, Any]:
    result: dict[Any, Any] = {}
    for key_node, value_node in zip(node.keys, node.values, strict=True):
        if key_node is None or any(isinstance(part, ast.Dict) for part in ast.walk(key_node)):
            raise _unreadable(key_node or value_node)
        key, value = _value(key_node), _value(value_node)
        if result.setdefault(key, value) != value:
            raise InputError(f"line {key_node.lineno}: the key {quoted(key)} has two values")
    return result


def _value(node: ast.expr) -> Any:
    """Every collection but a dict becomes a tuple, which keeps the order that was written."""
    match node:
        case ast.Constant(value):
            return value
        case ast.Dict():
            return _dict(node)
        case ast.Tuple(items) | ast.List(items) | ast.Set(items):
            return tuple(map(_value, items))
        case ast.UnaryOp(ast.USub(), operand):
            number = _value(operand)
            return -(number if type(number) in (int, float) else _number(operand))
        case ast.BinOp(top, ast.Div(), bottom) if _number(bottom):
            return _number(top) / _number(bottom)
        case ast.Call(ast.Name(name) | ast.Attribute(_, name), arguments, []):
            if name in ("frozenset", "tuple") and len(arguments) < 2:
                held = _value(arguments[0]) if arguments else ()
                if isinstance(held, tuple | str):
                    return tuple(held)
            elif name == "Fraction" and len(arguments) == 2 and _number(arguments[1]):
                return _number(arguments[0]) / _number(arguments[1])
            elif len(arguments) == 1 and _WRAPPERS.fullmatch(name):
                return _value(arguments[0])
    raise _unreadable(node)


def _number(node: ast.expr) -> Fraction:
    return to_fraction(_value(node), f"line {node.lineno}: an entry")


def _unreadable(node: ast.expr) -> InputError:
    return InputError(
        f"line {node.lineno}: {quoted(ast.unparse(node))} is not a plain number, name or tuple; "
        "no code is run, so print the dict and give that"
    )
