"""The exercises of lesson 06, on a conveyor's two-motor drive."""

from leverkit import draw, widgets
from leverkit.course.brief import between, buildable, design_brief, made_of, teeth_from
from leverkit.inputs.numbers import Number
from leverkit.methods import speed_sequence
from leverkit.parts import double, simple
from leverkit.teach import Exercise, ask_choice, ask_lever, ask_number, predict
from leverkit.teach.prediction import Prediction
from leverkit.train import Train

#: The set in which the student finds two ties, and its carrier's speed.
SUN, PLANET, RING, CARRIER = 45, 18, 81, 1890
K, X_P = RING / SUN, RING / PLANET
TIE_SET = (
    f"A simple set has a sun of {SUN} teeth, planets of {PLANET} and a ring of {RING}. Its "
    f"carrier turns at {CARRIER} rpm."
)
FROM_CARRIER = "Measure the planet's position from the carrier, not from the ring."
RING_TEETH = "The planet's position is the ring's teeth ÷ the planet's."
SLOPE = "That is the slope m. Add the carrier's speed to get the ring's."
AS_BLOCK = "There the planet's speed ties, but its spin is zero. Compare the spin."


def ring_held() -> Prediction:
    """Ask which bearing is the fastest with the ring at rest."""
    state = Train(simple(sun=30, ring=66)).solve(speeds={"C": 1000}, held="R", output="S")
    options = {
        "the sun's": "The sun is only the fastest shaft. Compare it with the planet's spin.",
        "the carrier's": "The carrier is between the ends of the line, so a shaft outruns it.",
        "a planet's": "",
    }
    question = (
        "The control motor is braked, so the ring stands still. The carrier keeps its 1000 rpm. "
        "Which bearing is the fastest?"
    )
    return predict(
        ask_choice(question, options, "a planet's"),
        lambda: widgets.augmented_lever(state),
        "Now $m = -1000$ rpm, and the sun turns at 3200 rpm. The planet's speed is only −2667 rpm, "
        "but its spin is −3667 rpm. Earlier its speed made its bearing look too fast; here, too "
        "slow.",
    )


def another_lever() -> Exercise:
    """Have the student construct a lever with its planet."""
    state = Train(simple(sun=40, ring=80)).solve(speeds={"S": 1000, "C": 400})
    return ask_lever(state, planets=True, question="Build the lever of a set with other teeth.")


def top_speed() -> Exercise:
    """Ask for the speed of the fastest bearing, with the sun and the carrier driven."""
    sun, carrier, k, x = 1100, -400, 100 / 40, 100 / 30
    state = Train(simple(sun=40, ring=100)).solve(speeds={"S": sun, "C": carrier})
    spin, drop = state.floats.spin["P"] or 0, sun - carrier
    m = -drop / k
    run = "From S to C the run is k, so divide the change in speed by k for the slope."
    sizes = {
        -(carrier + x * m): "That is the planet's speed. Its bearing turns at its spin.",
        carrier - x * m: "The spin is just x_P × m. Do not add or subtract the carrier's speed.",
        sun: "That is the fastest shaft. Check the spin, with the carrier's speed negative.",
        -(carrier + m): "That is the ring. Compare it with the sun, and with the spin.",
        -carrier: "That is the carrier, which lies between the other two shafts.",
        -m: "That is the slope. Use it to find the ring's speed and the spin.",
        x * (sun + carrier) / k: "The carrier runs backwards: the line falls further.",
        x * sun / k: "You have left out the carrier's speed. The slope needs both speeds.",
        x * drop: run,
        x * drop / (1 + k): run,
        x * drop * k: run,
        -(x - 1) * m: FROM_CARRIER,
        -m * 40 / 30: RING_TEETH,
        -x * (carrier + m): "The spin is x_P times the slope, not times the ring's speed.",
        drop / (40 / 30): "The mesh is upside down. The planet is smaller, so it is faster.",
    }
    return ask_number(
        f"A simple set has a sun of 40 teeth, planets of 30 and a ring of 100. The sun turns at "
        f"+{sun} rpm and the carrier at −{-carrier} rpm. How fast does its fastest bearing "
        "turn, and which way?",
        spin,
        "rpm",
        hints=[
            "S is at −100/40. How far does the line fall from S to C, and so what is its slope?",
            "Use that slope for the ring's speed and the planet's spin. Compare all four by size.",
        ],
        solution=r"$m = (-400 - 1100)/2.5 = -600$ rpm, so the ring turns at −1000 rpm. The spin is "
        r"$(100/30) \times (-600) = -2000$ rpm, which is the largest in size.",
        wrong={
            -spin: "Right bearing, wrong sign. The sun is at −k, so the line falls to the right.",
            **{sign * size: reply for size, reply in sizes.items() for sign in (1, -1)},
        },
    )


