"""Telling the sign of a number or a formula, on which the direction of friction hangs."""

from collections.abc import Callable
from functools import cached_property

import sympy

from leverkit.core.errors import Underdetermined
from leverkit.core.exact import Exact
from leverkit.core.names import listed
from leverkit.core.setup import Setup
from leverkit.core.structure import Structure

#: Gives 1, 0 or −1, or raises a TrainError if it cannot tell.
Sign = Callable[[Exact], int]

_SLIGHT = sympy.Dummy("slight", positive=True)


def sizes(train: Structure) -> list[Exact]:
    """List the formulas that are above zero in any real train: teeth, and room inside rings."""
    found = [teeth for mesh in train.meshes for teeth in (mesh.za, mesh.zb)]
    for part in train.parts:
        if part.kind != "stepped":
            given = part.arguments
            suns = [teeth for what, teeth in given.items() if what.endswith("sun")]
            found += [given["ring"] - teeth for teeth in suns]
    found += [mesh.za - mesh.zb for mesh in train.meshes if mesh.internal and not mesh.bevel]
    return [size for size in dict.fromkeys(found) if not size.is_number]


class Signs:
    """Tells signs that hold for every real train, with symbolic efficiencies just under 1."""

    def __init__(self, setup: Setup) -> None:
        self._setup = setup

    def __call__(self, value: Exact) -> int:
        """Return the sign of a value, or raise if its symbols could give it either."""
        sign = self.known(value)
        if sign is None:
            symbols = listed(sorted(map(str, value.free_symbols - self._efficiencies)))
            raise Underdetermined(
                f"which way the power flows depends on {symbols}, and so do the losses; give "
                "numbers, declare signs as in sympy.Symbol('w', positive=True), or use train.sweep"
            )
        return sign

    def known(self, value: Exact) -> int | None:
        """Return the sign of a value, or None if its symbols could give it either."""
        factor, rest = value.as_coeff_Mul()
        if rest in (1, sympy.pi):  # nearly every value, and SymPy's general way is slow
            return int(factor.p > 0) - int(factor.p < 0)
        if value.is_number:
            return 1 if value.is_positive else -1 if value.is_negative else 0
        if value.is_Mul or (value.is_Pow and value.exp.is_Integer):
            # Factor by factor, since multiplying out can take minutes.
            powers = [factor.as_base_exp() for factor in sympy.Mul.make_args(value)]
            signs = [self.known(base) if n.is_Integer else None for base, n in powers]
            if None not in signs:
                return int(sympy.prod(s ** abs(n) for s, (_, n) in zip(signs, powers, strict=True)))
        top, bottom = map(_evident_sign, value.xreplace(self._positives).as_numer_denom())
        return None if top is None or bottom is None else top * bottom

    @property
    def _efficiencies(self) -> frozenset[Exact]:
        return self._setup.losses.symbols if self._setup.losses else frozenset()

    @cached_property
    def _positives(self) -> dict[Exact, Exact]:
        """Write the symbols in new ones that may be any positive numbers: k as 1 + x, say."""
        new = {eta: 1 - _SLIGHT * sympy.Dummy(positive=True) for eta in self._efficiencies}
        for size in sizes(self._setup.train):
            terms = sympy.expand(size.xreplace(new)).as_coefficients_dict()
            rising = [term for term, coefficient in terms.items() if coefficient > 0]
            if len(rising) == 1 and rising[0].is_Symbol:
                (symbol,), slope = rising, terms.pop(rising[0])
                rest = sum(coefficient * term for term, coefficient in terms.items())
                if symbol not in sympy.S(rest).free_symbols:
                    change = {symbol: sympy.Dummy(positive=True) - rest / slope}
                    new = change | {old: value.xreplace(change) for old, value in new.items()}
        return new


def _evident_sign(polynomial: Exact) -> int | None:
    """Return a polynomial's sign where friction is slight, so that its lowest power decides."""
    lowest = sympy.expand(polynomial)
    if lowest.has(_SLIGHT):
        lowest = sympy.Poly(lowest, _SLIGHT).EC()
    if lowest == 0:
        return 0
    if lowest.is_positive is None:
        lowest = sympy.factor(lowest)
    return 1 if lowest.is_positive else -1 if lowest.is_negative else None
