"""The exercises of lesson 05, on NASA's drive and others with a stepped planet."""

from leverkit import catalog, draw
from leverkit.course.brief import between, buildable, design_brief, made_of, teeth_from
from leverkit.inputs.numbers import Number
from leverkit.parts import mesh
from leverkit.teach import (
    Exercise,
    Feedback,
    ask,
    ask_choice,
    ask_lever,
    ask_number,
    ask_ratio,
    predict,
)
from leverkit.teach.design_exercise import Requirement
from leverkit.teach.prediction import Prediction
from leverkit.train import Train


def _drive(s1: int, p1: int, s2: int, p2: int) -> Train:
    """Build a drive like NASA's, from each sun's teeth and those of the step that it meshes."""
    return Train(mesh(("S1", s1), ("P", p1), "C"), mesh(("S2", s2), ("P", p2), "C"), output="S2")


def another_lever() -> Exercise:
    """Have the student construct the lever of a drive with other teeth."""
    state = _drive(24, 36, 40, 20).solve(speeds={"S1": 900, "C": 300})
    return ask_lever(state, question="Build the lever of a drive with other teeth.")


def output_at_rest() -> Prediction:
    """Ask how both motors can run while the output does not."""
    sun, q, nasa = 640, 49 / 81, catalog.nasa_drive()
    carrier = nasa.solve(speeds={"S1": sun, "S2": 0}).speed["C"] or 0
    driven = nasa.solve(speeds={"S1": sun, "C": carrier})
    question = (
        f"In NASA's drive, S1 turns at {sun} rpm. The carrier's motor is to keep the output S2 at "
        "rest, with no brake. At what speed must the carrier turn?"
    )
    wrong: dict[Number, str] = {
        0: "With the carrier at rest, S1 still turns the output.",
        sun: "With both motors at one speed, the whole drive turns as a block.",
        -sun: "Equal and opposite speeds cancel only if the weights are equal.",
        sun * q / (1 - q): "Check the sign. The two motors' parts must cancel.",
        -sun * (1 - q) / q: "The weights are swapped. The carrier has the smaller one.",
        -sun * q: "That is the part that the carrier must add. Divide by its weight, 1 − q.",
    }
    return predict(
        ask_number(question, carrier, "rpm", wrong=wrong),
        lambda: draw.lever(driven, planets=False),
        "The line pivots on S2, and the motors are on opposite sides of it. So the carrier must "
        r"run backwards, at $640 \times 49/32 = 980$ rpm. Run it a little faster, and the output "
        "reverses: it can pass smoothly through rest while both motors keep running.",
    )


def output_speed() -> Exercise:
    """Ask for the output's speed, from the teeth and both motors' speeds."""
    s1, p1, s2, p2, sun, carrier = 27, 45, 48, 24, 2000, -300
    q = s1 / p1 * p2 / s2

    def output(weight: float) -> float:
        return weight * sun + (1 - weight) * carrier

    one_mesh = "One mesh is upside down. At each, multiply by driving teeth ÷ driven teeth."
    return ask(
        _drive(s1, p1, s2, p2).solve(speeds={"S1": sun, "C": carrier}),
        "speed",
        "S2",
        question=f"In a drive like NASA's, S1 has {s1} teeth and meshes a step of {p1}. S2 has "
        f"{s2} and meshes a step of {p2}. S1 turns at {sun} rpm, and the carrier at "
        f"−{-carrier} rpm. How fast does S2 turn?",
        hints=[
            f"Hold the carrier. One turn of S1 turns the planet −{s1}/{p1} times. And S2?",
            f"That is $q$, the weight of the {sun} rpm. The carrier's −{-carrier} rpm has $1 - q$.",
        ],
        solution=r"$q = (27/45)(24/48) = 0.3$, so S2 turns at "
        r"$0.3 \times 2000 + 0.7 \times (-300) = 390$ rpm.",
        wrong={
            output(1 - q): "The weights are swapped. The q from the teeth belongs to S1.",
            output(-q): "Your q is negative. Two external meshes reverse the motion twice.",
            output(1 / q): "Your q is upside down. It is the turns of S2 for one turn of S1.",
            output(s1 / s2): "You have left out the steps. They differ, so they do not cancel.",
            output(s1 / p2 * p1 / s2): "The steps are swapped. Which one meshes S1?",
            output(p1 / s1 * p2 / s2): one_mesh,
            output(s1 / p1 * s2 / p2): one_mesh,
            output(-s1 / p1): "That is the planet's speed. Go on through the second mesh.",
            output(49 / 81): "Those are NASA's weights. These teeth give another q.",
            output(1 / 2): "That is the plain average. S2 is not midway between the motors.",
            q * sun: "That is S1's part alone, as if the carrier were held. Add the carrier's.",
            (1 - q) * carrier: "That is the carrier's part alone. Add S1's.",
            q * sun - (1 - q) * carrier: "The carrier runs backwards, so its part is negative.",
            q * sun + carrier: "The carrier's speed needs its weight too, which is 1 − q.",
            q * (sun - carrier): "That is S2 as seen from the carrier. Add the carrier's speed.",
            sun + carrier: "You have added the speeds as they are. Each needs its weight.",
        },
    )


