"""The predictions, exercises and brief of lesson 02, on one set's lever."""

from leverkit import draw, widgets
from leverkit.course.brief import between, buildable, design_brief, made_of, teeth_from, three_jobs
from leverkit.parts import double, simple
from leverkit.teach import Exercise, ask, ask_choice, ask_lever, predict
from leverkit.teach.prediction import Prediction
from leverkit.train import Train

HUB = Train(simple(sun=30, ring=78))
_SWAPPED = (
    "You seem to have the two arms swapped. The sun has the long arm, and the ring the short."
)


def first_guess() -> Prediction:
    """Ask, before any theory, how much the ring's bolts hold."""
    right = "more than 50 N·m"
    question = ask_choice(
        "The motor gives 50 N·m. How much torque do the ring's bolts hold?",
        {
            "none, since the ring does not turn": "It takes no power, but the planets push on it.",
            "some, but less than 50 N·m": "The planets push on it much farther from the axis.",
            "exactly 50 N·m": "The wheel puts a torque on the set too.",
            right: "",
        },
        right,
    )
    return predict(
        question,
        discussion="They hold 130 N·m, far more than the motor gives. By the middle of this lesson "
        "you will get that number from a sketch.",
    )


def place_the_nodes() -> Exercise:
    """Have the student place a simple set's nodes."""
    return ask_lever(Train(simple(sun=48, ring=84)), "nodes")


def move_the_pivot() -> Prediction:
    """Ask for a speed by distances from the pivot, with the sun held."""
    k, carrier = 78 / 30, 650
    state = HUB.solve(speeds={"C": carrier}, held="S", output="R")
    question = ask(
        state,
        "speed",
        "R",
        question="Take the forklift's set, but hold the **sun**, and turn the **carrier** at "
        "+650 rpm. Sketch the new speed line. How fast does the ring turn?",
        solution="",
        wrong={
            carrier * k / (1 + k): "Your distances are upside down. R is farther from the pivot.",
            carrier * (1 + k): f"{_SWAPPED} Measure from the new pivot, S.",
            carrier / k: "That is the rise from C to R. Measure R's distance from the pivot.",
            carrier * (1 - 1 / k): "The line carries on past C, and keeps rising.",
            **dict.fromkeys(
                (carrier * k, carrier / (1 + k), -carrier / k),
                "Measure both distances from the new pivot, S: first to C, and then to R.",
            ),
        },
    )
    return predict(
        question,
        lambda: draw.lever(state, planets=False),
        "The line pivots on S. The carrier is 2.6 from there and the ring is 3.6, so the ring "
        r"turns at $650 \times 3.6/2.6 = 900$ rpm. Whatever is farthest from the pivot turns "
        "fastest.",
    )


def third_speed() -> Exercise:
    """Ask for the ring's speed, with nothing held."""
    k, sun, carrier = 70 / 20, -750, 650
    rise = carrier - sun
    return ask(
        Train(simple(sun=20, ring=70)).solve(speeds={"S": sun, "C": carrier}),
        "speed",
        "R",
        question="On paper, sketch the lever of a simple set with a sun of 20 teeth and a ring of "
        "70. The sun turns at −750 rpm and the carrier at +650 rpm. How fast is the ring?",
        hints=[
            "Here $k = 3.5$, so S is at −3.5, C at 0 and R at 1.",
            "How much does the line rise from −750 to +650? Over what run? Carry on from C to R.",
        ],
        solution="From S to C the line rises 1400 rpm in a run of 3.5, so its slope is 400. "
        "The ring is 1 further on, at $650 + 400 = 1050$ rpm.",
        wrong={
            rise / k: "That is the slope, or the rise from C to R. Start from the carrier's speed.",
            carrier + rise * k: _SWAPPED,
            carrier - rise * k: f"{_SWAPPED} And the line keeps rising past C.",
            rise * k: f"{_SWAPPED} Then start from the carrier's speed.",
            carrier - (carrier + sun) / k: "From a negative speed to a positive one, the "
            "line rises by the sum of their sizes.",
            carrier - rise / k: "You have the ring on the sun's side of the carrier. In a "
            "simple set the line carries on past C, and keeps rising.",
            carrier + rise / (1 + k): "The run from S to C is k. You have used 1 + k, "
            "which is the whole lever.",
            carrier + rise / (k - 1): "The run from S to C is k, and not k − 1.",
            carrier + (carrier + sun) / k: "The sun turns backwards, so its point is below "
            "the lever. How far does the line rise from there to C?",
            carrier + rise: "That takes the two arms as equal, but the teeth differ.",
            sun + rise / k: "The ring is 1 beyond the carrier, so add to the carrier's "
            "speed, and not the sun's.",
            rise: "That is the rise from S to C. Divide it by the run, and go on to R.",
            rise * (1 + k) / k: "That is the rise from S to R. Add it to the sun's speed.",
            carrier * (1 + k) / k: "Your line pivots on S, but the sun is not held.",
            -sun / k: "Your line pivots on C, but the carrier is not held.",
        },
    )


