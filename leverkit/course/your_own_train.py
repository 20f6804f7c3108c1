"""The exercises of lesson 12: stepped planets from a sketch, a winch, and the ZF 8HP."""

from collections.abc import Callable
from itertools import combinations

from leverkit import catalog, draw
from leverkit.core.exact import Exact
from leverkit.core.mesh import GROUND
from leverkit.course.brief import between, buildable, design_brief, made_of, teeth_from
from leverkit.design import shift_combinations
from leverkit.inputs.errors import TrainError
from leverkit.inputs.wording import listed
from leverkit.parts import mesh, simple
from leverkit.teach import Exercise, Feedback, ask_choice, ask_lever, ask_number, ask_ratio, predict
from leverkit.teach.design_exercise import Requirement
from leverkit.teach.prediction import Prediction
from leverkit.train import Train

K = 78 / 30
ZF = catalog.zf_8hp70()
#: The members that turn as one in the 8HP, and the two sides of each of its elements.
JOINTS = ("S1", "S2"), ("C1", "R4"), ("R2", "S3"), ("R3", "S4")
ELEMENTS = {
    "brake A": ("S1", GROUND),
    "brake B": ("R1", GROUND),
    "clutch C": ("C2", "R3"),
    "clutch D": ("C3", "C4"),
    "clutch E": ("R2", "R3"),
}
WOLFROM = Train(
    mesh(("S", 18), ("P", 36), "C"),
    mesh(("R1", 90), ("P", 36), "C", internal=True),
    mesh(("R2", 78), ("P", 24), "C", internal=True),
    held="R1",
    input="S",
    output="R2",
)


def _winch(shafts: dict[str, list[str]], held: list[str]) -> Train:
    sets = (simple(name, sun=30, ring=78) for name in "12")
    joints = {"in": ["S1"], "shaft1": ["C1", "S2"], **shafts}
    return Train(*sets, shafts=joints, held=held, input="in", output="out")


def restorer() -> Prediction:
    """Predict the Model T's reverse with other teeth."""
    ford = catalog.model_t()
    rebuilt = ford.replace(*ford.parts[:2], mesh(("SR", 24), ("P", 30), "flywheel"))
    right = "Forwards, slower than in low."
    options = {
        "Backwards, slower than before.": "Place SR's new node. Which side of out is it on?",
        "Backwards, faster than before.": "That would need SR's node nearer the flywheel's.",
        right: "",
        "Forwards, faster than in low.": "The nearer the pivot is to out, the slower out turns.",
    }
    return predict(
        ask_choice(
            "A restorer mixes up two gears, and fits a sun SR of 24 teeth with a step of 30. The "
            "driver applies the reverse brake. At the same engine speed, how does the car move?",
            options,
            right,
        ),
        lambda: draw.lever(rebuilt.solve("R", speeds={"flywheel": 1000}), planets=False),
        """SR's node moves to $-30/24 = -1.25$, beyond the output's. The pivot is no longer between
        input and output, so they turn the same way. The ratio is $1.25/0.25 = 5$.""",
    )


def three_gears() -> Exercise:
    """Have the student construct the lever of a stepped planet with two suns and a ring."""
    train = Train(
        mesh(("S1", 20), ("P", 40), "C"),
        mesh(("S2", 36), ("P", 24), "C"),
        mesh(("R", 100), ("P", 40), "C", internal=True),
    )
    return ask_lever(
        train.solve(speeds={"S1": 1200}, held="S2", output="R"),
        question="Two suns and a ring mesh one planet, which has steps of 40 and 24 teeth. "
        "Construct the lever.",
    )


def sketch() -> object:
    """Draw the reducer that the next exercise asks about."""
    return draw.schematic(WOLFROM)


def elbow() -> Exercise:
    """Ask for the ratio of the reducer in the sketch."""
    sun, held, out = -36 / 18, 36 / 90, 24 / 78

    def ratio(sun: float = sun, held: float = held, out: float = out) -> float:
        return (sun - held) / (out - held)

    rounded = "Keep more figures: the rings' nodes are close, so rounding spoils their difference."
    return ask_ratio(
        WOLFROM,
        question="In the sketch, S has 18 teeth, R1 has 90 and R2 has 78. The planet's steps have "
        "36 and 24. What is the ratio from input to output?",
        hints=[
            "There are three meshes. Which step meets S, which R1, and which R2?",
            "S's node is at $-36/18$, and a ring's is positive. Place R1 and R2, as fractions. "
            "Then measure the arms of S and R2 from the held node.",
        ],
        solution=r"The nodes are $x_S = -36/18$, $x_{R1} = 36/90$ and $x_{R2} = 24/78$. R1 is "
        r"held, so the ratio is $(x_S - x_{R1})/(x_{R2} - x_{R1}) = (-12/5)/(-6/65) = 26$."
        f"\n\n```python\n{WOLFROM!r}\n```",
        wrong={
            ratio(out=0): "That is the ratio from S to the carrier. The output is R2.",
            ratio(sun=0): "That is the ratio from the carrier to R2. The input is S.",
            ratio(held=0): "You have measured from the carrier. Measure from the held node, R1.",
            ratio(sun=-sun): "A sun and a ring lie on opposite sides of the carrier's node.",
            ratio(out=-out): "R2 is a ring too, so its node is on the same side as R1's.",
            ratio(held=-held): "R1 is a ring too, so its node is on the same side as R2's.",
            ratio(out=36 / 78): "R2 meshes the planet's other step. Follow it in the sketch.",
            ratio(sun=-24 / 18): "S meshes the same step as R1. Follow it in the sketch.",
            ratio(held=24 / 90, out=36 / 78): "The rings' steps are swapped. See the sketch.",
            ratio(1 / sun, 1 / held, 1 / out): "Each node is at step teeth ÷ gear teeth. Yours "
            "are upside down.",
            ratio(held=out, out=held): "You have held R2. The hatching is on R1.",
            sun / (out - held): "Measure the input's arm from R1 too, not from the carrier.",
            (sun - held) / out: "Measure the output's arm from R1 too, not from the carrier.",
            ratio(out=round(out, 2)): rounded,
        },
    )


