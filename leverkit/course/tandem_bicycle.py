"""The exercises of lesson 08, on drives with two suns, a ring and a stepped planet."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import sympy

from leverkit import widgets
from leverkit.course.brief import between, buildable, design_brief, meshed_like, teeth_from
from leverkit.design import assembly, search_teeth
from leverkit.inputs.numbers import Number
from leverkit.parts import mesh, simple
from leverkit.teach import Exercise, Feedback, ask_choice, ask_lever, ask_number, predict
from leverkit.teach.construction.exercise import Answers, LeverExercise
from leverkit.teach.construction.nodes import Node
from leverkit.teach.construction.step import Step, Values
from leverkit.teach.design_exercise import Requirement
from leverkit.teach.prediction import Prediction
from leverkit.train import Train

#: The wanted speeds of the hill tandem, and of the brief's, in rpm.
HILL = {"rear": -70, "frame": 0, "chain": 50, "front": 70}
FAMILY = {"frame": 0, "child": 60, "chain": 80, "adult": 90}


def _gears(sun_1: Number, step_1: Number, sun_2: Number, step_2: Number, ring: Number) -> Train:
    return Train(
        mesh(("S1", sun_1), ("P", step_1), "C"),
        mesh(("S2", sun_2), ("P", step_2), "C"),
        mesh(("R", ring), ("P", step_2), "C", internal=True),
    )


_LAYOUT = _gears(*sympy.symbols("z_S1 z_P1 z_S2 z_P2 z_R"))
_PLAN = _gears(18, 18, 24, 12, 48)
#: The drive that the lesson arrives at, with its roles.
TANDEM = _PLAN.replace(
    shafts={"rear": ["S1"], "front": ["C"], "chain": ["R"]},
    held="S2",
    input=["rear", "front"],
    output="chain",
)


@dataclass(frozen=True, kw_only=True)
class _HillRoles(Step):
    """The hill tandem's roles, placed from their wanted speeds before there are any gears."""

    kind = "nodes"
    task = "Place the roles."
    how = "Drag each node onto the lever, or type its position. Any scale will do."

    def slip(self, values: Values) -> str:
        """Say which requirement the positions break."""
        if len(values) < len(self.truth) or not all(values[n] for n in ("rear", "chain", "front")):
            return "Put all three on the lever, and off 0: only the frame stands still."
        return next(self._slips(values["rear"] / values["front"], values), "")

    def _slips(self, rear: float, values: Values) -> Iterator[str]:
        ratio, wanted = values["front"] / values["chain"], HILL["front"] / HILL["chain"]
        if rear > 0:
            yield "The riders turn opposite ways, so the frame must lie between them."
        if ratio < 0:
            yield "The chain turns with the front rider, so it lies on that side of the frame."
        if ratio < 1:
            yield "A ratio is input ÷ output. This one is above 1, so the chain is the slower."
        if abs(rear + 1) > 0.05:
            yield "The riders pedal equally fast, so they lie equally far from the frame."
        if abs(ratio / wanted - 1) > 0.04:
            yield (
                f"The order is right, but your ratio from front to chain is {ratio:.3g}. "
                "Measure both distances from the frame."
            )

    def settled(self, values: Values) -> Values:
        """Return the exact lever, to the student's scale."""
        return {name: x * values["front"] / HILL["front"] for name, x in self.truth.items()}

    def lesson(self, values: Values) -> str:
        """Give the order."""
        return f"The order is {', '.join(HILL)}. To one scale: {self.written(self.truth)}."


