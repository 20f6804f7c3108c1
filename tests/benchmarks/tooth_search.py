"""The tooth search, beside plain nested loops over Fraction."""

import time
from fractions import Fraction

import sympy

import leverkit as lk


def wolfroms_by_search():
    s, p1, p2, r1, r2 = sympy.symbols("s p1 p2 r1 r2")
    reducer = lk.Train(
        lk.mesh(("S", s), ("P", p1), carrier="C"),
        lk.mesh(("R1", r1), ("P", p1), carrier="C", internal=True),
        lk.mesh(("R2", r2), ("P", p2), carrier="C", internal=True),
        held="R1",
        input="S",
        output="R2",
    )
    return lk.design.search_teeth(reducer, (100, 110), teeth=(12, 100), rings=(12, 200))


def wolfroms_by_loops(most=100):
    found = []
    for s in range(12, most + 1):
        for p1 in range(12, most + 1):
            for p2 in range(12, most + 1):
                r1, r2 = s + 2 * p1, s + p1 + p2
                if r1 <= 200 and r2 <= 200 and p1 != p2:
                    ratio = (1 + Fraction(r1, s)) / (1 - Fraction(r1 * p2, r2 * p1))
                    if 100 <= ratio <= 110:
                        found.append((s, p1, p2, r1, r2))
    return found


def tooth_search():
    """Return the seconds to find all 1691 Wolfrom reducers, by search and by loops."""
    wolfroms_by_search()  # imports
    sympy.core.cache.clear_cache()
    start = time.process_time()
    searched = wolfroms_by_search()
    middle = time.process_time()
    looped = wolfroms_by_loops()
    end = time.process_time()
    names = ("s", "p1", "p2", "r1", "r2")
    assert sorted(tuple(design.teeth[name] for name in names) for design in searched) == looped
    return middle - start, end - middle