def braking() -> Prediction:
    """Ask for the ring's torque when the motor brakes."""
    state = HUB.solve(speeds={"S": 1800}, torques={"S": -50}, held="R", output="C")
    ring = 50 * 78 / 30
    question = ask(
        state,
        "torque",
        "R",
        question="The forklift rolls on down a ramp at half the speed, +1800 rpm on the sun. Its "
        "motor now brakes, with −50 N·m. What torque do the bolts put on the ring?",
        solution="",
        wrong={
            ring: "The ring is at the other end from the sun, and the two ends push the same way.",
            **dict.fromkeys((-ring / 2, -ring * 2), "Only the teeth set the torques' proportions."),
        },
    )
    return predict(
        question,
        lambda: widgets.explore(state, show=["lever"]),
        "All three arrows turn round, and keep their sizes. Drag the sun's speed up, and no torque "
        "changes. Power now goes in at the wheel, and comes out at the motor. The view still "
        "calls S the input, and gives the ratio from S to C; with the wheel as the input it is "
        "1/3.6.",
    )


def wind_turbine() -> Exercise:
    """Have the student construct a simple set's whole lever."""
    train = Train(simple(sun=18, ring=72), held="R", output="S")
    return ask_lever(
        train.solve(speeds={"C": 200}, torques={"C": 500}),
        question="A small wind turbine's rotor turns the carrier, and the generator is on the "
        "sun. Construct its lever, in three steps.",
    )


def sheared_bolts() -> Prediction:
    """Ask what the set passes on when the ring runs free."""
    right = "none at all"
    question = ask_choice(
        "Back in the forklift, the ring's bolts shear, and nothing holds it. How much torque can "
        "the motor now send steadily to the wheel?",
        {
            "180 N·m, as before": "That needed 130 N·m on the ring. What supplies it now?",
            right: "",
            "50 N·m, the motor's own": "The forces would add up to zero, but would their moments?",
            "130 N·m, the ring's share": "The ring's torque is lost, and not handed on.",
        },
        right,
    )
    return predict(
        question,
        lambda: widgets.explore(HUB.solve(speeds={"S": 3600, "C": 0}), show=["gears", "lever"]),
        "A lever cannot balance with forces at only two nodes. The torques keep the proportion "
        "$1 : k : -(1 + k)$, so if one is zero, all are. The wheel stands still (the view has "
        "it as an input at 0 rpm), and the motor just turns the ring backwards. This is how an "
        "automatic gearbox gets neutral.",
    )


def load_torque() -> Exercise:
    """Ask for the carrier's torque when the ring drives."""
    k, ring = 66 / 24, 220
    train = Train(simple(sun=24, ring=66), held="S", output="C")
    arms = "Take moments about the held sun, and measure both arms from there."
    return ask(
        train.solve(speeds={"R": 1000}, torques={"R": ring}),
        "torque",
        "C",
        question="A simple set has a held sun of 24 teeth and a ring of 66. A motor drives the "
        "ring with +220 N·m. What torque does the load put on the carrier?",
        hints=[
            "Sketch the lever for $k = 66/24$, with an upward arrow of 220 at R.",
            "The sun's torque is unknown too, so take moments about S. How far away are C and R?",
        ],
        solution=r"With $k = 2.75$, C is 2.75 from S and R is 3.75. Moments about S give "
        r"$2.75\,T_C + 3.75 \times 220 = 0$, so $T_C = -300$ N·m. The sun takes the other 80 N·m.",
        wrong={
            ring * (1 + k) / k: "That is the torque that the carrier gives to the load. The load "
            "pushes back: on the lever, the middle arrow opposes the other two.",
            ring / k: "That is the held sun's torque. Now make all three add up to zero.",
            -ring / k: "That is the size of the held sun's torque, and not the carrier's. The "
            "carrier balances the sun and the ring together.",
            -ring: "That leaves out the held sun, which pushes on the lever too.",
            -ring * (1 + k): "That would be right with 220 N·m on the sun, or with the "
            "arms swapped. It acts on the ring, which has the short arm.",
            -ring * k / (1 + k): "Your arms are upside down. Torque × arm is the same size "
            "at C and R, so the node nearer the pivot has the larger torque.",
            -ring * (1 - 1 / k): "The sun's arrow points the wrong way. The two ends of "
            "the lever push the same way, and the middle opposes both.",
            -ring * k: "Multiplying by k leads from the sun's torque to the ring's, and "
            f"not from the ring's to the carrier's. {arms}",
            **dict.fromkeys(
                (-ring / (1 + k), ring * (k - 1)),
                f"That lever does not balance: an arm is wrong. {arms}",
            ),
        },
    )


