"""The exercises of lesson 13, on compound planets, bevel trains and the differential."""

from typing import Any

from leverkit import draw
from leverkit.course.brief import between, buildable, design_brief, made_of, teeth_from
from leverkit.parts import differential
from leverkit.state import State
from leverkit.teach import Exercise, Feedback, ask_choice, ask_lever, ask_number, predict
from leverkit.teach.design_exercise import Requirement
from leverkit.teach.prediction import Prediction
from leverkit.teach.topics.exam_trains import Compound, Humpage, ask_holding_torque, ask_speed
from leverkit.train import Train


def annulus_teeth() -> Exercise:
    """Ask for the teeth of an annulus round a compound planet."""
    a, b, d = 22, 35, 18
    gears = Compound(a, b, d, None, ring=True)
    e = gears.train.meshes[1].za
    one_wheel = "That rule is for a planet with one wheel. Here B touches the sun, and D the ring."
    return ask_number(
        f"{gears.words('E')} How many teeth has E?",
        e,
        hints=[
            f"The planet's pin is ({a} + {b})/2 from the axis. How much farther out is E's rim?"
        ],
        solution=f"Both meshes have one centre distance, so ${a} + {b} = z_E - {d}$.",
        wrong={
            a + b - d: "That would be a second sun. D runs inside an annulus, so there the centre "
            "distance is a difference of radii.",
            a + 2 * b: one_wheel,
            a + 2 * d: one_wheel,
            a + b: "That reaches only the planet's pin. D lies between the pin and the annulus.",
            a + 2 * (b + d): "B and D share one pin, so only a radius of each counts.",
            a + 2 * b + d: "From the axis, you cross a radius of A, of B and of D: no diameter.",
            a + b + 2 * d: "From the axis, you cross a radius of A, of B and of D: no diameter.",
            e / 2: "That is the radius of E. Its teeth go with its diameter, as the others' do.",
            2 * e: "You have mixed radii and diameters. Halve every count, or none.",
            b + d - a: "Pair the wheels that mesh: A with B, and E with D.",
            a + d - b: "Pair the wheels that mesh: A with B, and E with D.",
        },
    )


def equal_suns() -> Prediction:
    """Ask what the mixer does when its two meshes are alike."""
    state = Compound(40, 20, 20, 40).train.solve(speeds={"arm": -1200}, held="A", output="E")
    right = "It stands still."
    question = ask_choice(
        "Rebuild the mixer with 40 teeth on A and 20 on B, the same as on E and D. A is still "
        "fixed, and the arm still turns at 1200 rpm clockwise. What does E do?",
        {
            "It turns with the arm, as one piece.": "Seen from the arm, E must copy A, and A "
            "does not stand still there.",
            "It turns as fast as the arm, the other way.": "That is E as seen from the arm. Add y.",
            right: "",
            "The train jams.": "Nothing holds E, so the planet is free to roll round A.",
        },
        right,
    )
    return predict(
        question,
        lambda: draw.turning(state),
        "E's entry in the first row is now +1, so its total is $y + x$, the same as A's: zero. "
        "With an entry a little under 1, E creeps round with the arm. With one a little over 1, "
        "it creeps the other way. So four ordinary wheels can make a very large ratio.",
    )


def two_motors() -> Exercise:
    """Ask for the arm's speed, with sun and annulus both driven."""
    gears = Compound(24, 36, 20, 80, ring=True)
    state = gears.train.solve(speeds={"A": 1000, "E": -50}, output="arm")
    return ask_speed(state, "arm", gears.words(), [gears.hint()])


def compound_lever() -> Exercise:
    """Have the student construct the lever of a train with two suns."""
    state = Compound(24, 36, 20, 40).train.solve(
        speeds={"A": 600}, torques={"A": 20}, held="E", output="arm"
    )
    return ask_lever(
        state,
        question="Here is another train with two suns, and a compound planet B–D. Work out its "
        "first row on paper, and then construct its lever.",
    )


def fixed_wheel() -> Exercise:
    """Ask for a holding torque, from the motor's power."""
    gears = Compound(42, 28, 30, 40)
    state = gears.train.solve(speeds={"arm": 960}, powers={"arm": 2200}, held="A", output="E")
    return ask_holding_torque(state, gears.words(), [gears.hint()])


def bevel_reducer() -> Exercise:
    """Ask for the output speed of Humpage's gear."""
    gears = Humpage(18, 54, 24, 48, 72)
    state = gears.train.solve(speeds={"A": 1500}, held="G", output="E")
    return ask_speed(state, "E", gears.words(), [gears.hint()])


