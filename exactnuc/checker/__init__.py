"""The independent checker of exactnuc certificates.

It follows proofs/certificate-format.md, shares no code with the solver, and runs as a folder
copied anywhere: ``python checker FILE``. proofs/soundness.md proves the lemmas cited in it.
Start reading at conditions.py.
"""

from .checking import check, check_file
from .errors import CertificateTooLarge, CheckError, InvalidCertificate, UnreadableCertificate
from .report import Report

__all__ = [
    "CertificateTooLarge",
    "CheckError",
    "InvalidCertificate",
    "Report",
    "UnreadableCertificate",
    "check",
    "check_file",
]
