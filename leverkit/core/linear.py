"""Exact elimination: the one place where equations are solved."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import sympy
from sympy.polys.constructor import construct_domain
from sympy.polys.matrices import DomainMatrix

from leverkit.core.exact import Exact, is_zero, tidy

#: A sum of coefficient × variable. As an equation, the sum is zero.
Row = Mapping[Any, Exact]


def combine(terms: Iterable[tuple[Hashable, Exact]]) -> dict[Any, Exact]:
    """Collect (variable, coefficient) terms into a row."""
    row: dict[Any, Exact] = {}
    for variable, coefficient in terms:
        row[variable] = row[variable] + coefficient if variable in row else coefficient
    return row


class Solution:
    """All solutions of some linear equations, in terms of the variables that are given.

    Elimination writes every variable in terms of the given ones and of the unknowns that stay
    `free`. The given values enter only afterwards, so they may be anything, π or a symbol too.

    >>> line = Solution([{"x": 1, "y": -2}], unknown=["x", "z"], given={"y": sympy.pi})
    >>> line.value({"x": 1}), line.value({"z": 1}), line.free
    (2*pi, None, ('z',))
    """

    def __init__(
        self, equations: Sequence[Row], unknown: Iterable[Hashable], given: Mapping[Any, Exact]
    ) -> None:
        self.given = dict(given)
        variables = [*unknown, *given]
        column = {variable: index for index, variable in enumerate(variables)}
        self._field = _field_of([c for equation in equations for c in equation.values()])
        rows = (self._convert(equation) for equation in equations)
        sparse = dict(enumerate({column[v]: c for v, c in row.items()} for row in rows if row))
        matrix = DomainMatrix(sparse, (len(sparse), len(variables)), self._field)
        reduced, pivots = matrix.rref(method="GJ")
        solved = reduced.to_dod()
        self._pivots = {
            variables[pivot]: {variables[j]: -c for j, c in solved[i].items() if j != pivot}
            for i, pivot in enumerate(pivots)
        }
        self.free = tuple(v for v in variables if v not in self._pivots and v not in given)

    def _convert(self, row: Row) -> dict[Any, Any]:
        if self._field is sympy.QQ:  # the general conversion costs more than the elimination
            converted = {v: sympy.QQ(c.numerator, c.denominator) for v, c in row.items()}
        else:
            converted = {v: self._field.from_sympy(sympy.S(c)) for v, c in row.items()}
        return {variable: c for variable, c in converted.items() if c}

    def terms(self, row: Row) -> dict[Any, Exact]:
        """Rewrite a sum of variables in terms of the free and the given ones."""
        total = combine(
            (variable, coefficient * weight)
            for each, coefficient in self._convert(row).items()
            for variable, weight in self._pivots.get(each, {each: self._field.one}).items()
        )
        return {variable: self._field.to_sympy(c) for variable, c in total.items() if c}

    def value(self, row: Row) -> Exact | None:
        """Return the value of a sum of variables, or None where the equations leave it open."""
        terms = self.terms(row)
        if not terms.keys() <= self.given.keys():
            return None
        parts = [c * self.given[variable] for variable, c in terms.items()]
        if all(self.given[variable].is_number for variable in terms):
            return tidy(sympy.Add(*parts))
        return sympy.Add(*map(tidy, parts))  # one term a symbolic input: a·ω₁ + b·ω₂

    def conflicts(self) -> list[tuple[Any, list[Any], Exact]]:
        """List the given variables that the other given ones fix at another value.

        Each entry is the variable, the others that fix it, and the value they fix it at.
        """
        forced = {v: self.value({v: 1}) for v in self.given if v in self._pivots}
        return [
            (variable, list(self._pivots[variable]), value)
            for variable, value in forced.items()
            if not is_zero(value - self.given[variable])
        ]


def _field_of(coefficients: Sequence[Exact]) -> Any:
    """Return a field that holds the coefficients: the rationals, or fractions of polynomials."""
    symbolic = {c for c in coefficients if not isinstance(c, int | sympy.Rational)}
    if not symbolic:
        return sympy.QQ
    # Taken term by term, the field also holds whatever symbols cancel in a coefficient.
    atoms = {atom for c in symbolic for atom in (c, *c.free_symbols)}
    return construct_domain(sorted(atoms, key=sympy.default_sort_key), field=True)[0]
