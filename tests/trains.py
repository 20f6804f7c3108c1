"""Random trains for property tests."""

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

import leverkit as lk


def quick(examples):
    """Seeded, untimed Hypothesis settings."""
    return settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )


@st.composite
def sets(draw, name):
    """A part, and its three or four coaxial members."""
    sun, a, b = draw(st.integers(15, 50)), draw(st.integers(12, 30)), draw(st.integers(12, 30))
    kind = draw(st.sampled_from(["simple", "simple", "double", "stepped", "ravigneaux"]))
    teeth = {
        "simple": {"sun": sun, "ring": sun + 2 * a},
        "double": {"sun": sun, "ring": sun + 2 * max(a, b) + 8, "inner": a, "outer": b},
        "stepped": {"sun": sun, "ring": sun + a + b, "sun_step": a, "ring_step": b},
        "ravigneaux": {"large_sun": sun + 8, "small_sun": sun, "ring": sun + 8 + 2 * a, "short": b},
    }[kind]
    letters = ["Sl", "Ss", "R", "C"] if kind == "ravigneaux" else ["S", "R", "C"]
    return getattr(lk, kind)(name, **teeth), [letter + name for letter in letters]


@st.composite
def trains(draw, most=3):
    """A coaxial train with nothing held: each set shares one or two shafts with those before."""
    parts, shafts = [], []
    for number in range(1, draw(st.integers(1, most)) + 1):
        part, members = draw(sets(str(number)))
        members = draw(st.permutations(members))
        shared = draw(st.permutations(shafts))[: draw(st.integers(1, 2))]
        for shaft, member in zip(shared, members, strict=False):
            shaft.append(member)
        shafts += [[member] for member in members[len(shared) :]]
        parts.append(part)
    return lk.Train(*parts, shafts={f"w{n}": on for n, on in enumerate(shafts) if len(on) > 1})


def coaxial(train):
    return [link for link in train.links if link not in train.planets]


@st.composite
def states(draw, most=3):
    """A random train, driven at as many links as it has freedoms and loaded at one more."""
    train = draw(trains(most))
    *driven, output = draw(st.permutations(coaxial(train)))[: train.dof + 1]
    speeds = {link: draw(st.integers(-3000, 3000)) for link in driven}
    try:
        train.solve(speeds=speeds)
        return train.solve(
            speeds=speeds, torques={output: draw(st.integers(1, 500))}, output=output
        )
    except lk.TrainError:  # the driven links happen to depend on each other
        return draw(st.nothing())
