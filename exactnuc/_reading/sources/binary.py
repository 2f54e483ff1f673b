"""Tell other programs' binary files by their first bytes, and say what to export."""

import io
import re
from contextlib import suppress
from importlib import import_module

from exactnuc._base.errors import InputError

_NUMPY = "a binary NumPy file; export the numbers as text, with numpy.savetxt"
_AS_CSV = "export the game as CSV or plain text"
_FORMATS = {
    rb"\x93NUMPY": _NUMPY,
    rb"MATLAB [57]\.\d MAT": "a binary MATLAB file; export the numbers as CSV, with writematrix",
    rb"Octave-1-[LB]": "a binary Octave file; export the numbers as CSV, with csvwrite",
    rb"RD[ABX][23]\n|[XB]\n\0\0\0[\2\3]": "a binary R file; export the data as CSV, with write.csv",
    rb"HDF5-based Julia|Julia data file|7JL[\0-\x1f]": (
        "a binary Julia file; export the numbers as text, with writedlm or CSV.write"
    ),
    rb"\x89HDF\r\n": f"an HDF5 file, as MATLAB, Julia and h5py write; {_AS_CSV}",
    rb"\x80[\2-\5]": "a Python pickle; pass the object itself to exactnuc.load, or export CSV",
    rb"PAR1[\0-\x1f]": f"a Parquet file; {_AS_CSV}",
    rb"ARROW1\0": f"an Arrow or Feather file; {_AS_CSV}",
    rb"SQLite format 3": f"an SQLite database; {_AS_CSV}",
    rb"<stata_dta>": "a binary Stata file; export the data as CSV, with export delimited",
    rb"\$FL[23]@": f"a binary SPSS file; {_AS_CSV}",
    rb"%PDF": "a PDF file; copy the table into a CSV or text file",
}
_PACKED = {b"\x1f\x8b": "gzip", b"BZh91AY": "bz2", b"\xfd7zXZ\0": "lzma"}


def refuse_binary(data: bytes) -> None:
    """Pass only what may be text or a workbook."""
    packing = next((module for mark, module in _PACKED.items() if data.startswith(mark)), None)
    start = data[:100]
    if packing:  # as R's files are, by default
        with suppress(Exception), import_module(packing).open(io.BytesIO(data)) as file:
            start = file.read(100)
    if start.startswith(b"PK\3\4") and b".npy" in data[:300]:
        raise InputError(f"this is {_NUMPY}")
    for pattern, description in _FORMATS.items():
        if re.match(pattern, start):
            raise InputError(f"this is {description}")
    if packing:
        raise InputError("this is a compressed file; unpack it, and give the CSV or text inside")
