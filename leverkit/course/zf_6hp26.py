"""The exercises of lesson 09, on the 6HP26 as it is built."""

from leverkit import catalog, draw
from leverkit.course.boards import with_unit_arm
from leverkit.course.brief import between, buildable, design_brief, teeth_from
from leverkit.inputs.efficiencies import Losses
from leverkit.parts import ravigneaux, simple
from leverkit.state import State
from leverkit.teach import Exercise, Feedback, ask, ask_choice, ask_lever, predict
from leverkit.teach.construction.exercise import LeverExercise
from leverkit.teach.design_exercise import Requirement
from leverkit.teach.prediction import Prediction
from leverkit.train import Train

ZF = catalog.zf_6hp26_ravigneaux()
K1, KL, KS = 71 / 37, 85 / 38, 85 / 31
#: The speed of C1 over the input's.
FRONT = K1 / (1 + K1)
LEVERS = (
    "On the front lever S1 is held at −1.919, C1 is at 0 and the input at 1. On the rear lever "
    "Sl2 is at −2.237, the cage at 0, the output at 1 and Ss2 at 2.742."
)


def _driven(gear: str, speed: int = 4500, torque: int = 400, train: Train = ZF) -> State:
    return train.solve(gear, speeds={"in": speed}, torques={"in": torque})


def line_of_b_and_d() -> Prediction:
    """Ask for the rear speed line with B and D engaged."""
    question = (
        "Keep brake D on the cage, but release A and engage B, which joins C1 to Sl2. C1 still "
        "turns at 2958 rpm. Draw the rear lever's speed line."
    )
    board = ask_lever(ZF.solve("R", speeds={"C1": 2958}), "speeds", question=question)
    assert isinstance(board, LeverExercise)
    return predict(
        with_unit_arm("R2", board.last_line()),
        discussion="This is **reverse**. The pivot now lies between the driven node and the "
        "output, which turns at $-2958/2.237$, or −1322 rpm.",
    )


def speed_with_b_and_e() -> Exercise:
    """Ask for the output's speed when two rear nodes are driven."""
    cage, sun = 3000, 3000 * FRONT
    rise, front = cage - sun, "Check the front lever: from the pivot S1, C1 is 1.919 of 2.919."
    return ask(
        _driven("5", cage),
        "speed",
        "out",
        question="Clutch B joins C1 to Sl2, and clutch E joins the input to the cage. The input "
        f"turns at 3000 rpm. How fast does the output turn, in rpm? {LEVERS}",
        hints=[
            "Find C1's speed on the front lever. You then know the speeds of Sl2 and the cage.",
            "Find the line's slope over the 2.237 from Sl2 to the cage, and go on for 1 more.",
        ],
        solution=r"C1 and Sl2 turn at $3000 \times 1.919/2.919 = 1972$ rpm. The line climbs "
        "1028 rpm from Sl2 to the cage, so the output has $3000 + 1028/2.237$, or 3459 rpm.",
        wrong={
            sun: "That is the speed of C1 and Sl2. Now draw the rear lever's line.",
            cage: "That is the cage's speed. Sl2 turns with C1, not the input, so the line slopes.",
            rise / KL: "That is the climb from the cage to the output. Add the cage's own speed.",
            cage - rise / KL: "Your line slopes the wrong way. It climbs from Sl2 to the cage.",
            cage + rise * KL: "Your slope is upside down: divide the climb by the run of 2.237.",
            cage - rise / KS: "You have driven the small sun Ss2. Clutch B drives the large one.",
            cage + rise / KS: "You have used the small sun's arm. Sl2 is 2.237 from the cage.",
            cage + cage / KL: "You have taken Sl2 as held. Clutch B turns it at C1's speed.",
            cage + rise / (1 + KL): "The climb from Sl2 to the cage takes 2.237, not 3.237.",
            sun + rise / KL: "You have gone on from Sl2's speed. The output is 1 beyond the cage.",
            sun - rise / KL: "Your two speeds are swapped: the cage has the input's, Sl2 has C1's.",
            cage + (cage - 4500 * FRONT) / KL: "C1 turns at 2958 rpm only when the input turns at "
            "4500. Find its speed for this input.",
            4500 + 4500 * (1 - FRONT) / KL: "That is for an input of 4500 rpm. Here it is 3000.",
            cage / (cage + rise / KL): "That is the ratio. The question wants the output's speed.",
            **{cage + (cage - cage * c) / KL: front for c in (1 - FRONT, 1 / K1, 1 / FRONT)},
        },
    )


