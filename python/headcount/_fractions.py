"""Fractions from the extension."""

import numbers
from fractions import Fraction
from typing import NamedTuple, cast


@numbers.Rational.register
class _Reduced(NamedTuple):
    numerator: int
    denominator: int


def in_lowest_terms(numerator: int, denominator: int) -> Fraction:
    """Skips the gcd, which Python takes in quadratic time: Fraction trusts another Rational."""
    return Fraction(cast(Fraction, _Reduced(numerator, denominator)))
