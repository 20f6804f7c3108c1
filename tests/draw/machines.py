"""Trains to draw: odd ones written out, and random ones."""

import random

import sympy

import leverkit as lk

mesh, simple, Train = lk.mesh, lk.simple, lk.Train
k, zs, zr = sympy.symbols("k z_s z_r", positive=True)

ODD = {
    "bare": Train(simple(sun=30, ring=78)),
    "by k": Train(simple("1", k=2.6), lk.double("2", k=2.74), shafts={"x": ["C1", "S2"]}),
    "symbols": Train(simple("1", k=k), simple("2", sun=zs, ring=zr), shafts={"x": ["R1", "C2"]}),
    "stepped": Train(lk.stepped(sun=18, ring=72, sun_step=36, ring_step=18), held="R"),
    "planet as output": Train(
        mesh(("R", 40), ("P", 36), "C", internal=True), held="R", input="C", output="P"
    ),
    "spur differential": Train(
        mesh(("left", 30), ("Pa", 15), "C"),
        mesh(("Pa", 15), ("Pb", 15), "C"),
        mesh(("right", 30), ("Pb", 15), "C"),
        input="C",
        output=["left", "right"],
    ),
    "three planets in series": Train(
        mesh(("S", 24), ("P1", 14), "C"),
        mesh(("P1", 14), ("P2", 14), "C"),
        mesh(("P2", 14), ("P3", 14), "C"),
        mesh(("R", 96), ("P3", 14), "C", internal=True),
        held="R",
        input="S",
        output="C",
    ),
    "star": Train(
        mesh(("S", 30), ("P", 24), "ground"),
        mesh(("R", 78), ("P", 24), "ground", internal=True),
        input="S",
        output="R",
    ),
    "one pair": Train(mesh(("a", 20), ("b", 45), "ground"), input="a", output="b"),
    "pair between sets": Train(
        simple("1", sun=30, ring=78),
        mesh(("a", 40), ("b", 30), "ground"),
        simple("2", sun=24, ring=60),
        shafts={"x": ["C1", "a"], "y": ["b", "S2"]},
        held=["R1", "R2"],
        input="S1",
        output="C2",
    ),
    "countershaft": Train(
        mesh(("a", 20), ("b", 40), "ground"),
        mesh(("c", 25), ("d", 35), "ground"),
        shafts={"lay": ["b", "c"], "out": []},
        clutches={"direct": ("a", "out"), "low": ("d", "out")},
        input="a",
        output="out",
    ),
    "axle": Train(
        simple("1", sun=30, ring=78),
        lk.differential(),
        shafts={"cage": ["C1", "C"]},
        held="R1",
        input="S1",
        output=["left", "right"],
    ),
    "sun on the housing": Train(mesh(("ground", 30), ("P", 20), "C"), input="C"),
    "shaft between clutches": Train(
        simple(sun=30, ring=78),
        shafts={"idle": []},
        clutches={"K1": ("S", "idle"), "K2": ("idle", "R")},
        input="S",
        output="C",
    ),
    "planets bolted together": Train(
        mesh(("S", 30), ("P1", 20), "C"),
        mesh(("R", 66), ("P2", 16), "C", internal=True),
        shafts={"P1": ["P1", "P2"]},
        held="R",
        input="S",
        output="C",
    ),
    "planet inside a planet": Train(
        mesh(("S", 30), ("A", 40), "C"), mesh(("A", 40), ("B", 15), "C", internal=True), input="S"
    ),
    "awkward names": Train(
        mesh(("$x_1$", 30), ("<b>&amp;", 24), "Träger 'C'"),
        mesh(('ring "кольцо"', 78), ("<b>&amp;", 24), "Träger 'C'", internal=True),
        shafts={"a rather long name for a shaft": ["$x_1$"]},
        clutches={"lock-up clutch": ("$x_1$", "Träger 'C'")},
        brakes={r"\band": 'ring "кольцо"'},
        input="$x_1$",
        output="Träger 'C'",
    ),
}


def random_part(dice, name):
    sun, planet, other = dice.randint(16, 50), dice.randint(14, 30), dice.randint(14, 30)
    ring = sun + 2 * planet
    return dice.choice(
        [
            simple(name, sun=sun, ring=ring),
            simple(name, sun=sun, ring=ring + dice.randint(-1, 1), planet=planet),
            lk.double(name, sun=sun, ring=ring + other, inner=other, outer=planet),
            lk.stepped(name, sun=sun, ring=sun + planet + other, sun_step=planet, ring_step=other),
            lk.ravigneaux(name, large_sun=sun + 12, small_sun=sun, ring=ring + 12, short=other),
            mesh((f"G{name}", sun), (f"H{name}", planet), "ground"),
        ]
    )


def random_train(seed):
    """Return up to three sets, bolted, clutched and braked at random. It need not solve."""
    dice = random.Random(seed)
    parts = [random_part(dice, str(n + 1)) for n in range(dice.randint(1, 3))]
    loose = Train(*parts)
    groups = [[name for name in each.members if name != "ground"] for each in loose.sets]
    shafts = {}
    for number in range(dice.randint(len(parts) - 1, 2 * len(parts) - 2)):
        pair = dice.sample(groups, 2)
        if all(pair):
            shafts[f"w{number}"] = [group.pop(dice.randrange(len(group))) for group in pair]
    links = [*shafts, *(name for group in groups for name in group)]
    first, last, *others = dice.sample(links, len(links))
    return Train(
        *parts,
        shafts=shafts,
        held=others[: dice.randint(0, 1)],
        clutches={f"K{n}": tuple(dice.sample(links, 2)) for n in range(dice.randint(0, 3))},
        brakes={f"B{n}": link for n, link in enumerate(others[1 : dice.randint(1, 3)])},
        input=first,
        output=last,
    )
