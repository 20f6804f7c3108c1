"""Trains with symbols for teeth, which several tests search."""

import sympy

import leverkit as lk

z1, z2, z4, z5, z31, z32, z61, z62, zs, zr = sympy.symbols("z1 z2 z4 z5 z31 z32 z61 z62 zs zr")

HUB = lk.Train(lk.simple(sun=zs, ring=zr), held="R", input="S", output="C")
PLAN_1 = lk.Train(
    lk.mesh(("1", z1), ("3", z31), carrier="4"),
    lk.mesh(("2", z2), ("3", z32), carrier="4"),
    lk.mesh(("5", z5), ("3", z32), carrier="4", internal=True),
)
PLAN_2 = lk.Train(
    lk.mesh(("3", z31), ("5", z5), carrier="1"),
    lk.mesh(("2", z2), ("5", z5), carrier="1", internal=True),
    lk.mesh(("3", z32), ("6", z61), carrier="2"),
    lk.mesh(("4", z4), ("6", z62), carrier="2"),
)


def teeth_of(designs, *symbols):
    return [tuple(design.teeth[symbol] for symbol in symbols) for design in designs]