def _tie(sign: int, x: float) -> float:
    """Return the ring's speed at which ± the spin equals the speed of the node at x."""
    return round(CARRIER + CARRIER / (sign * X_P - x), 6)


def ring_rising() -> Exercise:
    """Ask where a forward spin passes the ring."""
    return ask_number(
        f"{TIE_SET} The ring starts at that speed too, and speeds up. At what speed of the ring "
        "do the planets' bearings become the fastest?",
        _tie(1, 1),
        "rpm",
        hints=[
            "The line rises to the right. Which shaft is the fastest, and so the one to catch?",
            f"The spin is $({RING}/{PLANET})\\,m$, and the ring's speed is ${CARRIER} + m$.",
        ],
        solution=r"The ring is the fastest shaft, and $x_P = 4.5$. So $4.5\,m = 1890 + m$, which "
        "gives $m = 540$ rpm. The ring is then at $1890 + 540 = 2430$ rpm.",
        wrong={
            _tie(1, 1) - CARRIER: SLOPE,
            _tie(1, 0): "There the spin passes the carrier, but the ring is still faster.",
            _tie(1, -K): "There the spin passes the sun, which is now the slowest shaft.",
            _tie(1, -1): "Check the sign: the ring is at +1, so divide by x_P − 1.",
            _tie(1, 2): FROM_CARRIER,
            CARRIER: AS_BLOCK,
            CARRIER + CARRIER / K: "There the sun stops. The tie with the ring is another point.",
            CARRIER + CARRIER / (K - 1): f"You have used k for x_P. {RING_TEETH}",
            CARRIER + CARRIER / (SUN / PLANET - 1): RING_TEETH,
            _tie(1, 1) / CARRIER: "That is the ring's speed ÷ the carrier's. Give it in rpm.",
            2 * CARRIER - _tie(1, 1): "The ring is faster than the carrier, so add the slope.",
        },
    )


def ring_falling() -> Exercise:
    """Ask where a backward spin passes the sun."""
    return ask_number(
        f"{TIE_SET} This time the ring starts at that speed and **slows down**. At what speed of "
        "the ring do the planets' bearings become the fastest?",
        _tie(-1, -K),
        "rpm",
        hints=[
            "Sketch a line that falls to the right. Which shaft is the fastest now?",
            f"Now $m < 0$, so the spin's size is $-({RING}/{PLANET})\\,m$. Equate it to that "
            "shaft's speed.",
        ],
        solution=r"The sun is the fastest shaft, and the spin is backwards. So $-4.5\,m = 1890 - "
        r"1.8\,m$, which gives $m = -700$ rpm. The ring is then at $1890 - 700 = 1190$ rpm.",
        wrong={
            _tie(-1, -K) - CARRIER: SLOPE,
            _tie(-1, 1): "There the spin matches the ring, which is now the slowest shaft.",
            _tie(-1, 0): "There the spin matches the carrier, but the sun is still faster.",
            _tie(1, -K): "That tie has a forward spin. Here it is backwards: equate the sizes.",
            _tie(-1, K): "Check the sun's sign: it is at −k, and speeds up as the ring slows.",
            _tie(1, 1): "That is the tie with a ring that speeds up. Here it slows down.",
            _tie(-1, -K - 1): FROM_CARRIER,
            2 * CARRIER - _tie(1, 1): "The two ties are not mirror images. Which shaft leads now?",
            2 * CARRIER - _tie(-1, -K): "The slope is negative: the ring is below the carrier.",
            CARRIER: AS_BLOCK,
            X_P * (CARRIER - _tie(-1, -K)): "That is the sun's speed at the tie. Give the ring's.",
            CARRIER - 2 * CARRIER / (X_P - K): "That uses the planet's speed. Compare its spin.",
        },
    )


def on_the_map() -> Exercise:
    """Have the student read a sequence off the map."""
    state = Train(simple(sun=20, ring=70)).solve(speeds={"C": 1000, "S": 1})
    return ask_choice(
        "Use the map for a sun of 20 teeth, planets of 25 and a ring of 70. What is the sequence "
        "just before the conveyor stops?",
        {
            "0 < spin P < S < C < R": "That is at the left, while the sun is still fast.",
            "0 < S < spin P < C < R": "",
            "0 < S < C < spin P < R": "That region does not reach so high. Is your k ring ÷ sun?",
            "0 < S < C < R < spin P": "That needs a smaller k. Here the sun stops too soon.",
        },
        str(speed_sequence(state, by="spin")),
        hints=["Put the dot at $k = 70/20$, and move it right to the edge of the white part."],
        solution="At $k = 3.5$ the dot goes from region 1 into region 2, and leaves the shaded "
        "part at 1286 rpm. The spin is then 800 rpm, and has not yet caught the carrier.",
    )