def top_gear() -> Prediction:
    """Ask which pair of elements turns the output fastest."""
    options = {
        "A and B: both suns are driven": "The line is then level, at the speed of C1.",
        "B and E: Sl2 and the cage are driven": "That is fast, but Sl2 can be pulled lower still.",
        "C and E: Sl2 is held, the cage driven": "",
        "A and C: Sl2 is held, Ss2 driven": "The output is then nearer the pivot than Ss2 is.",
    }
    right = max(options, key=lambda option: 1 / ZF.ratio(engaged=[option[0], option[6]]))
    return predict(
        ask_choice("At one input speed, which pair turns the output fastest?", options, right),
        lambda: draw.lever(ZF, planets=False),
        "With the cage at the input's speed, the lower Sl2 is, the higher the output. So a brake "
        "gives top gear. The chart has every gear's line, for an input speed of 1. From first to "
        "fourth, A stays engaged and the line swings about Ss2. From fourth to sixth, E stays "
        "engaged and it swings about the cage. Each shift releases one element and engages one.",
    )


def second_gear() -> Exercise:
    """Have the student draw and balance the rear lever in second gear."""
    rear = Train(ZF.parts[1], shafts={"cage": ["C2"], "out": ["R2"]}, held="Sl2", output="out")
    board = ask_lever(
        rear.solve(speeds={"Ss2": 2000}, torques={"Ss2": 300}),
        ["speeds", "torques"],
        question="Construct the rear lever in second gear, where clutch A drives Ss2 and brake C "
        "holds Sl2.",
    )
    return with_unit_arm("R2", board)


def brake_torque() -> Exercise:
    """Ask what brake D holds in reverse."""
    engine, sun = 250, 250 / FRONT
    load, front = KL * sun, "Check the front lever's moments about S1: C1 has 1.919 of 2.919."
    sizes = {
        sun: "That is the size of clutch B's torque on Sl2. Now balance the rear lever.",
        load: "That is the size of the load's torque. The brake balances both the load and Sl2.",
        engine * (1 + KL): "You have put the engine's torque on Sl2. The front lever raises it.",
        engine + load: "You have left out a torque: the housing also holds S1.",
        engine - engine / K1 + load: "S1's torque has the same sign as the engine's.",
        load - sun: "Sl2 and the output are on opposite sides of the cage, so their torques add.",
        load - engine: "In reverse the load's torque has the engine's sign. S1 takes torque too.",
        400 / FRONT * (1 + KL): "That is for 400 N·m on the input. Here it is 250.",
        sun * (KS - 1): "That is first gear, with Ss2 driven. Clutch B drives Sl2.",
        sun * (1 + KS): "You have used the small sun's arm. Sl2 is 2.237 from the cage.",
        sun * (1 + 1 / KL): "Your rear arms are swapped: Sl2's is 2.237, and the output's is 1.",
        **{engine * gain * (1 + KL): front for gain in (1 + K1, K1, FRONT, 1 / K1)},
    }
    return ask(
        _driven("R", torque=engine),
        "torque",
        "D",
        question="You reverse up a ramp with +250 N·m on the input. Clutch B joins C1 to Sl2, and "
        f"brake D holds the cage. What torque does D put on the cage, in N·m? {LEVERS}",
        hints=[
            "Take moments about S1 to find C1's member torque. Sl2's is equal and opposite.",
            "On the rear lever, take moments about the output: Sl2 is 3.237 away, and the cage 1.",
        ],
        solution=r"Sl2 takes $250 \times 2.919/1.919 = 380.3$ N·m. Moments about the output give "
        r"$T_\text{cage} = -3.237 \times 380.3 = -1231$ N·m, all of it from the brake.",
        wrong={
            sun * (1 + KL): "Only the sign is wrong. C1's member torque is negative, so Sl2's is "
            "positive, and the middle node opposes the two ends.",
            0: "The cage takes no power, since it stands still, but it does take torque.",
            **{sign * size: why for size, why in sizes.items() for sign in (1, -1)},
        },
    )


def clutch_e_in_fifth() -> Prediction:
    """Ask what clutch E carries in fifth gear."""
    fifth = _driven("5")
    question = ask(
        fifth,
        "torque",
        "E",
        question="Shift to fifth: E stays engaged, and C1 now drives Sl2 in place of Ss2. The "
        "engine still gives +400 N·m. Estimate the torque that clutch E puts on the cage, in N·m.",
        solution=r"Moments about the output give $T_\text{cage} = -3.237\,T_{Sl2}$, and "
        r"$T_{R1} = 0.657\,T_{Sl2}$. These add up to 400 N·m, so $T_{Sl2} = -155$ N·m.",
        wrong={
            400: "That would leave nothing for R1, but the front set is loaded too.",
            400 * (KS - 1) / (KS - 1 + FRONT): "That is fourth gear, with Ss2 driven.",
            400 * (1 + KL) / (1 + KL + FRONT): "Sl2's torque has the opposite sign to the cage's.",
        },
    )
    return predict(
        question,
        lambda: draw.power_flow(fifth),
        "More than the engine gives! The cage is now the middle loaded node, so Sl2's torque "
        "opposes it, and so does R1's. The cage's and R1's must still add up to "
        "400 N·m, and R1 takes −102 N·m. Its power is negative: the front set *drives* the input "
        "shaft. So 25.5\u00a0% of the engine's power leaves by Sl2, runs back through the front "
        "set and comes round again. This is **circulating power**; clutch E must be sized for it.",
    )