def winch() -> Prediction:
    """Predict the ratio of two sets in a row."""
    train = _winch({"out": ["C2"]}, ["R1", "R2"])
    question = ask_ratio(
        train,
        question="A winch has two simple sets, each with a sun of 30 teeth and a held ring of 78. "
        "The motor drives S1, C1 drives S2, and C2 drives the drum. What is the ratio?",
        wrong={
            2 * (1 + K): "The second set slows what the first has slowed, so the ratios multiply.",
            K * K: "With its ring held, a set's ratio is 1 + k, not k.",
            1 + K: "That is one set's ratio. There are two.",
        },
    )
    return predict(
        question,
        lambda: draw.schematic(train),
        r"Each set gives $1 + k = 3.6$, and $3.6 \times 3.6 = 12.96$.",
    )


def drum() -> Exercise:
    """Ask for the winch's ratio with its rings as the output."""
    return ask_ratio(
        _winch({"out": ["R1", "R2"]}, ["C2"]),
        question="Real winches often wind the rope on the rings. In such a winch C2 is held, and "
        "R1 and R2 are joined as the output. S1 is still the input, C1 still drives S2, and each "
        "set has $k = 2.6$. Work out the ratio on paper. To check it on the workbench, first "
        "release both rings and take C2 off its shaft.",
        hints=[
            "Let the rings turn at 1 rpm, and start with set 2, whose carrier is held.",
            "Set 2 gives the speed of S2, and so of C1. You then know two speeds in set 1, and "
            "Willis's equation gives S1.",
        ],
        solution=r"Let the rings turn at 1 rpm. With C2 held, S2 and C1 turn at $-2.6$ rpm. Then "
        r"$\omega_{S1} = 3.6 \times (-2.6) - 2.6 \times 1 = -11.96$ rpm.",
        wrong={
            (1 + K) ** 2: "That is the first winch, with its rings held.",
            -((1 + K) ** 2): "That is S1's speed as seen from the rings. Add their own speed.",
            (1 + K) ** 2 - 1: "Check the sign. With C2 held, S2 turns against the rings.",
            -K * (1 + K): "In set 1 both C1 and R1 turn. You have taken R1 as held, or left out "
            "the 1 in 1 + k.",
            -K * (1 + K) + K: "Check the sign of R1's term in Willis's equation for set 1. C1 and "
            "the rings turn opposite ways.",
            -K: "That is set 2 alone, from S2 to the rings. Go on through set 1 to S1.",
            K**2: "Either you have used −k for set 1, whose carrier turns, or you have let S2 turn "
            "the same way as the rings. Check each set with Willis's equation.",
            -(1 + K) / K - K: "In set 2 the sun turns faster than the ring. Your k is upside down.",
            -(1 + 1 / K) / K - 1 / K: "Your k is upside down. It is ring teeth ÷ sun teeth.",
            (1 + K) ** 2 - K: "Set 2 has its carrier held, so its ratio is −k, not 1 + k.",
        },
    )


def count() -> Prediction:
    """Predict how many elements each gear of the 8HP needs."""
    question = ask_number(
        "Count before you build. How many of the five elements must be engaged in each gear?",
        ZF.dof - 1,
        wrong={
            ZF.dof: "That is the number of freedoms. One must be left for the engine.",
            ZF.dof - 2: "That leaves two freedoms, so the output could turn at any speed.",
        },
    )
    return predict(
        question,
        discussion="""The four sets have twelve suns, rings and carriers, which the table's four
        shafts join into eight links. Each set takes one freedom away, which leaves four. The
        engine takes up one, so three elements must take up the rest.""",
    )