def nearly_equal_gears() -> Prediction:
    """Ask how the output turns when S1 is slightly the larger."""
    state = _drive(33, 31, 31, 33).solve(speeds={"C": 1000}, held="S1", input="C")
    options = {
        "forwards, nearly as fast": "That needs the node of S2 close to the carrier's.",
        "forwards, about half as fast": "That needs the node of S2 midway between the others.",
        "slowly backwards": "",
        "slowly forwards": "Slowly, yes. But is q above 1, or below it?",
    }
    question = (
        "Now make the gears nearly equal: S1 has 33 teeth and meshes a step of 31, while S2 has 31 "
        "and meshes a step of 33. S1 is held, and the carrier turns forwards at 1000 rpm. How "
        "does S2 turn?"
    )
    return predict(
        ask_choice(question, options, "slowly backwards"),
        lambda: draw.lever(state, planets=False),
        "Here $q = (33/31)^2 = 1.133$, so S2 lies just beyond S1. The carrier's weight, $1 - q$, "
        "is small and negative, and S2 turns at −133 rpm. This drive *subtracts*. To add two "
        "speeds, the output's node must lie between the motors' nodes.",
    )


def carrier_torque() -> Exercise:
    """Ask for one motor's torque, given the other's."""
    torque, near, far = 60, 3, 5
    whole = near + far
    about_s2 = "Take moments about S2, and measure both arms from there."
    as_load = "You have shared out S1's torque as if it were the load's."
    return ask(
        _drive(27, 36, 42, 21).solve(speeds={"S1": 1000, "C": 400}, torques={"S1": torque}),
        "torque",
        "C",
        question=f"On another drive's lever, S1 is at −{whole}, the output S2 at −{near} and C at "
        f"0. The motor on S1 gives +{torque} N·m. What torque must the carrier's motor give?",
        hints=["Take moments about S2, so that the load drops out. How far from it are S1 and C?"],
        solution=r"From S2, S1 is 5 to one side and C is 3 to the other. So $3\,T_C = 5 \times 60$"
        ", and $T_C = +100$ N·m. The nearer motor carries more.",
        wrong={
            -torque * far / near: "Check the sign. Both ends push one way, against the middle.",
            torque * near / far: "The arms are swapped. The node nearer the load carries more.",
            -torque * whole / near: "That is the load's torque on S2. Now make all three balance.",
            torque * whole / near: f"That is the size of the load's torque. {about_s2}",
            torque * whole / far: f"Your arms start from different nodes. {about_s2}",
            torque * far / whole: f"{as_load} {about_s2}",
            torque * near / whole: f"{as_load} {about_s2}",
            torque * whole / near + torque: "The load opposes S1, so their torques differ in sign.",
            torque: "The motors share equally only if the load's node is midway between them.",
            -torque: "The load on S2 is a third torque, and all three must balance.",
            torque * 32 / 49: "Those are NASA's arms. This lever has its own.",
        },
    )


def one_motor_fails() -> Prediction:
    """Ask what the remaining motor must give."""
    load, nasa = 243, catalog.nasa_drive()
    state = nasa.solve(speeds={"S1": 1620}, held="C", input="S1", torques={"S2": -load})
    question = (
        "Back in NASA's drive, the carrier's motor fails, and its brake goes on. S1 keeps its "
        f"1620 rpm, and the load is still −{load} N·m. What torque must S1's motor give now?"
    )
    wrong: dict[Number, str] = {
        load: "That is the whole load, but a brake can give a torque too.",
        load * 32 / 81: "That is the torque on the carrier.",
        load * 81 / 49: "S1 is faster than the output, so it needs less torque, not more.",
    }
    return predict(
        ask(state, "torque", "S1", question=question, wrong=wrong),
        lambda: draw.lever(state, planets=False),
        "No more than before. The balance has no speeds in it, and the brake takes over the "
        "carrier's 96 N·m. The output slows from 1300 to 980 rpm, so a failure costs speed, "
        "and does not overload the other motor. Had S1's motor failed instead, the output would "
        "have slowed to 320 rpm.",
    )