def hill_lever() -> Exercise:
    """Have the student turn requirements into a lever."""
    question = (
        "Design a **hill tandem** alongside ours. Its riders also sit back to back, and both pedal "
        "at 70 rpm. The chain turns the same way as the front rider, and the ratio from that rider "
        "to the chain is 1.4. With the frame at 0, place the other three roles."
    )
    step = _HillRoles(
        title="Roles",
        prompt="",
        hint="Find the chain's speed from the 70 rpm and the 1.4. Then use each speed, with its "
        "sign, as a position.",
        nodes=tuple(Node(n, (n,), (n,), ("gear",), HILL[n]) for n in sorted(HILL)),
        truth=HILL,
        start={"frame": 0},
        span=(-100, 100),
        fixed=frozenset(["frame"]),
    )
    board = LeverExercise(question, Answers([step]), hints=(step.hint,), steps=(step,))
    return replace(board, own=question, opening=question, prompted=False)


def hill_roles() -> Exercise:
    """Ask which member takes which role."""
    right = "S1 rear, S2 frame, C chain, R front"
    return ask_choice(
        "The hill tandem wants its front rider at 70 rpm, its rear rider at −70 rpm and its chain "
        "at 50 rpm. S1 is the smaller sun. Which roles can the members take?",
        {
            "S1 rear, S2 frame, C front, R chain": "Those are the first tandem's roles. They put "
            "the chain beyond the front rider, so it would be the faster of the two.",
            "S1 front, S2 chain, C frame, R rear": "The order is right, read from the other end. "
            "But find k from the two arms: this ring would be smaller than its sun.",
            "S1 frame, S2 rear, C chain, R front": "With the pivot at the end of the lever, both "
            "riders would turn the same way.",
            right: "",
        },
        right,
        hints=[
            "Sort −70, 0, 50 and 70, and lay S1, S2, C, R along them from each end in turn.",
            "For each way, divide the distance from C to S2 by the distance from C to R.",
        ],
        solution="The order is rear, frame, chain, front. With S1 at the rear, $k = 50/20 = 2.5$. "
        "With S1 at the front, $k = 50/70$, which is less than 1.",
    )


def hill_teeth() -> Exercise:
    """Ask for the small sun of the hill tandem."""
    rear, _, chain, front = HILL.values()
    ratios = {("S1", "C"): sympy.Rational(rear, chain), ("R", "C"): sympy.Rational(front, chain)}
    teeth = search_teeth(_LAYOUT, ratios, held="S2", bounds={"z_S2": 32})[0].teeth
    sun, step, ring = teeth["z_S2"], teeth["z_P2"], teeth["z_R"]
    arms, span = (chain - rear) / chain, sun + step
    wrong_step = sun * (front / chain - 1) / 2
    slips = {
        teeth["z_P1"]: "That is the step P1. The smaller sun meshes the larger step.",
        ring: "That is the ring. Go on to the step P2, and then to S1.",
        step: "That is the step P2, or else the first tandem's 0.75 of S2. For this S1, use the "
        "suns' arms and their fit.",
        span: "That is S1 and its step together. Share it between them.",
        1.5 * sun / (1 + arms / 2): "You have kept the first tandem's k of 2. Find k afresh.",
        span / 2: "S1 equals its step only in the first tandem. Find their ratio afresh.",
        sun / arms: "Check the steps. Each sun's arm is its own step ÷ its own teeth, that way "
        "up, and the two steps differ, so they do not cancel.",
        span / (1 + arms): "The arms compare P1 ÷ S1 with P2 ÷ S2. You have left out P2 ÷ S2.",
        span / (arms * step / sun): "The fit fixes S1 + P1, and you have given it all to P1.",
        span / (1 - rear / chain * step / sun): "You have measured S1's arm from the held "
        "sun. Every arm starts at the carrier.",
        span / (1 + step / sun / arms): "You have the suns' arms upside down. S1 has the "
        "longer arm, so it has the larger step ÷ sun.",
        (sun + wrong_step) / (1 + arms * wrong_step / sun): "You have taken k from the speeds "
        "of R and C. It is S2's arm ÷ R's arm, and both start at the carrier.",
        ring / (1 + arms * (ring - sun) / sun): "Two planets lie across the ring, so P2 has "
        "half of ring − sun.",
    }
    return ask_number(
        "In the hill tandem S1 turns at −70 rpm, S2 is held, C turns at 50 rpm and R at 70 rpm. "
        "If S2 has 32 teeth, how many has S1?",
        teeth["z_S1"],
        "teeth",
        hints=[
            "Take the carrier's 50 rpm off each speed to get the three arms. Those of S2 and R "
            "give $k$, and so the ring and the step P2.",
            "The arms of S1 and S2 give $z_{P1}/z_{S1}$. The fit gives $z_{S1} + z_{P1}$.",
        ],
        solution="From C the arms are −120, −50 and 20. So $k = 2.5$, the ring has 80 teeth, and "
        "P2 has $(80 - 32)/2 = 24$. Then $z_{P1}/z_{S1} = (120/50) \\times 24/32 = 1.8$, and "
        "$z_{S1} + z_{P1} = 32 + 24 = 56$. So $z_{S1} = 56/2.8 = 20$.",
        # Teeth are whole, so a student is likely to round a wrong answer.
        wrong={each: reply for value, reply in slips.items() for each in (value, round(value))},
    )


