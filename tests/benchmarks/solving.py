"""The exact solver, beside sympy.solve on the same equations.

The baselines' equations are written out before the clock starts; leverkit's are built on it.
"""

import time

import sympy
from sympy.core.cache import clear_cache

import leverkit as lk

GEARS = {"1": "AD", "2": "AC", "3": "AB", "4": "AE", "5": "BE", "6": "CE", "R": "BD"}


def timed(work):
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


def six_speed(first, second, third):
    return lk.Train(
        lk.simple("1", **first),
        lk.simple("2", **second),
        lk.double("3", **third),
        shafts={"in": ["R1"], "out": ["R2", "R3"], "cage": ["C2", "C3"]},
        held=["S1"],
        clutches={"A": ("C1", "S3"), "B": ("C1", "S2"), "E": ("in", "cage")},
        brakes={"C": "S2", "D": "cage"},
        gears={gear: list(engaged) for gear, engaged in GEARS.items()},
        input="in",
        output="out",
    )


def constraints(train, gear):
    """Each link's speed as a symbol, and the sums of them that meshes and elements make zero."""
    speed = {link: sympy.Symbol(f"w_{link}") for link in train.links}

    def of(name):
        return speed.get(train.link(name), 0)

    sums = [sum(c * of(name) for name, c in mesh.coefficients.items()) for mesh in train.meshes]
    sums += [of(b) - of(a) for a, b in map(train.elements.get, train.gears[gear])]
    return speed, [*sums, speed["S1"]]


def one_gear(repeats=21):
    """Build the 6HP26 with new teeth, and read one gear's speeds and torques. Reach: 8 times."""
    work = baseline = 0
    for n in range(repeats):
        gear = list(GEARS)[n % 7]
        teeth = (
            {"sun": 37 + n, "ring": 71 + 3 * n},
            {"sun": 38 + n, "ring": 85 + 2 * n, "planet": 23},
            {"sun": 31 + n, "ring": 85 + 2 * n, "inner": 28, "outer": 23},
        )

        def by_leverkit(teeth=teeth, gear=gear):
            state = six_speed(*teeth).solve(gear, speeds={"in": 4500}, torques={"in": 400})
            return dict(state.speed), dict(state.torque)

        seconds, (speeds, torques) = timed(by_leverkit)
        work += seconds

        speed, sums = constraints(six_speed(*teeth), gear)
        loads, out = sympy.symbols(f"f:{len(sums)}"), sympy.Symbol("T_out")
        outside = {"in": 400, "out": out}
        balances = [
            outside.get(link, 0) - sum(f * s.coeff(w) for f, s in zip(loads, sums, strict=True))
            for link, w in speed.items()
        ]
        systems = ([*sums, speed["in"] - 4500], list(speed.values())), (balances, [*loads, out])
        seconds, (motion, load) = timed(lambda both=systems: [sympy.solve(*each) for each in both])
        baseline += seconds
        assert (motion[speed["out"]], load[out]) == (speeds["out"], torques["out"])
    return work / repeats, baseline / repeats


def ratio_formulas(repeats=9):
    """Derive the 6HP26's seven ratio formulas, with caches cleared. Reach: 4 times."""
    rows = [{"k": k} for k in sympy.symbols("k1:4")]
    systems = [constraints(six_speed(*rows), gear) for gear in GEARS]

    def by_leverkit():
        train = six_speed(*rows)
        return [train.ratio(gear) for gear in GEARS]

    def by_sympy():
        return [
            sympy.factor(1 / sympy.solve([*sums, w["in"] - 1], list(w.values()))[w["out"]])
            for w, sums in systems
        ]

    work = baseline = 0
    for _ in range(repeats):
        clear_cache()
        seconds, ours = timed(by_leverkit)
        work += seconds
        clear_cache()
        seconds, theirs = timed(by_sympy)
        baseline += seconds
        assert ours == theirs
    return work / repeats, baseline / repeats
