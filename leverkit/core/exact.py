"""Reading numbers exactly, and writing them back as Python."""

from decimal import Decimal, InvalidOperation
from numbers import Integral, Rational, Real
from typing import Any, TypeAlias

import sympy
from sympy.printing.str import StrPrinter

from leverkit.core.errors import TrainError

#: A SymPy number or expression.
Exact: TypeAlias = Any
#: Anything that `exact` reads: an int, float, Fraction, NumPy scalar, numeral or expression.
Number: TypeAlias = Any

# Far past any machine, and short of what would stall exact arithmetic or overflow a float.
MAX_EXPONENT = 60


def exact(value: Number, what: str) -> Exact:
    """Return a value as a SymPy number or expression; a float means the decimal typed.

    >>> exact(1.92, "k"), exact("49/81", "a ratio")
    (48/25, 49/81)
    """
    if isinstance(value, bool):
        raise TrainError(f"{what} must be a number, not {value}")
    if isinstance(value, sympy.Expr):
        return _expression(value, what)
    if isinstance(value, Integral):
        return sympy.Integer(int(value))
    if isinstance(value, Rational):
        return sympy.Rational(int(value.numerator), int(value.denominator))
    if isinstance(value, Real | Decimal | str):
        return _numeral(str(value), what)
    raise TrainError(f"{what} must be one number or SymPy expression, not {type(value).__name__}")


def _numeral(text: str, what: str) -> Exact:
    try:
        parts = [Decimal(part) for part in text.replace("−", "-").split("/", 1)]
    except InvalidOperation:
        raise TrainError(
            f"{what} must be a number, not {text!r}; for a symbol use sympy.Symbol"
        ) from None
    if not all(part.is_finite() for part in parts) or 0 in parts[1:]:
        raise TrainError(f"{what} must be a finite number, not {text}")
    if any(abs(part.adjusted()) > MAX_EXPONENT for part in parts):
        raise TrainError(f"{what} is too large or too small to be meant: {text}")
    top, *bottom = (sympy.Rational(*part.as_integer_ratio()) for part in parts)
    return top / bottom[0] if bottom else top


def _expression(value: Exact, what: str) -> Exact:
    if value.is_Rational:
        return value
    if value.has(sympy.nan, sympy.oo, -sympy.oo, sympy.zoo) or value.is_real is False:
        raise TrainError(f"{what} must be a finite real number, not {value}")
    return value.xreplace({f: _numeral(repr(float(f)), what) for f in value.atoms(sympy.Float)})


def positive(value: Number, what: str) -> Exact:
    """Return an exact value that is above zero, as far as can be told."""
    number = exact(value, what)
    if number.is_positive is False:
        raise TrainError(f"{what} must be above 0, not {value}")
    return number


def whole(value: Number, what: str) -> Exact:
    """Return a count: a whole number above zero, or a symbolic one."""
    number = positive(value, what)
    if number.is_number and not number.is_Integer:
        raise TrainError(f"{what} must be a whole number, not {value}")
    return number


def is_zero(value: Exact) -> bool:
    """Tell whether a value is zero whatever its symbols stand for."""
    return bool(value == 0 or (not value.is_Rational and sympy.simplify(value) == 0))


def tidy(value: Exact) -> Exact:
    """Return a formula factored, and a number as it is."""
    return value if value.is_number else sympy.factor(value)


class _SourcePrinter(StrPrinter):  # type: ignore[misc]
    def _print_Symbol(self, symbol: Exact) -> str:  # noqa: N802
        return f"sympy.{sympy.srepr(symbol)}"

    def _print_Rational(self, number: Exact) -> str:  # noqa: N802
        return f"sympy.Rational({number.p}, {number.q})"

    def _print_Pi(self, _: Exact) -> str:  # noqa: N802
        return "sympy.pi"

    def _print_Pow(self, power: Exact) -> str:  # noqa: N802
        return str(super()._print_Pow(power, rational=True))


def source(value: object) -> str:
    """Return the Python that makes a value.

    >>> source({"k": (exact(1.92, "k"), exact("7/3", "k"))})
    '{"k": (1.92, "7/3")}'
    """
    if isinstance(value, str):
        return repr(value) if '"' in value else f'"{repr(value)[1:-1]}"'
    if isinstance(value, dict):
        return "{" + ", ".join(f"{source(k)}: {source(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        items = ", ".join(map(source, value))
        return f"[{items}]" if isinstance(value, list) else f"({items})"
    if not isinstance(value, sympy.Expr) or value.is_Integer:
        return repr(value)
    if value.is_Rational:
        decimal = repr(float(value))
        return decimal if sympy.Rational(decimal) == value else f'"{value}"'
    return str(_SourcePrinter().doprint(value))
