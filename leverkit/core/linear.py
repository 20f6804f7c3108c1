"""Exact elimination: the one place where equations are solved."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any

import sympy
from sympy.polys.constructor import construct_domain
from sympy.polys.matrices import DomainMatrix

from leverkit.core.exact import Exact, is_zero, tidy

#: A sum of coefficient × variable. As an equation, the sum is zero.
Row = Mapping[Any, Exact]
FEW_SYMBOLS, FEW_EQUATIONS = 6, 40
_SOLVED = ("_earlier", "_pivots")


def combine(terms: Iterable[tuple[Hashable, Exact]]) -> dict[Any, Exact]:
    """Collect (variable, coefficient) terms into a row."""
    row: dict[Any, Exact] = {}
    for variable, coefficient in terms:
        row[variable] = row[variable] + coefficient if variable in row else coefficient
    return row


def substituted(row: Row, solved: Mapping[Any, Row]) -> dict[Any, Any]:
    """Replace the variables of a row that are solved for by the rows that they equal."""
    terms = []
    for each, weight in row.items():
        if each not in solved:
            terms.append((each, weight))
        elif weight == 1:  # even this product would cost a formula a greatest common divisor
            terms += solved[each].items()
        else:
            terms += [(variable, weight * c) for variable, c in solved[each].items()]
    return {variable: c for variable, c in combine(terms).items() if c}


class Solution:
    """All solutions of some linear equations, in terms of the variables that are given.

    Elimination writes every variable in terms of the given ones and of the unknowns that stay
    `free`. The given values enter only afterwards, so they may be anything, π or a symbol too.
    To narrow down another solution, which has nothing given, solve `within` it.

    >>> line = Solution([{"x": 1, "y": -2}], unknown=["x", "z"], given={"y": sympy.pi})
    >>> line.value({"x": 1}), line.value({"z": 1}), line.free
    (2*pi, None, ('z',))
    """

    def __init__(
        self,
        equations: Sequence[Row],
        unknown: Iterable[Hashable],
        given: Mapping[Any, Exact],
        within: "Solution | None" = None,
    ) -> None:
        self.given = dict(given)
        coefficients = [c for equation in equations for c in equation.values()]
        self._coefficients: list[Exact] = within._coefficients if within else coefficients
        self._field: Any = within._field if within else field_of(coefficients)
        earlier = within._pivots if within else {}
        self._earlier: dict[Any, Row] = {v: row for v, row in earlier.items() if v not in given}
        variables = [*(v for v in unknown if v not in earlier), *given]
        column = {variable: index for index, variable in enumerate(variables)}
        rows = [self._in_play(equation) for equation in equations]
        rows += [{**earlier[v], v: -self._field.one} for v in given if v in earlier]
        sparse = dict(enumerate({column[v]: c for v, c in row.items()} for row in rows if row))
        matrix = DomainMatrix(sparse, (len(sparse), len(variables)), self._field)
        reduced, pivots = matrix.rref(method=_method(matrix))
        solved = reduced.to_dod()
        self._pivots: dict[Any, Row] = {
            variables[pivot]: {variables[j]: -c for j, c in solved[i].items() if j != pivot}
            for i, pivot in enumerate(pivots)
        }
        self.free = tuple(v for v in variables if v not in self._pivots and v not in given)

    def __getstate__(self) -> dict[str, Any]:
        # SymPy cannot pickle its fields of fractions, so they travel as plain formulas.
        plain = {name: _mapped(vars(self)[name], self._field.to_sympy) for name in _SOLVED}
        return vars(self) | plain | {"_field": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        field = field_of(state["_coefficients"])
        solved = {name: _mapped(state[name], field.from_sympy) for name in _SOLVED}
        vars(self).update(state | solved | {"_field": field})

    def _in_play(self, row: Row) -> dict[Any, Any]:
        converted = in_field(row, self._field)
        return substituted(converted, self._earlier) if self._earlier else converted

    def fixes(self, row: Row) -> bool:
        """Tell whether a sum of variables has a value."""
        return substituted(self._in_play(row), self._pivots).keys() <= self.given.keys()

    def terms(self, row: Row) -> dict[Any, Exact]:
        """Rewrite a sum of variables in terms of the free and the given ones."""
        total = substituted(self._in_play(row), self._pivots)
        return {variable: self._field.to_sympy(c) for variable, c in total.items()}

    def value(self, row: Row) -> Exact | None:
        """Return the value of a sum of variables, or None where the equations leave it open."""
        terms = self.terms(row)
        if not terms.keys() <= self.given.keys():
            return None
        parts = [c * self.given[variable] for variable, c in terms.items()]
        if all(self.given[variable].is_number for variable in terms):
            return tidy(sympy.Add(*parts))
        # One term a symbolic input: a·ω₁ + b·ω₂.
        return sympy.Add(*(p if p.as_coeff_Mul()[1].is_Atom else tidy(p) for p in parts))

    def poles(self) -> set[Exact]:
        """Return the formulas that are zero where a value that is fixed elsewhere has none."""
        if self._field is sympy.QQ:
            return set()
        rows = [self.terms({variable: 1}) for variable in (*self._earlier, *self._pivots)]
        formulas = [c for row in rows if row.keys() <= self.given.keys() for c in row.values()]
        return {below for below in map(sympy.denom, formulas) if not below.is_number}

    def conflicts(
        self, sign: Callable[[Exact], int] | None = None
    ) -> list[tuple[Any, list[Any], Exact]]:
        """List the given variables that the other given ones fix at another value.

        Each entry is the variable, the others that fix it, and the value they fix it at.
        Formulas that differ may yet agree where they are used, if `sign` says so.
        """
        found = []
        for variable in (v for v in self.given if v in self._pivots):
            others, value = list(self._pivots[variable]), self.value({variable: 1})
            gap = value - self.given[variable]
            if not is_zero(gap) and (not others or sign is None or sign(gap)):
                found.append((variable, others, value))
        return found


def _method(matrix: Any) -> str:
    """Choose Gauss–Jordan with fractions or, for a small system in many symbols, without.

    Cancelling fractions stalls on many symbols; leaving them uncancelled, on many equations.
    """
    symbols = len(matrix.domain.symbols) if matrix.domain.is_FractionField else 0
    return "CD" if symbols > FEW_SYMBOLS and matrix.shape[0] <= FEW_EQUATIONS else "GJ"


def _mapped(rows: Mapping[Any, Row], convert: Callable[[Any], Any]) -> dict[Any, Row]:
    return {key: {v: convert(c) for v, c in row.items()} for key, row in rows.items()}


def in_field(row: Row, field: Any) -> dict[Any, Any]:
    """Return a row's coefficients, other than zeros, as elements of a field."""
    if field is sympy.QQ:  # the general conversion costs more than the elimination
        converted = {v: sympy.QQ(c.numerator, c.denominator) for v, c in row.items()}
    else:
        converted = {v: _element(field, c) for v, c in row.items()}
    return {variable: c for variable, c in converted.items() if c}


@sympy.cacheit  # type: ignore[untyped-decorator]
def _element(field: Any, coefficient: Exact) -> Any:
    return field.from_sympy(sympy.S(coefficient))


def field_of(coefficients: Sequence[Exact]) -> Any:
    """Return a field that holds the coefficients: the rationals, or fractions of polynomials."""
    symbolic = {c for c in coefficients if not isinstance(c, int | sympy.Rational)}
    if not symbolic:
        return sympy.QQ
    # Taken term by term, the field also holds whatever symbols cancel in a coefficient.
    atoms = {atom for c in symbolic for atom in (c, *c.free_symbols)}
    return construct_domain(sorted(atoms, key=sympy.default_sort_key), field=True)[0]
