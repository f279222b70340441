"""Integers and their digits, past the length at which Python refuses to convert them."""

from fractions import Fraction

# Python's limit cannot be set below 640 digits.
SHORT_DIGITS = 600


def to_digits(n: int) -> str:
    if n.bit_length() <= 3 * SHORT_DIGITS:
        return str(n)
    if n < 0:
        return "-" + to_digits(-n)
    half = n.bit_length() * 3 // 20
    high, low = divmod(n, 10**half)
    return to_digits(high) + to_digits(low).zfill(half)


def from_digits(digits: str) -> int:
    if len(digits) <= SHORT_DIGITS:
        return int(digits)
    if digits[0] == "-":
        return -from_digits(digits[1:])
    half = len(digits) // 2
    scale: int = 10**half
    return from_digits(digits[:-half]) * scale + from_digits(digits[-half:])


def to_fraction(text: str) -> Fraction:
    above, _, below = text.partition("/")
    return Fraction(from_digits(above), from_digits(below or "1"))


def fraction_text(above: int, below: int) -> str:
    """Fit to stand as a factor."""
    text = to_digits(above) if below == 1 else f"{to_digits(above)}/{to_digits(below)}"
    return text if below == 1 and above >= 0 else f"({text})"