def _size(value: Any) -> float:
    return abs(float(value or 0))


def _stuck(**loads: Any) -> State:
    return Train(differential()).solve(speeds={"C": 200}, held="left", output="right", **loads)


def wheel_on_ice() -> Prediction:
    """Ask for the speed line of a differential with one wheel at rest."""
    question = ask_lever(
        _stuck(),
        "speeds",
        question="A car is stuck. Its left wheel stands still on dry road, and its right wheel is "
        "on ice. The engine turns the cage C at 200 rpm. Draw the speed line.",
    )
    return predict(
        question,
        lambda: draw.turning(_stuck()),
        "The left wheel is the pivot, and the right is twice as far from it as the cage. So it "
        f"spins at {_stuck().speed['right']} rpm. On a bend the line tilts only a little: the "
        "outer wheel gains what the inner one loses.",
    )


def grip() -> Prediction:
    """Ask what torque reaches the wheel that grips."""
    ice, engine = 40, 900
    state = _stuck(torques={"right": -ice})
    wheel, cage = _size(state.torque["left"]), _size(state.torque["C"])
    question = ask_number(
        f"The ice can resist the right wheel with only {ice} N·m. At full throttle the engine "
        f"could put {engine} N·m on the cage. At a steady speed, what is the size of the torque "
        "that drives the left wheel, in N·m?",
        wheel,
        "N·m",
        wrong={
            engine - ice: "The forces on the lever would add up, but their moments would not.",
            engine / 2: "That needs as much on the right wheel, and the ice cannot supply it.",
            engine: "The cage can push only as hard as both wheels push back.",
            cage: "That is the cage's torque, which the two wheels share.",
            ice / 2: "It is the cage's torque that is halved, and not the other wheel's.",
            0: "A wheel at rest takes no power, but it can take torque.",
        },
    )
    return predict(
        question,
        lambda: draw.lever(state, planets=False),
        "The lever's arms are equal, so moments about C make the wheels' torques equal, whatever "
        f"their speeds. The cage takes only {cage:g} N·m, and more throttle just spins the right "
        "wheel faster. That is why traction control brakes the spinning wheel.",
    )


def design() -> Exercise:
    """Ask for a reversing reducer with a limit on its holding torque."""

    def running(train: Train) -> State:
        return train.solve(speeds={"arm": 1450}, powers={"arm": 750}, held="A", output="E")

    def layout(train: Train) -> Feedback:
        right = set(train.planets) == {"B", "D"} and train.link("B") == train.link("D")
        return Feedback(right, "Yours does." if right else "Keep the names of the cell below.")

    example = Compound(28, 28, 30, 26).train
    speed, torque = _size(running(example).speed["E"]), _size(running(example).torque["A"])
    return design_brief(
        "A winch's motor gives the arm 750 W at 1450 rpm anticlockwise. Wheel A is fixed, and "
        "E drives the drum clockwise. Choose the teeth of A, B, D and E.",
        [
            made_of("It has two meshes, as the mixer has.", "mesh", "mesh"),
            Requirement("The arm carries B and D, as one compound planet.", layout),
            between(
                "E turns clockwise at 150 to 250 rpm, so its speed is from −250 to −150 rpm.",
                lambda train: running(train).speed["E"],
                -250,
                -150,
                unit="rpm",
                if_low="Bring E's entry in the first row down, nearer to 1.",
                if_high="Raise E's entry in the first row. It must be above 1 to reverse E.",
            ),
            between(
                "The holding torque on A is at most 40 N·m in size.",
                lambda train: _size(running(train).torque["A"]),
                high=40,
                unit="N·m",
                if_high="At the same power, a faster drum takes less torque, and so does A.",
            ),
            teeth_from(18, 60),
            buildable(),
        ],
        example=example,
        hints=[
            "Call E's entry in the first row $e$. Then E turns at $1450\\,(1 - e)$ rpm. The load "
            "opposes E, so its torque has the same sign as the motor's, and A holds both.",
            "Find the slowest drum that the holding torque allows, and so the range of $e$.",
            "Give A and B equal teeth. Then $e = z_D/z_E$, and $z_D + z_E = 2z_A$.",
        ],
        solution="The motor's torque is 4.94 N·m, which leaves 35.06 N·m for the load. So E must "
        "turn at 204 rpm or more, and its entry $e$ lies between 1.141 and 1.172. With equal "
        "teeth on A and B, $e = z_D/z_E$. Take 30/26, and then A and B have 28 each. E turns at "
        f"{speed:.0f} rpm clockwise, and A needs {torque:.1f} N·m.",
    )