def top_speed() -> Prediction:
    """Ask for the limit on the chain's speed."""
    pace, k = 80, sympy.Symbol("k")
    limit = sympy.limit(Train(simple(k=k)).solve(speeds={"C": pace}, held="S").speed["R"], k, 1)
    question = ask_number(
        "A racing pair keep these roles and their 80 rpm, but want a faster chain. You may choose "
        "any teeth. What speed can the chain approach, but never reach?",
        limit,
        "rpm",
        wrong={
            1.5 * pace: "That is with k = 2. Other teeth can do better.",
            3 * pace: "That makes the ring's arm as long as S1's. It is S2 that limits it.",
        },
    )
    drive = _LAYOUT.replace(held="S2", input=["S1", "C"], output="R")
    return predict(
        question,
        lambda: widgets.requirements(drive, {"S1": -pace, "C": pace, "R": 120}),
        "The ring's arm must be shorter than S2's, so the chain stays below $80 + 80 = 160$ rpm. "
        "The planet shrinks to nothing on the way. Drag **speed of R** to 140 rpm, and see. Then "
        "try 121 rpm (the arrow keys move a slider that you have clicked): no teeth in range give "
        "it exactly, but press **within 1 %** and 12 designs do.",
    )


def four_planets() -> Exercise:
    """Ask for the smallest simple set that takes four planets."""
    hub = Train(simple(sun=sympy.Symbol("z_S"), ring=sympy.Symbol("z_R")), held="C")

    def suns(fewest: int, planets: int | None) -> list[int]:
        found = search_teeth(hub, {("S", "R"): -3.5}, teeth=(fewest, 150), planets=planets)
        return [each.teeth["z_S"] for each in found]

    sun, *larger = suns(17, 4)
    spacing = "The number of planets must divide sun + ring teeth."
    half = "The planet would then have half a tooth: it has half of ring − sun."
    return ask_number(
        "A simple set must have $k = 3.5$ exactly, four equally spaced planets, and no gear with "
        "fewer than 17 teeth. What is the fewest teeth that its sun can have?",
        sun,
        "teeth",
        hints=[
            "Write the ring's and the planet's teeth as multiples of the sun's. Which suns make "
            "both whole numbers?",
            "Go up through those suns from 17, and test whether 4 divides $z_S + z_R$.",
        ],
        solution="$z_R = 3.5\\,z_S$ and $z_P = 1.25\\,z_S$, so $z_S$ is a multiple of 4. A sun of "
        "20 gives $z_S + z_R = 90$, which 4 does not divide. A sun of 24 gives 108, which it does. "
        "Its planets clear, too: $54 \\sin 45° = 38.2$ against 32.",
        wrong={
            **dict.fromkeys(larger, f"That works, but so does a smaller sun. {spacing}"),
            **dict.fromkeys(set(suns(17, None)) - {sun, *larger}, f"The gears fit. {spacing}"),
            **dict.fromkeys(set(suns(8, 4)) - {sun, *larger}, "That sun has fewer than 17 teeth."),
            **dict.fromkeys(range(18, sun + 4, 4), half),
            **dict.fromkeys(range(17, sun, 2), "The ring would not have a whole number of teeth."),
            3.5 * sun: "That is the ring. The question asks for the sun.",
            (3.5 - 1) / 2 * sun: "That is the planet. The question asks for the sun.",
            (3.5 + 1) * sun: "That is sun + ring. The question asks for the sun.",
        },
    )


