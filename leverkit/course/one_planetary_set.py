"""The predictions, exercises and brief of lesson 01, on one simple set."""

from leverkit import draw, widgets
from leverkit.course.brief import between, buildable, design_brief, made_of, teeth_from, three_jobs
from leverkit.parts import simple
from leverkit.state import State
from leverkit.teach import Exercise, ask, ask_choice, ask_number, ask_ratio, predict
from leverkit.teach.prediction import Prediction
from leverkit.train import Train

DRILL = Train(simple(sun=30, ring=78))
BICYCLE = Train(simple(sun=24, ring=60), held="S", input="C", output="R")
_UPSIDE_DOWN = "You seem to have k upside down. It is ring teeth ÷ sun teeth."


def hold_the_sun() -> Prediction:
    """Ask, before any theory, what the carrier does when the ring drives it."""
    state = DRILL.solve(speeds={"R": 1800}, held="S", output="C")
    right = "It follows the ring, at more than half its speed."
    question = ask_choice(
        "Keep these gears, but hold the **sun**, and let the motor turn the **ring**. "
        "What does the carrier do?",
        {
            "It turns the opposite way to the ring.": "The ring drags each planet along with it.",
            "It follows the ring, at less than half its speed.": "That is so when the sun drives.",
            right: "",
            "It follows the ring, and turns faster than the ring.": "The held sun holds it back.",
        },
        right,
    )
    return predict(
        question,
        lambda: draw.turning(state),
        "The planets roll round the held sun, and their pins take the carrier along. With the ring "
        "at 1800 rpm it makes 1300 rpm. Next we find how to work such numbers out.",
    )


def count_the_turns() -> Prediction:
    """Ask how many turns of the sun are seen from the carrier."""
    train, k = Train(simple(sun=20, ring=70), held="R", input="S", output="C"), 70 / 20
    question = ask_number(
        "Another set has a sun of 20 teeth and a held ring of 70. You turn the sun forwards until "
        "the carrier has gone round once. How many turns does a **rider on the carrier** see the "
        "sun make?",
        train.ratio() - 1,
        wrong={
            1 + k: "That is the count from the housing. The rider has gone round too.",
            k - 1: "You have taken the carrier's turn off twice.",
        },
    )
    return predict(
        question,
        lambda: widgets.crank(train.solve(speeds={"S": 1}), turns=5),
        "Drag **turns of S** until the marked planet is back under the black pointer: from the "
        "housing, that takes 4.5 turns. Now press **carrier C**. The rider has seen just the 3.5 "
        "turns that the teeth demand, while the ring went once backwards. The extra turn is the "
        "carrier's own, which took the whole scene with it.\n\n"
        "So too in the drill: 2.6 + 1 = 3.6. Forgetting the carrier's own turn is the classic "
        "mistake with planetary gears.",
    )


def winch_ratio() -> Exercise:
    """Ask for the ratio from sun to carrier."""
    k = 84 / 18
    planet = "You seem to have used the planet's teeth. They drop out: k needs only ring and sun."
    return ask_ratio(
        Train(simple(sun=18, ring=84)),
        input="S",
        output="C",
        held="R",
        question="A winch has a sun of 18 teeth, planets of 33 and a held ring of 84. The motor "
        "turns the sun, and the carrier turns the drum. What is the ratio?",
        hints=[
            "Find $k$ from 84 and 18. Do the planets' 33 teeth matter?",
            r"Put $\omega_R = 0$ in Willis's equation, and solve it for $\omega_S/\omega_C$.",
        ],
        solution=r"Here $k = 84/18 = 4.667$. With $\omega_R = 0$, Willis's equation is "
        r"$\omega_S - \omega_C = k\,\omega_C$, so $\omega_S/\omega_C = 1 + k = 5.667$.",
        wrong={
            k: "That is k alone, which leaves out the carrier's own turn.",
            -k: "That is the ratio with the carrier held. Here the carrier turns, and the ring "
            "is held.",
            k - 1: "The carrier's own turn adds to the sun's turns, and you have taken it off. "
            "Check the signs in Willis's equation.",
            1 / k: "That is sun teeth ÷ ring teeth. Turn it over for k, and then put the "
            "ring's speed to zero in Willis's equation.",
            1 + 1 / k: f"{_UPSIDE_DOWN} Or did you hold the sun, and not the ring?",
            k / (1 + k): "That is from carrier to ring, with the sun held. Hold the ring.",
            **dict.fromkeys((33 / 18, 1 + 33 / 18, 84 / 33, 1 + 84 / 33), planet),
        },
    )


