"""The exercises of lesson 07, on sets with two suns and a stepped planet."""

from leverkit import draw, widgets
from leverkit.core.exact import Exact
from leverkit.course.brief import between, design_brief, meshed_like, teeth_from
from leverkit.inputs.efficiencies import Losses
from leverkit.inputs.errors import TrainError
from leverkit.inputs.numbers import Number
from leverkit.inputs.wording import listed
from leverkit.parts import mesh
from leverkit.teach import Exercise, Feedback, ask, ask_choice, ask_lever, ask_number, predict
from leverkit.teach.design_exercise import Requirement
from leverkit.teach.prediction import Prediction
from leverkit.train import Train

MESH = 0.98
ETA, FRICTION = MESH**2, Losses(external=MESH)
ONE_MESH = "You have counted one mesh's loss. The power rolls through two, so η is their product."
NO_FRICTION = "That is the torque without friction. Find the driver, then put η in."
INVERTED = "You have R upside down. It is S2's speed ÷ S1's, both seen from the carrier."


def _two_suns(sun_1: int, step_1: int, sun_2: int, step_2: int) -> Train:
    return Train(mesh(("S1", sun_1), ("P", step_1), "C"), mesh(("S2", sun_2), ("P", step_2), "C"))


def _reducer(train: Train) -> Train:
    return train.replace(input="C", output="S2", held="S1")


def mixer_lever() -> Exercise:
    """Have the student build the lever of a set with two suns."""
    return ask_lever(
        _two_suns(20, 40, 36, 24).solve(speeds={"S1": 600, "C": 1500}),
        ["nodes", "speeds"],
        question="A mixer has the hoist's layout, with other teeth and a motor on S1 too. "
        "Build its lever, with S2's arm $R$ times as long as S1's.",
    )


def turbine() -> Prediction:
    """Ask which gear drives in a simple set that speeds up."""
    gears = mesh(("sun", 21), ("P", 39), "C"), mesh(("ring", 99), ("P", 39), "C", internal=True)
    state = Train(*gears, held="ring", output="sun").solve(
        speeds={"C": 20}, torques={"C": 1000}, losses=Losses(MESH, MESH)
    )
    options = {
        "the carrier": "That is the input. In its own frame it stands still, and passes no power.",
        "the sun": "Its torque and its speed from the carrier have opposite signs.",
        "the ring": "",
        "neither gear": "The planets spin under load, so power does roll through the teeth.",
    }
    question = (
        "In a wind turbine's simple set the ring is held, the blades turn the carrier "
        "anticlockwise, and the sun turns the generator. Which is the driver?"
    )
    return predict(
        ask_choice(question, options, "the ring"),
        lambda: draw.turning(state, frame="C"),
        "The generator's torque on the sun is negative, and the sun runs ahead of the carrier. Its "
        "potential power is negative, so the ring drives. **A held gear can be the driver**: seen "
        "from the carrier it turns backwards, and the housing's torque on it is backwards too.",
    )


def best_speed() -> Prediction:
    """Ask at what speed of the carrier friction costs least."""
    speeds = {"S1": 1000, "C": 1400}
    drive = _two_suns(30, 30, 20, 40).replace(input=["C", "S2"])
    state = drive.solve(speeds=speeds, torques={"S1": -10}, losses=FRICTION)
    question = ask_number(
        "In the drive with two motors, S1 must keep to 1000 rpm against its load, but you may set "
        "the motors as you like. At what speed of the carrier is the efficiency highest?",
        speeds["S1"],
        "rpm",
        wrong={
            0: "With the carrier still, all of the power rolls through the teeth.",
            speeds["C"]: "That is the speed in the example, where the teeth roll and make heat.",
            2 * speeds["S1"]: "That stops S2, but seen from the carrier it still turns.",
        },
    )
    return predict(
        question,
        lambda: widgets.efficiency_map(state, reach=2000),
        "At 1000 rpm the set turns as one block. No teeth roll, so the efficiency is 100 %. Drag "
        "the orange dot across the map's diagonal, and read the sentence: the driver changes.",
    )