def trio() -> Prediction:
    """Predict what A, C and E do together."""
    right = "The input cannot turn: it is a tie-up."
    options = {
        "The input turns, but the output is held.": "Look at set 2 first. Can the input turn?",
        right: "",
        "The input turns, and the output is free.": "Two members of set 2 are joined, and A "
        "holds the third.",
    }
    return predict(
        ask_choice(
            "Your list has no gear with A, C and E. Brake A holds S1 and S2. Clutch C joins the "
            "input, C2, to R3, and clutch E joins R3 to R2. What happens if all three engage?",
            options,
            right,
        ),
        discussion="""The two clutches join R2 to C2, so set 2 can only turn as one block, and A
        holds its sun. Counting tells you how many elements a gear needs, but not which. Five
        elements make ten trios, and this is the only one that is not a gear.""",
    )


def _needs_members(find: Callable[[Train], list[str]]) -> Callable[[Train], Feedback]:
    """Make a test from a function that lists the faults of a train with the 8HP's members."""

    def test(train: Train) -> Feedback:
        if not set(ZF.members) <= set(train.members):
            return Feedback(False, "First add four simple sets, named 1 to 4.")
        faults = find(train)
        return Feedback(not faults, f"In yours, {'; '.join(faults)}." if faults else "Yours do.")

    return test


def _wrong_shafts(train: Train) -> list[str]:
    link = train.link
    faults = [f"{a} and {b} are not joined" for a, b in JOINTS if link(a) != link(b)]
    pairs = (p for p in combinations(ZF.members, 2) if ZF.link(p[0]) != ZF.link(p[1]))
    faults += [f"{a} and {b} should not share a shaft" for a, b in pairs if link(a) == link(b)]
    for role, names, member in ("input", train.inputs, "C2"), ("output", train.outputs, "C4"):
        if {*map(link, names)} != {link(member)}:
            faults.append(f"the {role} is not {member}")
    return faults + [f"{name} is held for good, not by a brake" for name in train.held]


def _wrong_elements(train: Train) -> list[str]:
    wanted = {name: {*map(train.link, sides)} for name, sides in ELEMENTS.items()}
    own = {name: {*map(train.link, sides)} for name, sides in train.elements.items()}
    missing = [name for name, sides in wanted.items() if sides not in own.values()]
    faults = [f"nothing does the job of {listed(missing)}"] * bool(missing)
    faults += [f"{name} is in the wrong place" for name in own if own[name] not in wanted.values()]
    return faults + [f"{name} should not be one-way" for name in train.one_way]


def _wrong_teeth(train: Train) -> list[str]:
    own, zf = ({mesh.a: mesh.za for mesh in each.meshes} for each in (train, ZF))
    kept = ("S1", "R1", "S3", "R3")
    return [f"{name} does not have {zf[name]} teeth" for name in kept if own.get(name) != zf[name]]


def _forward(train: Train) -> list[Exact]:
    """Return the forward ratios, from first gear to top."""
    gears = shift_combinations(train).gears
    if ratios := [gear.ratio for gear in gears if gear.ratio and gear.ratio > 0]:
        return ratios
    raise TrainError("your train has no forward gear yet")


def design() -> Exercise:
    """Ask for the 8HP, with new teeth for a lower first gear and a higher top gear."""
    one, _, three, _ = ZF.parts
    sets = one, simple("2", sun=48, ring=88), three, simple("4", sun=20, ring=84)
    return design_brief(
        "A van needs your 8HP with a larger ratio in first gear, and a smaller one in top gear. "
        "Change only the teeth of sets 2 and 4. The sets must be named 1 to 4, as the workbench "
        "names them; shafts and elements may have any names.",
        [
            made_of("It has four simple sets.", *["simple"] * 4),
            Requirement("Its shafts agree with the table.", _needs_members(_wrong_shafts)),
            Requirement("Its elements agree with the table.", _needs_members(_wrong_elements)),
            Requirement("Sets 1 and 3 have the table's teeth.", _needs_members(_wrong_teeth)),
            between(
                "First gear's ratio is from 5.1 to 5.4.",
                lambda train: _forward(train)[0],
                5.1,
                5.4,
                if_low="Once the rest is right, raise k in the set that does the work there.",
                if_high="Once the rest is right, lower k in the set that does the work there.",
            ),
            between(
                "Top gear's ratio is from 0.63 to 0.65.",
                lambda train: _forward(train)[-1],
                0.63,
                0.65,
                if_low="With its sun held, a larger k brings a ring nearer its carrier's speed.",
                if_high="With its sun held, a smaller k makes a ring outrun its carrier more.",
            ),
            teeth_from(18, 120),
            buildable(),
        ],
        example=ZF.replace(*sets, gears={}),
        hints=[
            "In first gear, A and B hold two members of set 1. What does that do to C1, and so to "
            "R4? Where does clutch C send the input?",
            "In top gear, D and E make set 3 turn as one block with the output. That leaves set 2, "
            "with its sun held by A. Keep $z_R - z_S$ even, so that the planets' teeth are whole.",
        ],
        solution=r"In first gear R4 is held and S4 driven, so the ratio is $1 + k_4$, and $k_4$ "
        r"must be from 4.1 to 4.4. In top gear S2 is held, C2 is driven and R2 turns with the "
        r"output, so the ratio is $k_2/(1 + k_2)$, and $k_2$ must be from 1.703 to 1.857.",
    )