def planet_bearing() -> Exercise:
    """Ask for a planet's spin."""
    state = Train(simple(sun=24, ring=56)).solve(speeds={"S": 2000}, held="R")
    k = 56 / 24
    carrier = 2000 / (1 + k)
    seen = 2000 - carrier
    return ask(
        state,
        "spin",
        "P",
        question="A set has a sun of 24 teeth, planets of 16 and a held ring of 56. The sun turns "
        "at 2000 rpm. What is a planet's **spin**?",
        hints=[
            "First find the carrier's speed, with $k = 56/24$.",
            "Take it off 2000 rpm, to see the sun from the carrier. Then use the mesh of 24 and "
            "16 teeth.",
        ],
        solution=r"With $k = 2.333$ the carrier turns at $2000/(1 + k) = 600$ rpm, so its rider "
        r"sees the sun at 1400 rpm. The spin is $-(24/16) \times 1400 = -2100$ rpm.",
        wrong={
            carrier: "That is the carrier's speed. Go on: how fast does its rider see the sun?",
            seen: "That is the sun, as seen from the carrier. Go on through the mesh.",
            -2000 * 24 / 16: "The rule for a mesh works only on the carrier. Take the "
            "carrier's speed off the sun's first.",
            -2000 * 24 / 16 - carrier: "You have taken the carrier's speed off after the mesh. "
            "The rule for a mesh works only on the carrier, so take it off the sun's first.",
            -2000 * 24 / 16 + carrier: "You have allowed for the carrier after the mesh. Take "
            "its speed off the sun's first, and then use the teeth.",
            -(2000 + carrier) * 24 / 16: "Take the carrier's speed off the sun's; do not add.",
            -seen * 16 / 24: "The teeth are upside down: the smaller gear turns the faster.",
            -seen * k: "The sun meshes the planet, so use their teeth, and not k.",
            -(2000 - 2000 / k) * 24 / 16: "Check the carrier's speed: you seem to have divided "
            "by k, which leaves out the carrier's own turn.",
            -(2000 - 2000 / (1 + 1 / k)) * 24 / 16: _UPSIDE_DOWN,
            -seen * 24 / 16 - carrier: "You have taken the carrier's speed off twice. The rule "
            "for a mesh gives the spin itself.",
        },
    )


def half_speed() -> Prediction:
    """Ask which of the six ways halves a speed."""
    right = "None of these can do it."
    question = ask_choice(
        "You want the output to turn the **same way** as the input, at **exactly half** its speed. "
        "You may choose any teeth for one simple set. What do you do?",
        {
            "Hold the ring, and drive the sun.": "That needs k = 1. How large is the planet then?",
            "Hold the sun, and drive the ring.": "That needs k = 1. How large is the planet then?",
            "Hold the carrier, and drive the sun.": "With k = 2 that halves it, but reverses it.",
            right: "",
        },
        right,
    )
    return predict(
        question,
        widgets.six_ways,
        "Choose what to hold, and change the teeth; the bars give all six ratios. The ring is "
        "always larger than the sun, so $k > 1$. With the ring held the reduction is therefore "
        "more than 2, and with the sun held it is less than 2. Only a held carrier gives exactly "
        "half the speed, and it reverses the motion.",
    )


def bicycle_diagram() -> object:
    """Draw a bicycle's hub in top gear, for the student to read."""
    return draw.schematic(BICYCLE)


def bicycle_hub() -> Exercise:
    """Ask for a speed, with the teeth and the roles read from a stick diagram."""
    k, sprocket = 60 / 24, 180
    return ask(
        BICYCLE.solve(speeds={"C": sprocket}),
        "speed",
        "R",
        question="The stick diagram above is a bicycle's hub. The chain turns its input at "
        "+180 rpm. How fast is its output, the wheel?",
        hints=[
            "Which member ends in hatching? Follow the lines from the input and the output too.",
            r"Put $\omega_S = 0$ and $\omega_C = 180$ in Willis's equation, with $k = 60/24$.",
        ],
        solution=r"The sun is held, the chain drives the carrier, and the ring is the output. "
        r"With $k = 2.5$, $0 - 180 = -2.5\,(\omega_R - 180)$, so $\omega_R = 252$ rpm. This is top "
        "gear; for bottom gear the hub swaps input and output.",
        wrong={
            sprocket * k / (1 + k): "That is from ring to carrier. Follow the input's line: which "
            "member does it reach? And a ratio is input ÷ output, so divide by it.",
            sprocket * (1 + k): "That would be right with the ring held, or with k upside down. "
            "Which member ends in hatching?",
            sprocket / (1 + k): "That is the drill, with the ring held and the sun driven. Which "
            "member ends in hatching here, and which does the input reach?",
            sprocket / k: "That is the ring as seen from the carrier. Add the carrier's speed.",
            -sprocket / k: "That would be right with the carrier held, but here it turns.",
            sprocket * (1 - 1 / k): "A minus sign is lost. Seen from the carrier, sun and ring "
            "turn opposite ways.",
            **dict.fromkeys(
                (sprocket * k, -sprocket * k),
                "Teeth alone give the ratio only with the carrier held. Use Willis's equation.",
            ),
        },
    )


