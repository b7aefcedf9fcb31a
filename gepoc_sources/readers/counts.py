"""Counts as people and spreadsheets spell them."""

import re

MAX_COUNT = 20_000_000  # twice Austria's population

_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,'\s])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_PLAIN = re.compile(r"\d+(?:[.,]\d*)?")
_EXPONENT = re.compile(r"\d(?:[.,](\d+))?([eE])\+?(\d{1,2})")


def parse_number(text: str) -> float:
    """Raises ValueError with the cause, in words for the user."""
    if text.isdecimal():  # nearly every cell
        return float(text)
    digits = text[1:] if text.startswith(("-", "+", "\N{MINUS SIGN}")) else text
    if _AMBIGUOUS.fullmatch(digits):
        raise ValueError(
            f"{text!r} is ambiguous, as the mark may separate thousands or decimals; "
            "save the file without thousands separators"
        )
    if scientific := _EXPONENT.fullmatch(digits):
        decimals, letter, exponent = scientific.groups("")
        # R writes exactly 100000 as 1e+05, but a spreadsheet writes 123456 as 1.23E+05.
        if len(decimals) < int(exponent) and (decimals or letter == "E"):
            raise ValueError(f"{text!r} may have lost digits; save the file with plain numbers")
        return float(text.replace(",", ".").replace("\N{MINUS SIGN}", "-"))
    if grouped := _GROUPED.fullmatch(digits):
        digits = digits.replace(grouped[1], "")
    if not _PLAIN.fullmatch(digits):
        raise ValueError(f"{text[:40]!r} is not a number" if text else "the value is missing")
    sign = -1 if text.startswith(("-", "\N{MINUS SIGN}")) else 1
    return sign * float(digits.replace(",", "."))


def cell_number(cell: object) -> float:
    """A spreadsheet's cell, which may hold its number as text."""
    is_number = isinstance(cell, int | float) and not isinstance(cell, bool)
    return float(str(cell)) if is_number else parse_number(str(cell).strip())


def as_count(number: float) -> int:
    if number < 0:
        raise ValueError(f"the count {number:g} is negative")
    if number > MAX_COUNT:
        raise ValueError(f"the count {number:g} is too large for Austria")
    if not number.is_integer():
        raise ValueError(f"the count {number} is not a whole number")
    return int(number)


def parse_count(text: str) -> int:
    return as_count(parse_number(text))