def worn_gearbox() -> Exercise:
    """Ask for the efficiency in reverse."""
    eta = 0.9

    def share(front: float, rear: float) -> float:
        return rear * (1 + 1 / (K1 * front)) * FRONT

    torque_ratio = KL / FRONT * share(1 / eta, eta)
    return ask(
        ZF.solve("R", speeds={"in": 1000}, torques={"in": 100}, losses=Losses(external=eta)),
        "efficiency",
        question=r"In a badly worn gearbox each set has $\eta = 0.9$. In reverse, S1 and the cage "
        r"are held and C1 drives Sl2, so $i = -k_l\,(1 + k_1)/k_1$, with $k_1 = 1.919$ and "
        "$k_l = 2.237$. What is the efficiency?",
        hints=[
            "The front set works as in first gear. In the rear set, does Sl2 or the ring drive?",
            r"Put $k\,\eta$ or $k/\eta$ for each $k$, wherever it appears, and divide by $i$.",
        ],
        solution="In front the ring drives, so $k_1$ becomes $1.919/0.9 = 2.132$. Behind, the sun "
        "drives, so $k_l$ becomes 2.013. The torque ratio is −2.957. Divide it by $i$, which is "
        "−3.403.",
        wrong={
            share(eta, eta): "You have S1 driving the front set. Seen from C1, it turns against "
            "its torque, so the ring is the driver.",
            share(1 / eta, 1 / eta): "No gearbox beats 1. In the rear set Sl2 is the driver.",
            share(eta, 1 / eta): "No gearbox beats 1. You have the wrong driver in both sets.",
            share(1 / eta, 1): "Both sets lose power. Change the rear set's k, and change k1 both "
            "above and below the line.",
            share(eta, 1): "No gearbox beats 1. In front the ring drives, and both sets lose.",
            eta: "That is the rear set alone. The front set loses power too.",
            eta**2: "You have multiplied the two efficiencies, or changed only one k1 of the two. "
            "Only part of the front set's power rolls through its teeth.",
            # A share above 2 is read as a percentage.
            **dict.fromkeys(
                (-torque_ratio, torque_ratio / 100),
                "That is the torque ratio. Divide it by the speed ratio i.",
            ),
        },
    )


def _same_layout(train: Train) -> Feedback:
    options = ("shafts", "held", "clutches", "brakes", "gears", "inputs", "outputs")
    pairs = [[(mesh.pair, mesh.carrier) for mesh in each.meshes] for each in (train, ZF)]
    same = sorted(pairs[0]) == sorted(pairs[1])
    if same and all(getattr(train, option) == getattr(ZF, option) for option in options):
        return Feedback(True, "Yours does.")
    return Feedback(False, "Start from zf.replace, and change only the teeth.")


def design() -> Exercise:
    """Ask for new teeth that give two ratios and spare brake D."""
    return design_brief(
        "Choose new teeth for the gearbox, to suit a van. It needs more torque in first gear, and "
        "a smaller brake D. Keep the set names 1 and 2. For the gears to fit, each ring has the "
        "teeth of its (large) sun plus two (long) planets, and the small sun plus two short "
        "planets must have more teeth than the large sun.",
        [
            Requirement("It has the 6HP26's sets, shafts, elements and gears.", _same_layout),
            between(
                "First gear's ratio is from 4.4 to 4.6.",
                lambda train: train.ratio("1"),
                *(4.4, 4.6),
                if_low="A smaller small sun raises it, and leaves sixth and reverse alone.",
                if_high="A larger small sun lowers it, and leaves sixth and reverse alone.",
            ),
            between(
                "Sixth gear, with C and E engaged, has a ratio from 0.65 to 0.68.",
                lambda train: train.ratio("6"),
                *(0.65, 0.68),
                if_low="Sl2 is too near the cage on the lever: make the large sun smaller.",
                if_high="Sl2 is too far from the cage on the lever: make the large sun larger.",
            ),
            between(
                "In reverse, with 400 N·m in, the size of brake D's torque is at most 1700 N·m.",
                lambda train: abs(_driven("R", train=train).floats.torque["D"] or 0),
                high=1700,
                unit="N·m",
                if_high="The front set multiplies the torque too much: raise its k.",
            ),
            teeth_from(18, 120),
            buildable(),
        ],
        example=ZF.replace(
            simple("1", sun=28, ring=70),
            ravigneaux("2", large_sun=48, small_sun=30, ring=96, long=24, short=24),
        ),
        hints=[
            "Sixth gear pivots on Sl2 and drives the cage, so it fixes $k_l$ alone. Start there.",
            "Brake D's torque then sets the least $k_1$, and first gear gives $k_s$.",
        ],
        solution="Sixth gear is $k_l/(1 + k_l)$, so take $k_l = 2$. Brake D holds "
        r"$400\,(1 + k_l)(1 + k_1)/k_1$, which needs $k_1 \ge 2.4$; take 2.5. First gear is then "
        r"$1.4\,k_s$, so take $k_s = 3.2$. A rear ring of 96 teeth gives whole numbers.",
    )
