"""A million speed points, beside batched numpy.linalg.solve on the same equations."""

import numpy as np

import leverkit as lk
from tests.benchmarks.size import seconds


def _race(train, speeds, gear=None):
    """Return the seconds for every link's speed, by a sweep and by NumPy. Reach: 10 times."""

    def by_sweep():
        sweep = train.replace().sweep(gear, speeds=speeds)
        return [sweep.speed[link] for link in train.links]

    unit = dict(zip(train.links, np.eye(len(train.links)), strict=True)) | {"ground": 0}
    rows = [mesh.coefficients for mesh in train.meshes] + [{link: 1} for link in train.held]
    rows += [dict(zip(train.elements[e], (-1, 1), strict=True)) for e in train.gears.get(gear, ())]
    rows += [{link: 1} for link in speeds]
    matrix = np.array([sum(float(c) * unit[train.link(x)] for x, c in r.items()) for r in rows])
    right = np.zeros((10**6, len(rows), 1))
    right[:, -len(speeds) :, 0] = np.transpose(list(speeds.values()))

    def by_numpy():
        return np.linalg.solve(np.broadcast_to(matrix, (len(right), *matrix.shape)), right)

    ours, theirs = by_sweep(), by_numpy()
    assert all(np.allclose(speed, theirs[:, i, 0], atol=1e-6) for i, speed in enumerate(ours))
    return seconds(by_sweep, 3), seconds(by_numpy, 3)


def two_inputs():
    """NASA's drive, over both its input speeds."""
    sun, carrier = np.random.default_rng(0).uniform(-3000, 3000, (2, 10**6))
    return _race(lk.catalog.nasa_drive(), {"S1": sun, "C": carrier})


def gearbox():
    """The 6HP26 in second gear."""
    return _race(lk.catalog.zf_6hp26(), {"in": np.linspace(0, 6000, 10**6)}, "2")