def prius_generator() -> Exercise:
    """Ask for the third speed, with nothing held."""
    k, carrier, ring = 78 / 30, 2400, 1900
    return ask(
        DRILL.solve(speeds={"C": carrier, "R": ring}),
        "speed",
        "S",
        question="A Toyota Prius has a set with our teeth, $k = 2.6$, and holds none of its "
        "members. The engine turns the carrier at 2400 rpm. The ring, which is geared to the "
        "wheels, turns the same way at 1900 rpm. How fast is the generator, on the sun?",
        hints=[
            "Ride on the carrier, at 2400 rpm. Which way does the ring seem to turn, and how fast?",
            "From there the sun turns 2.6 times as fast, the other way. Then add 2400 rpm back.",
        ],
        solution=r"From the carrier the ring turns at $1900 - 2400 = -500$ rpm, so the sun turns "
        r"at $-2.6 \times (-500) = 1300$ rpm. Add the carrier's speed: $1300 + 2400 = 3700$ rpm.",
        wrong={
            -k * (ring - carrier): "That is the sun as seen from the carrier. Add the "
            "carrier's speed back.",
            carrier + k * (ring - carrier): "A minus sign is lost. Seen from the carrier, sun "
            "and ring turn opposite ways.",
            -k * (ring - carrier) - carrier: "You have the sun's speed as seen from the carrier. "
            "Add the carrier's speed to that; do not take it off.",
            carrier - (ring - carrier) / k: _UPSIDE_DOWN,
            carrier + (ring - carrier) / k: f"{_UPSIDE_DOWN} The minus before it is lost too.",
            ring - carrier: "That is the ring as seen from the carrier. Go on to the sun.",
            ring - k * (ring - carrier): "Add the carrier's speed back, and not the ring's.",
            ring - k * (carrier - ring): "You have the carrier's and ring's speeds swapped.",
            (1 + k) * carrier: "That would be right with the ring held, but it turns too.",
            -k * ring: "That would be right with the carrier held, but it turns too.",
            carrier - k * ring: "Take the carrier's speed off the ring's too.",
            (1 + k) * carrier + k * ring: "The ring's term has the wrong sign. Both turn "
            "forwards, and a faster ring must slow the sun.",
            (carrier + k * ring) / (1 + k): "The weighted average gives the carrier's speed. "
            "Here that is known, so solve for the sun's.",
        },
    )


def design() -> Exercise:
    """Ask for a set that slows a motor a little, without a fast planet."""

    def running(train: Train) -> State:
        return train.solve(speeds=dict.fromkeys(train.inputs, 1500))

    def pump(train: Train) -> object:
        return running(train).speed[train.outputs[0]] if train.outputs else None

    def spin(train: Train) -> object:
        return max((abs(s) for s in running(train).spin.values() if s is not None), default=None)

    return design_brief(
        "A motor turns at 1500 rpm, which is a little too fast for a pump. Put one simple set "
        "between them. Choose its teeth, and what to hold, drive and load.",
        [
            made_of("It is one simple set.", "simple"),
            three_jobs(),
            between(
                "The pump turns the same way as the motor, at 1130 to 1170 rpm.",
                pump,
                1130,
                1170,
                unit="rpm",
                if_low="Check which of the six ways you need. In that way, a larger k speeds the "
                "output up.",
                if_high="Check which of the six ways you need. In that way, a smaller k slows the "
                "output down.",
            ),
            between(
                "The planets spin at no more than 1000 rpm, in either direction.",
                spin,
                high=1000,
                unit="rpm",
                if_high="A larger k makes the planets larger beside the sun. How large a k does "
                "the pump's speed allow?",
            ),
            teeth_from(18, 100),
            buildable(
                advice="The ring needs the sun's teeth plus twice a planet's, so ring and sun must "
                "differ by an even number."
            ),
        ],
        example=Train(simple(sun=20, ring=68), held="S", input="R", output="C"),
        hints=[
            "What ratio turns 1500 rpm into about 1150? Only one of the six ways can give it.",
            "Find the range of $k$, and try a value near its top. Pick a sun, and then a ring "
            "that leaves a whole number of teeth for the planets. Last, check the spin.",
        ],
        solution="The ratio is about 1.3, so hold the sun and drive the ring. Then the pump turns "
        r"at $1500\,k/(1 + k)$, which needs $k$ from 3.05 to 3.55. A sun of 20 and a ring of 68 "
        "give $k = 3.4$, planets of 24 and 1159 rpm. "
        r"The spin is $-(20/24)\,(0 - 1159) = 966$ rpm.",
    )