def six_planets() -> Prediction:
    """Ask whether larger gears make room for more planets."""
    right = "No, however many times you multiply the teeth."
    options = {
        right: "",
        "Yes, with the teeth as they are.": "They can be spaced equally, but do they clear?",
        "Only if every gear is given twice as many teeth, to make room.": "The planets grow as "
        "fast as the room between their pins.",
    }
    question = "Could our drive, with these speeds and roles, be built with six planets?"
    return predict(
        ask_choice(question, options, right),
        lambda: assembly(_PLAN, planets=6),
        "Six can be spaced equally, but their pins are $(18 + 18) \\sin 30° = 18$ modules apart, "
        "and the larger step is 20 across. At any size the two are $3j$ and $3j + 2$. The "
        "proportions limit the number of planets, and the wanted speeds fix the proportions.",
    )


def hill_bolt() -> Exercise:
    """Ask for the torque on the hill tandem's held sun."""
    rear, front = -25, 40
    drive = _gears(20, 36, 32, 24, 80)
    state = drive.solve(speeds={"R": 70}, torques={"S1": rear, "R": front}, held="S2", output="C")
    bolt = state.torque["S2"]
    assert bolt is not None
    riders, pushes, ratio = front + rear, front - rear, HILL["front"] / HILL["chain"]
    chain = -ratio * pushes
    signs = "The riders' torques have opposite signs, in the moments and in the sum."
    return ask_number(
        "The hill tandem's rear rider turns at −70 rpm and pushes with 25 N·m. Its front rider "
        "turns at 70 rpm and pushes with 40 N·m. The chain turns at 50 rpm. What torque must the "
        "bolt put on the held sun, in N·m?",
        bolt,
        "N·m",
        hints=[
            "Each rider's torque has the sign of that rider's speed. Take moments about the "
            "frame's node, with −70, 70 and 50 as positions, to find the chain's torque.",
            "The torques of the two riders, the chain and the bolt add up to zero.",
        ],
        solution="Moments about the frame's node give $(-70)(-25) + 70 \\times 40 + "
        "50\\,T_\\text{chain} = 0$, so $T_\\text{chain} = -91$ N·m. The four add up to zero, so "
        "the bolt gives $25 - 40 + 91 = 76$ N·m.",
        wrong={
            chain: "That is the chain's torque. Go on: all four add up to zero.",
            -chain: "That balances the chain alone. These riders' torques do not cancel.",
            -riders: "That balances the riders alone. The chain's torque acts on the lever too.",
            -pushes: f"You have left out the chain's torque. {signs}",
            ratio * riders - pushes: f"The rear rider pushes clockwise. {signs}",
            ratio * riders - riders: "The rear rider's position and torque are both negative, so "
            "that moment is positive.",
            -chain - pushes: f"You have added the sizes of the riders' torques. {signs}",
            chain - riders: "The chain takes power out, so its torque opposes its motion.",
            -chain + riders: "Check the signs in the sum. Each rider's torque acts the way that "
            "the rider pedals, and all four add up to zero.",
            pushes / ratio - riders: "You have the chain's arm and the riders' swapped. The "
            "chain is nearer the pivot, so it has the larger torque.",
        },
    )