def double_set() -> Prediction:
    """Ask which bearing of a double set is the fastest."""
    train = Train(double(sun=40, ring=88, inner=18, outer=20))
    state = train.solve(speeds={"C": 1000, "R": 1300}, output="S")
    options = {
        "the sun's": "",
        "the inner planet's": "That is the larger spin, but compare it with the fastest shaft.",
        "the outer planet's": "The outer planet has the highest speed, but not the largest spin.",
        "the ring's": "In a double set the sun's node lies beyond the ring's.",
    }
    question = (
        "A double set has a sun of 40 teeth, inner planets of 18, outer planets of 20 and a ring "
        "of 88. Its carrier turns at 1000 rpm and its ring at 1300. Which bearing is the fastest?"
    )
    return predict(
        ask_choice(question, options, "the sun's"),
        lambda: draw.lever(state),
        "With $m = 300$ rpm, the sun turns at 1660 rpm. The outer planet spins at 1320 rpm, and "
        "the inner at −1467 rpm. The highest point on the line is the outer planet's speed, which "
        "no bearing feels. Of two planets in mesh, the smaller always spins the faster, so it is "
        "the inner one that takes the lead when the ring passes 1372 rpm.",
    )


def bearing_life() -> Prediction:
    """Ask what load makes up for twice the spin."""
    load = (1 / 2) ** (3 / 10)
    question = (
        "In our conveyor, the ring goes from 1200 to 1400 rpm, which doubles the spin and makes "
        "the planets' bearings the fastest. To last as long as before, what fraction of their "
        "old load may they carry?"
    )
    undo = "To undo the power 10/3, raise to the power 3/10."
    wrong: dict[Number, str] = {
        1 / 2: "Speed and load do not count equally: the load has the power 10/3.",
        1: "At the same load, twice the spin halves the life.",
        **{round((1 / 2) ** (10 / 3), places): undo for places in (2, 3, 4)},
        1 / load: "That is old load ÷ new. A faster bearing must carry less, not more.",
        (1200 / 1400) ** (3 / 10): "You have used the ring's speed. The bearing turns at the spin.",
        1 - load: "That is the fraction that must go, not the fraction that may stay.",
    }
    return predict(
        ask_number(question, load, wrong=wrong),
        discussion=r"The spin doubles, so $\text{load}^{10/3}$ must halve, and the fraction is "
        "$(1/2)^{3/10} = 0.812$. Just 19 % less load makes up for twice the spin. So a fast "
        "bearing with a light load can well outlast a slow one with a heavy load.",
    )


def design() -> Exercise:
    """Ask for a set whose planets are never the fastest, even in reverse."""
    speeds = {"C": 1000, "S": -200}

    def spin_over_ring(train: Train) -> float:
        state = train.solve(speeds=speeds).floats
        return abs((state.spin["P"] or 0) / (state.speed["R"] or 1))

    def ring_torque(train: Train) -> float:
        state = train.solve(speeds=speeds, torques={"S": 50}, output="R").floats
        return abs(state.torque["R"] or 0)

    return design_brief(
        "The conveyor must now reverse too: with the carrier at 1000 rpm, its sun runs anywhere "
        "from +1000 to −200 rpm. Choose teeth for which the planets' bearings are never faster "
        "than the ring's, without overloading the control motor. Keep the names S, R, C and P.",
        [
            made_of("It is one simple set.", "simple"),
            between(
                "With the sun at −200 rpm, the spin ÷ the ring's speed is at most 1.",
                spin_over_ring,
                high=1,
                if_high="Larger planets spin more slowly, so raise k.",
            ),
            between(
                "With 50 N·m on the sun, the ring's torque is at most 140 N·m.",
                ring_torque,
                high=140,
                unit="N·m",
                if_high="The ring takes k times the sun's torque, so lower k.",
            ),
            teeth_from(18, 100),
            buildable(),
        ],
        example=Train(simple(sun=24, ring=66, planet=21)),
        hints=[
            "From S to C the line climbs 1200 rpm. Write $m$, the spin and $\\omega_R$ with $k$.",
            "The tie gives the least $k$, and the torque the greatest. Then $z_R = z_S + 2z_P$.",
        ],
        solution="Here $m = 1200/k$, so the spin is $2400/(k - 1)$ and the ring turns at "
        "$1000 + 1200/k$. They tie at $k = 2.652$. The torque allows $k$ up to $140/50 = 2.8$. "
        "A sun of 24, planets of 21 and a ring of 66 give 2.75.",
    )
