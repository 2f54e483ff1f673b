"""What the pictures share: their style, their labels and their files."""

import io
import warnings
from collections.abc import Callable

import matplotlib.style
from matplotlib.figure import Figure

from exactnuc._output.escape import for_terminal

# Okabe and Ito's colours, which readers with colour blindness can tell apart.
BLUE, SKY, VERMILION, GREEN = "#0072b2", "#56b4e9", "#d55e00", "#009e73"

# On top of the defaults, as a user's own settings might send the names through TeX.
_STYLE = {
    "text.parse_math": False,
    "font.size": 9,
    "savefig.dpi": 150,
    "savefig.bbox": "tight",
    "svg.hashsalt": "exactnuc",
    "pdf.fonttype": 42,
}
# Without a date, the same input gives the same bytes.
_METADATA: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


def render(draw: Callable[[], Figure], format: str) -> tuple[bytes, bool]:
    """The picture's file, and whether the font had every character."""
    content = io.BytesIO()
    with (
        matplotlib.style.context(["default", _STYLE]),
        warnings.catch_warnings(record=True) as caught,
    ):
        warnings.simplefilter("always")
        draw().savefig(content, format=format, metadata=_METADATA.get(format))
    return content.getvalue(), not any("Glyph" in str(warning.message) for warning in caught)


def label(text: str, width: int = 40) -> str:
    text = for_terminal(text)
    return text if len(text) <= width else text[: width - 1] + "…"