def loose_sun() -> Prediction:
    """Ask for the speed line once the frame lets go."""
    state = _PLAN.solve(speeds={"S1": 0, "C": 80}, output="R")
    question = (
        "The bolt that holds S2 falls out. The rear rider stops, so S1 stands still, while the "
        "front rider keeps C at 80 rpm. Draw the new speed line."
    )
    return predict(
        ask_lever(state, "speeds", question=question),
        lambda: widgets.explore(state, show=["gears", "lever"]),
        "The line now pivots at S1: S2 turns at 40 rpm, and the chain slows to 100 rpm. With no "
        "member held, the drive has two degrees of freedom, and each rider has a speed of their "
        "own. It was the frame that kept them in time.",
    )


def _is_in_order(train: Train) -> Feedback:
    if len(train.held) != 1 or len(levers := train.levers()) != 1:
        return Feedback(False, "Hold just one member, and keep to one lever.")
    links = {role: train.link(train.held[0] if role == "frame" else role) for role in FAMILY}
    if len(set(links.values())) < len(links):
        return Feedback(False, "Give each role a member of its own.")
    position = {role: float(levers[0].position[link]) for role, link in links.items()}
    if len(set(position.values())) < len(position):
        return Feedback(False, "Your suns share a node. Give S1 fewer teeth and the larger step.")
    order, advice = sorted(FAMILY, key=position.__getitem__), ""
    if list(FAMILY) not in (order, order[::-1]):
        advice = " Sort the wanted speeds, with the frame's 0 among them."
    elif links["frame"] == train.link("R"):
        advice = " But from this end the wanted speeds make k less than 1. Try the other end."
    return Feedback(not advice, f"Yours run {', '.join(order)}.{advice}")


def _pedals(rider: str) -> Requirement:
    speed, advice = FAMILY[rider], "Once the order is right, check the ratios of the arms from C."
    return between(
        f"With the chain at 80 rpm, the {rider} pedals at {speed} rpm, to within 1 rpm.",
        lambda train: FAMILY["chain"] * train.ratio(input=rider, output="chain"),
        speed - 1,
        speed + 1,
        unit="rpm",
        if_low=advice,
        if_high=advice,
    )


def design() -> Exercise:
    """Set the brief: a tandem for an adult and a child."""
    return design_brief(
        "On a **family tandem** both riders face forwards. The adult pedals at 90 rpm, the child "
        "at 60 rpm, and the chain turns at 80 rpm, all the same way. Choose the roles and the "
        "teeth. Name the shafts `adult`, `child` and `chain`, and hold the fourth member.",
        [
            meshed_like(
                "It has S1, S2 and R, and a planet P on carrier C.",
                _LAYOUT,
                "Keep the three meshes of the first train.",
            ),
            Requirement("Its roles lie in order of speed, from an end that works.", _is_in_order),
            _pedals("adult"),
            _pedals("child"),
            teeth_from(17, 120),
            buildable(4),
        ],
        example=_gears(20, 40, 40, 20, 80).replace(
            shafts={"child": ["S2"], "chain": ["C"], "adult": ["R"]}, held="S1"
        ),
        hints=[
            "Sort 0, 60, 80 and 90. Lay S1, S2, C, R along them from the end that makes $k > 1$.",
            "Measure the three arms from C, and find all five counts as multiples of one number "
            "$j$. Then choose $j$ so that four planets are spaced equally, and clear each other.",
        ],
        solution="The order is frame, child, chain, adult. With S1 as the adult, $k = 20/60$. "
        "So S1 is the frame, and the arms are −80, −20 and 10. Let $z_{P2} = j$. Then $k = 2$ "
        "gives $z_{S2} = 2j$ and $z_R = 4j$. Next $z_{P1}/z_{S1} = (80/20) \\times 1/2 = 2$ "
        "and $z_{S1} + z_{P1} = 3j$, so $z_{S1} = j$ and $z_{P1} = 2j$. Four planets are spaced "
        "equally if 4 divides $j$, and clear if $3j \\sin 45° > 2j + 2$, or $j > 16.5$. So $j$ is "
        "20, 24 or 28.",
    )