def nasa_torque() -> Exercise:
    """Ask for the output's torque in NASA's drive."""
    torque, r = 25, (28 / 36) ** 2
    state = _two_suns(28, 36, 36, 28).solve(
        speeds={"S1": 1000, "C": 3000}, torques={"S1": torque}, output="S2", losses=FRICTION
    )
    driver = (
        "That takes S1 as the driver. It is an input, but the driver is judged from the carrier: "
        "find the sign of S1's torque × (its speed − the carrier's)."
    )
    housing = "You have balanced the suns' powers as the housing sees them. Ride on the carrier."
    carrier = "That is a torque on the carrier. The question asks for the one on S2."
    return ask(
        state,
        "torque",
        "S2",
        question="NASA's drive has $R = 49/81$ and two meshes of 98 %. One motor turns S1 at "
        "1000 rpm with 25 N·m, and another turns the carrier at 3000 rpm. What torque does the "
        "load put on S2, in N·m?",
        hints=[
            "Seen from the carrier, S1 turns at $1000 - 3000$ rpm. Is its potential power "
            "positive or negative?",
            "The sun that is not the driver gives out $0.98^2$ times the driver's potential power.",
        ],
        solution="S1's torque is positive and its speed from the carrier is negative, so S2 "
        "drives. $T_{S2} = -T_{S1}/(\\eta R) = -25/(0.9604 \\times 49/81) = -43.03$ N·m.",
        wrong={
            -torque * ETA / r: driver,
            torque * ETA / r: f"{driver} The suns' torques also have opposite signs.",
            -torque * MESH / r: f"{driver} And there are two meshes, not one.",
            -torque / r: NO_FRICTION,
            -torque / (MESH * r): ONE_MESH,
            -torque * r / ETA: INVERTED,
            -torque * r * ETA: f"{INVERTED} Check the driver too.",
            -torque * r: f"{INVERTED} Friction is missing too.",
            torque / (ETA * r) - torque: carrier,
            torque * ETA / r - torque: f"{carrier} Check the driver too.",
            -torque * 1000 * ETA / (3000 - 2000 * r): housing,
            -torque * 1000 / (3000 - 2000 * r): housing,
        },
    )


def finer_teeth() -> Prediction:
    """Ask what a larger ratio does to the hoist's efficiency."""
    state = _reducer(_two_suns(120, 121, 121, 120)).solve(
        speeds={"C": 1500}, torques={"S2": -300}, losses=FRICTION
    )
    assert state.efficiency is not None
    question = (
        "Gears of 120 and 121 teeth, in place of 60 and 61, would about double the hoist's ratio. "
        "The meshes are still 98 % efficient. Guess its efficiency when lifting, in per cent."
    )
    wrong: dict[Number, str] = {
        46: "The meshes are the same, but the useful power is not.",
        23: "The useful power halves, but the motor's power falls too.",
    }
    return predict(
        ask_number(question, 100 * state.efficiency, "%", wrong=wrong),
        lambda: state,
        "The load rises half as fast, so the useful power halves. But S2 has the same torque and "
        "almost the same speed from the carrier, so the heat hardly changes: 1835 W, against "
        "1805 W before. The nearer $R$ comes to 1, the larger the ratio and the lower the "
        "efficiency.",
    )