def two_rings() -> Exercise:
    """Ask for the ratio of the train that has NASA's planet and only the rings."""
    rings = Train(
        mesh(("R1", 100), ("P", 36), "C", internal=True),
        mesh(("R2", 92), ("P", 28), "C", internal=True),
    )
    r1, r2 = 36 / 100, 28 / 92

    def ratio(output: float, pivot: float) -> float:
        return -pivot / (output - pivot)

    from_pivot = "The line pivots on R2, so measure both distances from there."
    no_steps = "You have left out the steps. They differ, so both count."
    exchanged = (
        "Either you have held R1 in place of R2, or your positions are upside down. A ring turns "
        "more slowly than its planet, so its node lies between C and P."
    )
    return ask_ratio(
        rings,
        input="C",
        output="R1",
        held="R2",
        question="Build the rings, and leave out the suns. R1 has 100 teeth and meshes the step "
        "of 36; R2 has 92 and meshes the step of 28. R2 is held, the carrier is the input, and R1 "
        "the output. What is the ratio, input speed ÷ output speed?",
        hints=[
            "With C at 0 and the planet at 1, R1 is at 36/100. Where is R2? Keep four figures.",
            "The line pivots on R2. Are C and R1 on the same side of it?",
        ],
        solution="With C at 0 and the planet at 1, R1 is at $36/100 = 0.36$ and R2 at "
        "$28/92 = 0.30435$. From the pivot R2, the input is at $-0.30435$ and the output at "
        "$+0.05565$. Their ratio is $-5.47$.",
        wrong={
            -ratio(r1, r2): "Check the sign. Does the pivot lie between the input and the output?",
            ratio(r2, r1): exchanged,
            -ratio(r2, r1): exchanged,
            1 / (r1 - r2): f"You have taken the input's arm as 1. {from_pivot}",
            r1 / r2: f"That compares the rings with the carrier held. {from_pivot}",
            r2 / r1: f"That compares the rings with the carrier held. {from_pivot}",
            ratio(1 / 100, 1 / 92): no_steps,
            ratio(100, 92): f"{no_steps} A ring's position is its step's teeth ÷ its own.",
            ratio(36, 28): "You have left out the rings' teeth. Divide each step by its ring.",
            ratio(28 / 100, 36 / 92): "The steps are swapped. Which one meshes R1?",
            ratio(r1, -r2): "Both rings turn with the planet, so they are on one side of C.",
            81 / 32: "That is the ratio with the suns. The rings have nodes of their own.",
        },
    )


def design() -> Exercise:
    """Ask for a drive that shares its load equally between two motors."""

    def two_suns(train: Train) -> Feedback:
        right = dict(train.roles) == {"S1": "sun", "S2": "sun", "P": "planet", "C": "carrier"}
        found = ", ".join(f"{role} {name}" for name, role in train.roles.items())
        return Feedback(right, f"Yours has {found}.")

    def spin(train: Train) -> float:
        return abs(train.solve(speeds={"S1": 1500}, held="C").floats.spin["P"] or 0)

    return design_brief(
        "A cooling pump has two identical motors, so each should carry half its load. Choose the "
        "teeth of a drive like NASA's, with the motors on S1 and C, and the pump on S2.",
        [
            made_of("It is made of two meshes.", "mesh", "mesh"),
            Requirement("It has suns S1 and S2, one stepped planet P, and a carrier C.", two_suns),
            between(
                "The weight q of S1 is from 0.49 to 0.51.",
                lambda train: train.ratio(input="S2", output="S1", held="C"),
                0.49,
                0.51,
                if_low="S2's node is too near the carrier. Try a smaller S2 on a larger step.",
                if_high="S2's node is too far from the carrier. Try a larger S2 on a smaller step.",
            ),
            between(
                "With C braked and S1 at 1500 rpm, P spins at no more than 1000 rpm, either way.",
                spin,
                high=1000,
                unit="rpm",
                if_high="Only the first mesh sets this. Make S1 smaller, or its step larger.",
            ),
            teeth_from(18, 60),
            buildable(),
        ],
        example=_drive(28, 42, 40, 30),
        hints=[
            "Start with the spin: it limits $z_{S1}/z_{P1}$. Then $q$ fixes $z_{P2}/z_{S2}$.",
            "Scale your two fractions until $z_{S1} + z_{P1} = z_{S2} + z_{P2}$.",
        ],
        solution=r"The spin needs $z_{S1}/z_{P1} \le 2/3$. Take $2/3$; then $q = 1/2$ needs "
        "$z_{P2}/z_{S2} = 3/4$. The pairs' sums are multiples of 5 and of 7, so make both 70: "
        "28 with 42, and 40 with 30.",
    )
