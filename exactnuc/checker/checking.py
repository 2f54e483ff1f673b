"""The two entry points: check one certificate, or every certificate in a file."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice
from typing import Any

from gmpy2 import mpq

from .certificate import BOUNDS_KEYS, CLAIM_KEYS, Claim, read_certificate, read_claim
from .conditions import Conditions
from .documents import FilePath, NotJson, opened, parse
from .errors import CertificateTooLarge, CheckError, InvalidCertificate, UnreadableCertificate
from .fields import record, shown
from .limits import DEFAULT_MEMORY, Budget, Progress
from .report import Report


def check(
    source: dict[str, Any] | FilePath,
    *,
    max_memory: int | None = None,
    progress: Progress | None = None,
) -> Report:
    """Check one certificate, given as a dict or as the path of a file.

    Return what it proves, or raise a `CheckError`. `max_memory` is in bytes, and `progress` is
    called often with a short description of the stage. In a dict, the float 0.1 means 1/10, as it
    would once written to a file. `json.load` rounds long decimals, so give a file by its path.

    Examples
    --------
    >>> report = check({
    ...     "format": {"name": "exactnuc-certificate", "version": 1},
    ...     "game": {"kind": "weighted", "weights": [1, 1, 1], "quota": 2},
    ...     "domain": "nonnegative",
    ...     "nucleolus": ["1/3", "1/3", "1/3"],
    ...     "levels": [{"epsilon": "1/3", "count": "3"}],
    ...     "levels_complete": True,
    ...     "proof": {"symmetric": [[1, 2, 3]], "steps": []},
    ... })
    >>> print(*report.payoffs)
    1/3 1/3 1/3
    """
    if not isinstance(source, str | os.PathLike):
        with refusals(None):
            return check_document(source, new_budget(max_memory, progress))
    reports = list(islice(check_file(source, max_memory=max_memory, progress=progress), 2))
    if len(reports) > 1:
        raise UnreadableCertificate("the file holds several certificates; use check_file")
    return reports[0]


def check_file(
    path: FilePath, *, max_memory: int | None = None, progress: Progress | None = None
) -> Iterator[Report]:
    """Check a lone certificate, or each line of a JSON Lines file of results, as it is read.

    Yield a report for each, and raise a `CheckError` at the first that does not pass. The path
    "-" is standard input.
    """
    with opened(path) as lines:
        if not lines.more():
            raise UnreadableCertificate("the file is empty")
        first = True
        while lines.more():
            number, budget = lines.number, new_budget(max_memory, progress)
            with refusals(None if first else number):
                text = lines.take(budget)
                try:
                    document = parse(text, number, budget)
                except NotJson:
                    if not first:
                        raise
                    budget.held = 0
                    document = parse(lines.take(budget, text), number, budget)
                del text
            # Only a certificate with nothing after it may stand for the whole file.
            line = None if first and not is_result(document) and not lines.more() else number
            with refusals(line):
                report = replace(check_document(document, budget), line=line)
            first, document = False, None
            yield report


def is_result(document: Any) -> bool:
    """Is this a line of results, which wraps a certificate or should?"""
    keys = document if isinstance(document, dict) else ()
    return "certificate" in keys or ("format" not in keys and ("id" in keys or "error" in keys))


def check_document(document: Any, budget: Budget) -> Report:
    budget.progress("reading")
    data, label = document, None
    if is_result(document):
        if "error" in document:
            error = shown(document["error"], 200)
            raise UnreadableCertificate(f"it holds an error and no result: {error}")
        data = record(document, "the result", ["certificate"], document)["certificate"]
        if "id" in document:
            label = document["id"] if type(document["id"]) is str else shown(document["id"])
    certificate = read_certificate(data, budget)
    claim = certificate.claim
    if data is not document:
        require_agreement(document, claim, budget)
    for failure in Conditions(certificate, budget).failures():
        raise failure
    return Report(
        game=str(claim.game),
        domain=claim.domain,
        payoffs=as_tuple(claim.nucleolus),
        levels=tuple((epsilon, int(number)) for epsilon, number in claim.levels),
        levels_complete=claim.levels_complete,
        name=data["game"].get("name"),
        id=label,
        concept=claim.concept,
        lower=as_tuple(claim.lower),
        upper=as_tuple(claim.upper),
    )


def require_agreement(line: dict[str, Any], claim: Claim, budget: Budget) -> None:
    bounds = claim.nucleolus is None
    keys, others = (BOUNDS_KEYS, CLAIM_KEYS) if bounds else (CLAIM_KEYS, BOUNDS_KEYS)
    for key in others:
        if key in line and key not in keys:
            raise InvalidCertificate(f"it has {key}, which its certificate lacks", "agreement")
    record(line, "the result", keys, line)
    for key, value in vars(read_claim(line, bounds, budget)).items():
        if value != getattr(claim, key):
            raise InvalidCertificate(f"its {key} differs from its certificate's", "agreement")


def as_tuple(payoffs: list[mpq] | None) -> tuple[mpq, ...] | None:
    return None if payoffs is None else tuple(payoffs)


def new_budget(max_memory: int | None, progress: Progress | None) -> Budget:
    return Budget(
        DEFAULT_MEMORY if max_memory is None else max_memory, progress or (lambda _: None)
    )


@contextmanager
def refusals(line: int | None) -> Iterator[None]:
    """Turn exhausted memory or stack into a refusal, and name the line in any refusal."""
    try:
        try:
            yield
        except MemoryError:
            raise CertificateTooLarge("the machine ran out of memory") from None
        except RecursionError:
            raise CertificateTooLarge("the JSON is nested too deeply") from None
    except CheckError as error:
        error.line = line
        raise