def turntable() -> Exercise:
    """Ask for the efficiency of a reducer whose basic ratio is above 1."""
    state = _reducer(_two_suns(33, 30, 30, 33)).solve(
        speeds={"C": 1000}, torques={"S2": 100}, losses=FRICTION
    )
    r = (33 / 30) ** 2
    driver = (
        "That is the hoist's formula, which takes S2 as the driver, and here it gives over 100 %. "
        "This S2 turns backwards, so which way does the load's torque act? Find the driver again."
    )
    return ask(
        state,
        "efficiency",
        question="A turntable's reducer has $R = 1.21$ and two meshes of 98 %. As in the hoist, "
        "S1 is held, the motor turns the carrier, and S2 turns the load. What is its efficiency?",
        hints=[
            "Let the carrier turn at 1000 rpm. Which way does S2 turn? Give it a load of 100 N·m "
            "that opposes this motion.",
            "Find the sign of S2's potential power, then $T_{S1}$, then $T_C$. Compare the powers.",
        ],
        solution="Let $\\omega_C = 1000$ rpm, so that $\\omega_{S2} = -210$ rpm. The load opposes "
        "this: say $T_{S2} = 100$ N·m. From the carrier S2 turns backwards, so its potential power "
        "is negative, and S1 drives. $T_{S1} = -R\\,T_{S2}/\\eta = -125.99$ N·m, which leaves "
        "$T_C = 25.99$ N·m. The efficiency is $(100 \\times 210)/(25.99 \\times 1000) = 0.808$.",
        wrong={
            (1 - r) / (1 - ETA * r): driver,
            (1 - r) / (1 - MESH * r): f"{driver} And there are two meshes, not one.",
            (r - 1) / (1 - ETA * r): driver,
            (r - 1) / (1 - r / ETA): "The size is right, but an efficiency is positive. S2 turns "
            "backwards, so the load's torque on it is positive, and power comes out there.",
            (1 - r) / (1 - r / MESH): ONE_MESH,
            (1 - 1 / r) / (1 - ETA / r): "That is the hoist's formula with 1/R, which would be "
            "right with S2 held and the load on S1. Find the driver for the load on S2.",
            (1 - ETA * r) / (1 - r): "That takes S2 as the driver, as it would be if the load "
            "turned the motor. Here the motor turns the load: find S2's potential power.",
            (1 - r / ETA) / (1 - r): "That is power in ÷ power out. Turn it over.",
        },
    )


def winch() -> Exercise:
    """Ask for the motor's torque while a winch lowers its load."""
    load, r, eta = 400, (27 / 30) ** 2, 0.97**2
    state = _reducer(_two_suns(27, 30, 30, 27)).solve(
        speeds={"C": -1000}, torques={"S2": -load}, losses=Losses(0.97)
    )
    driver = "That takes S2 as the driver, as in lifting. On the way down the speeds reverse."
    fixed_axes = (
        "Friction takes its share of the driver's potential power, not of the power seen from the "
        "housing."
    )
    held = "That is a torque on the held sun S1. The three torques add up to zero: go on to C."
    return ask(
        state,
        "torque",
        "C",
        question="A winch has $R = 0.81$ and two meshes of 97 %. S1 is held, and the load puts "
        "−400 N·m on S2. What torque must act on the carrier while the load goes **down** at a "
        "steady speed, in N·m?",
        hints=[
            "The load goes the way that its torque pulls, so S2 and the carrier both turn "
            "clockwise. Which turns faster? That gives the sign of S2's potential power.",
            "Find $T_{S1}$ from the −400 N·m, with $\\eta = 0.97^2$. Then add up the torques.",
        ],
        solution="S2 turns clockwise more slowly than the carrier, so its speed from the carrier "
        "is positive. Its torque is negative, so S1 drives: $T_{S1} = 400 \\times 0.81/0.9409 = "
        "344.35$ N·m, and $T_C = 400 - 344.35 = 55.65$ N·m. That opposes the motion, so it is a "
        "brake's torque. This winch is not self-locking.",
        wrong={
            load * (1 - eta * r): driver,
            -load * (1 - eta * r): f"{driver} Check the sign too.",
            load * (1 - 0.97 * r): f"{driver} And there are two meshes, not one.",
            -load * (1 - r / eta): "The size is right, but not the sign. The carrier turns "
            "clockwise, but its torque need not act that way: the three torques add up to zero.",
            load * (1 - r): NO_FRICTION,
            load * (1 - r / 0.97): ONE_MESH,
            load * (1 - r / ETA): "You have used the hoist's η. These meshes are 97 % efficient.",
            load * (1 - r) * eta: fixed_axes,
            load * (1 - r) / eta: fixed_axes,
            load * (1 - eta / r): f"{INVERTED} Check the driver too.",
            load * (1 - 1 / (eta * r)): INVERTED,
            load * r / eta: held,
            -load * r / eta: f"{held} Check the sign too.",
            load * r * eta: f"{held} Check the driver too.",
            load * (1 + r / eta): "The suns' torques have opposite signs, so they partly cancel.",
        },
    )


