"""Exact elimination: the one place where equations are solved."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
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


def substituted(row: Row, solved: Mapping[Any, Row]) -> dict[Any, Any]:
    """Replace the variables of a row that are solved for by the rows that they equal."""
    terms = [(variable, c) for variable, c in row.items() if variable not in solved]
    for each, coefficient in row.items():
        terms += [(variable, coefficient * c) for variable, c in solved.get(each, {}).items()]
    return {variable: c for variable, c in combine(terms).items() if c}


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
        self._field = field_of([c for equation in equations for c in equation.values()])
        rows = (in_field(equation, self._field) for equation in equations)
        sparse = dict(enumerate({column[v]: c for v, c in row.items()} for row in rows if row))
        matrix = DomainMatrix(sparse, (len(sparse), len(variables)), self._field)
        reduced, pivots = matrix.rref(method="GJ")
        solved = reduced.to_dod()
        self._pivots = {
            variables[pivot]: {variables[j]: -c for j, c in solved[i].items() if j != pivot}
            for i, pivot in enumerate(pivots)
        }
        self.free = tuple(v for v in variables if v not in self._pivots and v not in given)

    def terms(self, row: Row) -> dict[Any, Exact]:
        """Rewrite a sum of variables in terms of the free and the given ones."""
        total = substituted(in_field(row, self._field), self._pivots)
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
        fixed = (row for row in self._pivots.values() if row.keys() <= self.given.keys())
        formulas = [self._field.to_sympy(c) for row in fixed for c in row.values()]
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


def in_field(row: Row, field: Any) -> dict[Any, Any]:
    """Return a row's coefficients, other than zeros, as elements of a field."""
    if field is sympy.QQ:  # the general conversion costs more than the elimination
        converted = {v: sympy.QQ(c.numerator, c.denominator) for v, c in row.items()}
    else:
        converted = {v: field.from_sympy(sympy.S(c)) for v, c in row.items()}
    return {variable: c for variable, c in converted.items() if c}


def field_of(coefficients: Sequence[Exact]) -> Any:
    """Return a field that holds the coefficients: the rationals, or fractions of polynomials."""
    symbolic = {c for c in coefficients if not isinstance(c, int | sympy.Rational)}
    if not symbolic:
        return sympy.QQ
    # Taken term by term, the field also holds whatever symbols cancel in a coefficient.
    atoms = {atom for c in symbolic for atom in (c, *c.free_symbols)}
    return construct_domain(sorted(atoms, key=sympy.default_sort_key), field=True)[0]
