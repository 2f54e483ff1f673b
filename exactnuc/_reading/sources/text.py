"""From a file or standard input to text, in the encodings that editors and spreadsheets save."""

import codecs
import io
import os
import re
import sys
from collections.abc import Callable, Iterator
from itertools import chain

from exactnuc._base.errors import ExactnucError, InputError, LimitError, quoted
from exactnuc._base.limits import MAX_FILE_BYTES
from exactnuc._base.spelling import option
from exactnuc._base.wording import shown_path
from exactnuc._reading.options import check_encoding

_CHUNK = 2**20
# UTF-32 comes first, as its little-endian mark starts like that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
# Text copied from a web page brings zero-width spaces and direction marks.
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060]")
_UNDECODED = re.compile("[\udc00-\udcff]")


def _keep_bytes(error: UnicodeError) -> tuple[str, int]:
    """Like "surrogateescape", which gives up on the bytes below 128 that broken UTF-16 holds."""
    assert isinstance(error, UnicodeDecodeError)
    return "".join(chr(0xDC00 + byte) for byte in error.object[error.start : error.end]), error.end


codecs.register_error("exactnuc.keep", _keep_bytes)


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """All of a file, or of standard input if the path is the string "-"."""
    too_large = LimitError(
        f"{shown_path(path)} is past the limit of {MAX_FILE_BYTES // 2**20} MiB for a file; "
        "give the game as a compact kind, such as a weighted game, if it is one"
    )
    if path != "-" and os.path.isfile(path) and os.path.getsize(path) > MAX_FILE_BYTES:
        raise too_large
    data = io.BytesIO()
    for chunk in _chunks(path):
        if data.tell() + len(chunk) > MAX_FILE_BYTES:
            raise too_large
        data.write(chunk)
    return data.getvalue()


def decode(data: bytes, encoding: str | None, note: Callable[[str], object]) -> str:
    """The text of a file, with its lines ending in "\\n"."""
    known = _encoding_of(data[:_CHUNK], encoding)
    text: str | None
    try:
        text = data.decode(known or "utf-8")
    except UnicodeError:
        text = _as_code_page(data, note) if known is None else None
    if text is None:
        before = _UNDECODED.split(data.decode(known or "utf-8", "exactnuc.keep"), maxsplit=1)[0]
        raise InputError(f"line {_unix_lines(before).count(chr(10)) + 1} {_undecodable(known)}")
    # DOS programs end a file with Ctrl-Z, and joined files keep a mark at each seam.
    text = _unix_lines(text.replace("\ufeff", "").removesuffix("\x1a"))
    if not text.isascii():
        text = _INVISIBLE.sub("", text)
    if control := _CONTROL.search(text, 0, _CHUNK):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(
            f"line {line} holds the control character {quoted(control[0])}, so this is not plain "
            f"text; save it as CSV or .xlsx, or name its encoding with {option('encoding')}"
        )
    return text


def json_lines(
    path: str | os.PathLike[str],
    *,
    encoding: str | None = None,
    notes: Callable[[str], object] | None = None,
    max_length: int = MAX_FILE_BYTES,
) -> Iterator[tuple[int, str | ExactnucError]]:
    """The number and text of each line that is not blank, holding one line at a time.

    In place of a line that is too long or cannot be decoded comes the error, which `parse_json`
    raises when given it. Only a file that cannot be read at all ends the stream with an error.
    """
    if encoding is not None:
        check_encoding(encoding)
    chunks = _chunks(path)
    head = b""
    while len(head) < 4 and (chunk := next(chunks, b"")):
        head += chunk
    known = _encoding_of(head, encoding)
    decoder = codecs.getincrementaldecoder(known or "utf-8")("exactnuc.keep")
    for number, line in enumerate(_lines(chain([head], chunks), decoder, max_length), 1):
        if line is None:
            yield number, LimitError(f"the line is longer than {max_length:,} characters")
            continue
        if not line.isascii() and _UNDECODED.search(line):
            raw = None if known else line.encode("utf-8", "surrogateescape")
            line = None if raw is None else _as_code_page(raw, notes or (lambda text: None))
            if line is None:
                yield number, InputError(f"the line {_undecodable(known)}")
                continue
            notes = None  # once is enough
        line = line.lstrip("\ufeff").removesuffix("\x1a")
        if line and not line.isspace():
            yield number, line


def _chunks(path: str | os.PathLike[str]) -> Iterator[bytes]:
    try:
        if path != "-":
            with open(path, "rb", buffering=0) as file:
                while chunk := file.read(_CHUNK):
                    yield chunk
        elif sys.stdin is None:
            raise InputError("standard input is closed")
        elif (stream := getattr(sys.stdin, "buffer", None)) is None:
            yield sys.stdin.read().encode("utf-8", "surrogateescape")
        else:
            # read1 hands over what a slow pipe has so far.
            while chunk := getattr(stream, "read1", stream.read)(_CHUNK):
                yield chunk
    except InputError:
        raise
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"cannot read {shown_path(path)}: {reason}") from None


def _lines(
    chunks: Iterator[bytes], decoder: codecs.IncrementalDecoder, max_length: int
) -> Iterator[str | None]:
    """Every line, with None for one that is too long to hold."""
    translator = io.IncrementalNewlineDecoder(decoder, translate=True)
    parts: list[str] = []
    length = 0
    for chunk in chain(chunks, [None]):
        text = translator.decode(b"", True) + "\n" if chunk is None else translator.decode(chunk)
        *ends, start = text.split("\n")
        for end in ends:
            yield "".join([*parts, end]) if length + len(end) <= max_length else None
            parts, length = [], 0
        length += len(start)
        parts = [*parts, start] if length <= max_length else []


def _encoding_of(head: bytes, given: str | None) -> str | None:
    """The encoding that the option or the first bytes settle, if they do."""
    marked = next((name for mark, name in _MARKS if head.startswith(mark)), None)
    if given is not None:
        name = codecs.lookup(given).name.removesuffix("-sig")
        if marked and not marked.startswith(name):
            raise InputError(
                f"{option('encoding')} {given} contradicts the byte-order mark of {marked}"
            )
        if marked or name not in ("utf-16", "utf-32"):
            return marked or name
    if marked or (b"\0" not in head and given is None):
        return marked
    # Without a mark, the zero bytes of digits and separators show the width and the byte order.
    if head[2:4] == b"\0\0" and head[:1] != b"\0":
        return "utf-32-le"
    if head[:2] == b"\0\0" and head[3:4] != b"\0":
        return "utf-32-be"
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if given is None and 20 * max(even, odd) < len(head) + 20:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _as_code_page(data: bytes, note: Callable[[str], object]) -> str | None:
    as_utf8 = data[:_CHUNK].decode("utf-8", "surrogateescape")
    if len(re.findall(r"[^\x00-\x7f]", as_utf8)) > 2 * len(_UNDECODED.findall(as_utf8)):
        return None  # UTF-8 with a stray byte
    try:
        text = data.decode("cp1252")
    except UnicodeError:
        return None
    if word := re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text[:_CHUNK]):
        example = f", as in {quoted(word[0])}"
    else:
        example = ""
    note(
        f"the text is not UTF-8, so it was read as Windows-1252{example}; {option('encoding')} "
        "sets another"
    )
    return text


def _undecodable(encoding: str | None) -> str:
    if encoding is None:
        return (
            f"is neither UTF-8 nor Windows-1252; save it as UTF-8, or give its {option('encoding')}"
        )
    return f"is not valid {encoding}; save it as UTF-8, or give its {option('encoding')}"


def _unix_lines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