def new_oil() -> Prediction:
    """Ask what better meshes do to the hanging load."""
    right = "The load runs down."
    options = {
        "The load stays up, whatever its weight.": "Work out the new η, and compare it with R.",
        right: "",
        "A light load stays up, but a heavy one runs down.": "Friction grows with the load, so "
        "the weight cancels. Only R and η count.",
    }
    question = (
        "A mechanic gives the hoist a better oil, which raises each mesh from 98 % to 99 %. "
        "What happens now when the motor is switched off?"
    )
    return predict(
        ask_choice(question, options, right),
        lambda: widgets.locking_band(_reducer(_two_suns(60, 61, 61, 60)), FRICTION),
        "Now $\\eta = 0.9801$, which is above $R = 0.9675$. The picture starts with the old oil. "
        "Drag **external mesh efficiency** up, and watch the grey band shrink: at 0.984 the hoist "
        "is outside it. Oil, warmth and vibration all change friction, so a real hoist has a brake "
        "as well.",
    )


def _fits(train: Train) -> Feedback:
    sums = [each.za + each.zb for each in train.meshes]
    if len(set(sums)) == 1:
        return Feedback(True, "Yours do.")
    return Feedback(
        False, f"Your sums of sun + step are {listed(map(str, sums))}. They must agree."
    )


def _percent(train: Train, driven: str, each_mesh: float) -> Exact | None:
    """Return the efficiency with S1 held, when the carrier or S2 turns the other."""
    if _reducer(train).solve(speeds={"C": 1}).speed["S2"] == 0:
        raise TrainError("your R is exactly 1, so S2 never turns")
    state = train.replace(input=driven, output="S2" if driven == "C" else "C", held="S1").solve(
        speeds={driven: 1}, torques={driven: 1}, losses=Losses(each_mesh)
    )
    return None if state.efficiency is None else 100 * state.efficiency


def design() -> Exercise:
    """Set the brief: a blind that stays up, and is not too hard to raise."""
    return design_brief(
        "A roller blind needs a reducer with plastic gears, whose meshes are 94 % efficient when "
        "new and 96 % when worn smooth. S1 is held, the motor turns the carrier C, and S2 turns "
        "the roller. The blind must stay up with no brake. Choose the four tooth counts. To fit, "
        "they need $z_{S1} + z_{P1} = z_{S2} + z_{P2}$.",
        [
            meshed_like(
                "It has suns S1 and S2, and a planet P on carrier C.",
                _two_suns(60, 61, 61, 60),
                "Change only the teeth of the first train.",
            ),
            teeth_from(17, 50),
            Requirement("The gears fit together with teeth of one size.", _fits),
            between(
                "With meshes of 96 % it self-locks: S2 turns the carrier with an efficiency of 0.",
                lambda train: _percent(train, "S2", 0.96),
                high=0,
                unit="%",
                if_high="The blind runs down. Bring R nearer to 1, into the self-locking band.",
            ),
            between(
                "With meshes of 94 % the motor lifts with an efficiency of at least 35 %.",
                lambda train: _percent(train, "C", 0.94),
                low=35,
                unit="%",
                if_low="Too much power rolls through the teeth. Move R away from 1.",
            ),
        ],
        example=_reducer(_two_suns(28, 29, 29, 28)),
        hints=[
            "Each requirement on friction gives a limit on $R$. For lifting, solve "
            "$(1 - R)/(1 - \\eta R) = 0.35$ for $R$, with $\\eta = 0.94^2$.",
            "Try the hoist's pattern: $z$ teeth on S1 and $z + 1$ on S2, with steps of $z + 1$ and "
            "$z$. What is $R$ then?",
        ],
        solution="Take $R < 1$. Locking then needs $R \\ge 0.96^2 = 0.9216$. "
        "Lifting needs $1 - R \\ge 0.35\\,(1 - "
        "0.8836\\,R)$, or $R \\le 0.941$. In the hoist's pattern $R = z^2/(z + 1)^2$, so any $z$ "
        "from 24 to 32 will do. One in the middle leaves a margin each way.",
    )
