"""Numbers, rounded for people."""

import math

from lifecalc.physics.miner import whole
from lifecalc.units import duration as duration


def number(value: float) -> str:
    """Two decimals, or three significant digits where that shows more. Integers stay whole.

    >>> number(54.9137), number(0.022571), number(12948.2), number(8), number(7.41e8), number(0.0)
    ('54.91', '0.0226', '12,948', '8', '7.41e+08', '0')
    """
    size = abs(value)
    if isinstance(value, int) and size < 1e15:
        return f"{value:,}"
    if not math.isfinite(value):
        return "-"
    if size >= 1e7 or size < 0.001:
        return f"{value:.3g}"
    if size >= 1e4:
        return f"{value:,.0f}"
    return f"{value:,.2f}" if size >= 1 else f"{value:#.3g}"


def plain(value: float) -> str:
    """A value as it would be typed: up to six significant digits, and no trailing zeros.

    >>> plain(85.0), plain(1 / 3)
    ('85', '0.333333')
    """
    return f"{value + 0.0:.6g}"


def percent(fraction: float) -> str:
    """A share, with enough digits that a little is never shown as none or as all.

    >>> percent(0.5705), percent(0.0014), percent(0.9986), percent(0.9999999), percent(1.0), percent(-40.0)
    ('57.0 %', '0.14 %', '99.86 %', '>99.99 %', '100.0 %', '-4,000 %')
    """
    share = 100 * fraction
    if abs(share) >= 1000:
        return f"{share:.3g} %" if abs(share) >= 1e7 else f"{share:,.0f} %"
    if 1e-7 < abs(share) < 1:
        return f"{share:.2g} %"
    if 99 < share < 100 - 1e-7:
        return ">99.99 %" if share > 99.99 else f"{share:.2f} %"
    return f"{round(share, 1) + 0.0:.1f} %"


def short(value: float) -> str:
    """Four significant digits, for a narrow column.

    >>> short(71.0), short(12.3456), short(2000.0)
    ('71', '12.35', '2,000')
    """
    return f"{value:,.0f}" if 1000 <= value < 1e7 else f"{value:.4g}"


def flights(count: float) -> str:
    """A fractional count of flights, never rounded up to a flight that does not fit.

    >>> flights(6.901), flights(6.998), flights(11.9999999999)
    ('6.90', '6.99', '12.00')
    """
    if count >= 1e7:
        return number(count)
    return f"{min(count, whole(count) + 0.99):,.2f}"