def two_planets() -> Prediction:
    """Ask what the forklift would do with a double set."""
    train = Train(double(sun=30, ring=78, inner=18, outer=18), held="R", output="C")
    state, k = train.solve(speeds={"S": 3600}, torques={"S": 50}), 78 / 30
    question = ask(
        state,
        "speed",
        "C",
        question="Put this double set, with $k = 2.6$, in the forklift: the ring is held, and the "
        "sun turns at +3600 rpm. Sketch the lever. How fast does the carrier turn?",
        solution="",
        wrong={
            3600 / (k - 1): "The pivot R lies between S and C, so they turn opposite ways.",
            **dict.fromkeys(
                (3600 / k, -3600 / k), "S is k from C. Measure its distance from the pivot, R."
            ),
        },
    )
    return predict(
        question,
        lambda: widgets.explore(state, show=["gears", "lever"]),
        "The pivot R now lies between input and output, so the forklift backs away. S is 1.6 to "
        "one side and C is 1 to the other, so the ratio is −1.6, and the carrier turns at "
        "−2250 rpm. The middle node still balances both ends, so now the ring takes the largest "
        "torque: the simple set's $1 : k : -(1 + k)$ does not apply.",
    )


def double_lever() -> Exercise:
    """Have the student construct a double set's whole lever."""
    train = Train(double(sun=24, ring=72, inner=19, outer=19), held="S", output="R")
    return ask_lever(
        train.solve(speeds={"C": 1500}, torques={"C": 60}),
        question="Construct the lever of a double set whose carrier drives its ring.",
    )


def design() -> Exercise:
    """Ask for a reverse gear with enough torque, which its bolts can hold."""

    def torque(train: Train, links: tuple[str, ...]) -> object:
        state = train.solve(
            speeds=dict.fromkeys(train.inputs, 1), torques=dict.fromkeys(train.inputs, 100)
        )
        return max((abs(t) for n in links if (t := state.torque[n]) is not None), default=None)

    return design_brief(
        "A boat's engine gives 100 N·m. Design its reverse gear from one double set. Choose the "
        "teeth, and what to hold, drive and load.",
        [
            made_of("It is one double set.", "double"),
            three_jobs(),
            between(
                "The propeller turns the opposite way to the engine: the ratio is negative.",
                Train.ratio,
                high=0,
                if_high="The pivot must lie between the input and the output.",
            ),
            between(
                "The propeller's torque is at least 110 N·m in size.",
                lambda train: torque(train, train.outputs),
                low=110,
                unit="N·m",
                if_low="Measured from the pivot, the input needs a longer arm beside the output's.",
            ),
            between(
                "The bolts of the held member take at most 230 N·m.",
                lambda train: torque(train, train.held),
                high=230,
                unit="N·m",
                if_high="The middle node takes both ends' torques, so give the propeller less.",
            ),
            teeth_from(18, 100),
            buildable(
                advice="Each planet needs at least 3 teeth fewer than the gap, and the two "
                "together at least as many as the gap. A larger sun and ring, with the same k, "
                "widen it."
            ),
        ],
        example=Train(double(sun=40, ring=88, inner=18, outer=18), held="R", input="S", output="C"),
        hints=[
            "Sketch C, R and S. Which must be the pivot, for the other two to turn opposite ways?",
            "The bolts take the engine's 100 N·m and the propeller's torque together. What range "
            "does that leave for the propeller? Moments about the pivot then give $k$.",
            "The gap, $(z_R - z_S)/2$, must exceed each planet by 3 teeth, so take a large sun.",
        ],
        solution="Hold the middle node, R. Drive S, which is $k - 1$ from it, and load C, which is "
        r"1 from it. The propeller gets $100\,(k - 1)$ N·m and the bolts take $100\,k$, so $k$ is "
        "from 2.1 to 2.3. A sun of 40 and a ring of 88 give $k = 2.2$, and a gap of 24 that two "
        "planets of 18 can bridge.",
    )
