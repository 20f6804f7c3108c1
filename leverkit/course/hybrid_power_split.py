"""The exercises of lesson 11, on the Prius's power split."""

from math import tau

from leverkit import catalog, widgets
from leverkit.course.brief import between, buildable, design_brief, made_of, teeth_from
from leverkit.parts import simple
from leverkit.state import State
from leverkit.teach import Exercise, ask_choice, ask_lever, ask_number, predict
from leverkit.teach.prediction import Prediction
from leverkit.train import Train

PRIUS, K, RPM_PER_KMH, LIMIT = catalog.prius(), 78 / 30, 36.7, 10_000
#: The kW in one N·m at one rpm.
KW = tau / 60_000


def _hybrid(sun: int, ring: int) -> Train:
    return PRIUS.replace(simple(sun=sun, ring=ring))


def _running(train: Train, engine: float, wheels: float, torque: float) -> State:
    speeds = {"engine": engine, "wheels": wheels}
    return train.solve(speeds=speeds, torques={"engine": torque}, output=["wheels", "generator"])


def _powers(train: Train, *point: float) -> tuple[float, float]:
    """Return the engine's power and the electrical path's, in kW."""
    power = _running(train, *point).floats.power
    return (power["engine"] or 0) / 1000, -(power["generator"] or 0) / 1000


def _sliders(**values: int) -> object:
    car = widgets.power_split(PRIUS, rpm_per_kmh=RPM_PER_KMH, limit=LIMIT)
    for name, value in values.items():
        car.controls[name].value = value
    return car


def engine_off() -> Prediction:
    """Predict the generator's speed when the motor alone drives the car."""
    state = PRIUS.solve(speeds={"engine": 0, "wheels": 2000})
    question = ask_number(
        "The engine stops, and the motor alone drives the car, with the ring (`wheels`) at "
        "2000 rpm. How fast does the generator turn?",
        state.speed["generator"] or 0,
        "rpm",
        wrong={
            0: "With two members still, the whole set would stand still. But the ring turns.",
            K * 2000: "The sun and the ring are on opposite sides of the stopped carrier.",
            **{
                sign * rpm: why
                for sign in (1, -1)
                for rpm, why in (
                    (2000, "The two arms differ in length, so the speeds differ in size."),
                    (2000 / K, "The generator has the long arm, so it turns faster than the ring."),
                    (2000 * (1 + K), "Measure both arms from the engine's node."),
                )
            },
        },
    )
    return predict(
        question,
        lambda: widgets.explore(state, show=("lever", "gears")),
        r"""The stopped engine is a pivot between the other two nodes, so the generator is whirled
        backwards: $\omega_S = -2.6 \times 2000 = -5200$ rpm. No clutch had to open.""",
    )


def road_speed() -> Exercise:
    """Ask how fast the car can go on a slowly turning engine."""
    state = PRIUS.solve(speeds={"engine": 1200, "generator": -LIMIT})
    ring, lift = float(state.speed["wheels"] or 0), (1 + K) * 1200
    slips = {
        (lift - LIMIT) / K: "You have used the upper limit. As the car gains speed, the "
        "generator's end of the line falls.",
        LIMIT / K: "That is the top speed with the engine stopped. Keep the engine's term.",
        lift / K: "There the generator is only standing still. It can go on, backwards.",
        (LIMIT + K * 1200) / K: "The engine is on the carrier, so its factor is 1 + k, not k.",
        (LIMIT + 1200) / K: "Take the carrier's speed off both sides of Willis's equation.",
        (LIMIT + K * 1200) / (1 + K): "The factors are swapped: 1 + k goes with the engine.",
        (LIMIT + lift) / (1 + K): "The ring's speed has the factor k, not 1 + k.",
        (LIMIT + 1200) * K + 1200: "You have k upside down. It is ring teeth ÷ sun teeth.",
        LIMIT + lift: "You have found k times the ring's speed. Divide by k as well.",
    }
    return ask_number(
        "Down a long hill the Prius's engine turns at only 1200 rpm. What is the highest road "
        "speed, in km/h, that keeps the generator within ±10 000 rpm? As before, $k = 2.6$, and "
        "the ring makes 36.7 rpm for each km/h.",
        ring / RPM_PER_KMH,
        "km/h",
        hints=[
            "Pin the line at the engine's 1200 rpm, and raise the ring's end. Which way does the "
            "generator's end go?",
            r"Put that limit for $\omega_S$ in $\omega_S = 3.6 \times 1200 - 2.6\,\omega_R$.",
        ],
        solution=r"The generator meets its lower limit: $-10\,000 = 3.6 \times 1200 - 2.6\,"
        r"\omega_R$. So $\omega_R = 5508$ rpm, and $5508/36.7 = 150$ km/h. To go faster, the "
        "engine must turn faster, even if it burns no fuel.",
        wrong={
            **{sign * rpm / RPM_PER_KMH: why for rpm, why in slips.items() for sign in (1, -1)},
            ring: "That is the ring's speed in rpm. Now turn it into km/h.",
        },
    )


def no_current() -> Prediction:
    """Predict what the engine can do with the generator disconnected."""
    right = "None of it."
    options = {
        "All of it.": "The engine's node is between the other two. What would stop the lever "
        "from turning about the ring's node?",
        right: "",
        "72 % of it, as before.": "That share needs the generator to push back with the rest.",
    }
    return predict(
        ask_choice(
            "A fault cuts the generator's wires, so that the sun turns freely. The driver opens "
            "the throttle. How much of the engine's torque now reaches the ring? Ignore the "
            "inertia of the gears and the generator.",
            options,
            right,
        ),
        discussion="""The three torques keep their proportions, so if $T_S = 0$ they are all zero.
        The engine only races. This is the car's neutral: the engine can push the car only while
        the generator pushes back.""",
    )


def another_set() -> Exercise:
    """Have the student construct the lever of a hybrid with other teeth."""
    return ask_lever(
        _running(_hybrid(32, 72), 2400, 1600, 130),
        question="Another hybrid is laid out like the Prius, with the generator on S, the engine "
        "on C and `wheels` on R. Its teeth differ. Construct its lever.",
    )


def at_the_lights() -> Prediction:
    """Predict the battery's power with the car at rest."""
    engine, electrical = _powers(PRIUS, 1500, 0, 70)
    shares = {"sun": 1 / (1 + K), "ring": K / (1 + K)}
    question = ask_number(
        "The car stands at a red light with its brakes on. The engine runs at 1500 rpm and "
        "70 N·m, which is 11.0 kW. How many kW go into the battery?",
        round(electrical, 1),
        "kW",
        wrong={
            **{
                round(round(engine, 1) * part, places): f"That is the {gear}'s share of the "
                "torque. Power needs speed too."
                for gear, share in shares.items()
                for part in (share, round(share, 2))  # the text gives whole percentages
                for places in (0, 1, 2)  # a guess is often rounded
            },
            -engine: "That is the battery's own power, which is negative. The question asks for "
            "what goes in.",
            0: "The brakes do not slip, so they make no heat. The power must go somewhere.",
        },
    )
    return predict(
        question,
        lambda: _sliders(road=0, engine=1500, torque=70),
        """All of it. The ring has torque but no speed, so the mechanical path carries nothing.
        The motor stands still too, so it can use no power. Raise the road speed slowly: the motor
        gives 400 N·m at most, so it can take all of the generator's power only from 7 km/h.
        Until then the battery must store the rest, although its slider is at 0.""",
    )


def climbing() -> Exercise:
    """Ask for the motor's power, with the battery helping."""
    engine, electrical = _powers(PRIUS, 3500, 2200, 108)
    paths = {
        engine - electrical: "You have taken the mechanical path. The motor is on the other one.",
        engine / (1 + K): "You have split the power as the torque splits. Power needs speed too.",
        engine * K / (1 + K): "You have used the ring's share of the torque. Find the sun's "
        "torque, and multiply it by the sun's speed.",
        108 / (1 + K) * 2200 * KW: "The sun's torque goes with the sun's speed, not the ring's.",
        electrical * K: "The generator has the smaller share of the torque. Balance the lever.",
        electrical * (1 + K) / K: "The sun's torque is the engine's divided by 1 + k, not by k.",
        electrical * (1 + K): "The sun gets only part of the engine's torque. Balance the lever.",
        engine * (1 - 2200 / 3500): "The ring gets only part of the engine's torque.",
        engine * (1 - 2200 / 3500 / (1 + K)): "The ring has the larger share of the torque.",
        engine * (1 - K / (1 + K) * 3500 / 2200): "Your ratio of speeds is upside down.",
        electrical * 60 / tau: "Watts are N·m × rad/s. Turn the rpm into rad/s first.",
    }
    return ask_number(
        "On a hill, the Prius's engine gives 108 N·m at 3500 rpm, and the ring turns at 2200 rpm. "
        "The battery gives 6 kW. With $k = 2.6$, what power does the motor give, in kW?",
        electrical + 6,
        "kW",
        hints=[
            "Find the sun's speed from 3500 and 2200 rpm, and its torque from the 108 N·m.",
            "Their product, with the speed in rad/s, is the electrical path. What else feeds "
            "the motor?",
        ],
        solution=r"$\omega_S = 3.6 \times 3500 - 2.6 \times 2200 = 6880$ rpm, or 720.5 rad/s, and "
        r"$T_S = -108/3.6 = -30$ N·m. So the generator sends 21.6 kW, and the battery adds 6 kW.",
        wrong={
            electrical: "That is what the generator sends. The battery feeds the motor too.",
            electrical - 6: "The battery is giving power, so it adds to the generator's.",
            6 - electrical: "Power that leaves the set by the sun goes to the motor, so it adds.",
            engine + 6: "That is what the road gets. Part of it never passes the motor.",
            engine: "That is the engine's power. Only part of it takes the electrical path.",
            6: "That is the battery's part. The generator feeds the motor too.",
            **{path + 6: why for path, why in paths.items()},
            **{path: f"{why} Count the battery too." for path, why in paths.items()},
        },
    )


def motorway() -> Prediction:
    """Predict the motor's job beyond the mechanical point."""
    right = "It brakes the ring's shaft."
    options = {
        "It helps to drive the car.": "With what power? Find the sign of the generator's speed.",
        "It turns, but has no torque.": "That is so only at the mechanical point.",
        right: "",
    }
    return predict(
        ask_choice(
            "The car cruises at 120 km/h, with the ring at 4404 rpm. The engine gives 90 N·m at "
            "only 2400 rpm, and the battery is idle. What does the motor do?",
            options,
            right,
        ),
        lambda: _sliders(road=120, engine=2400),
        """The sun's torque is still −25 N·m, but its speed is now −2810 rpm. So the generator
        works as a motor, and puts 7.4 kW *into* the set. The motor must generate that power, by
        braking the ring's shaft. The ring carries 30.0 kW, although the engine gives only 22.6 kW.
        The difference **circulates**: ring, motor, wires, generator, sun, and ring again. Real
        electrics lose part of it, but the slower engine saves more. Now take 8 kW from the
        battery, and the loop is gone.""",
    )


def cruising() -> Exercise:
    """Ask for the engine speed that gives the electrical path some share."""
    ring, mechanical = 3300, K / (1 + K)
    point = PRIUS.solve(speeds={"wheels": ring, "generator": 0}).floats.speed["engine"] or 0
    return ask_number(
        "The Prius's ring turns at 3300 rpm, and $k = 2.6$. At what engine speed, in rpm, does the "
        "electrical path carry 20\u00a0% of the engine's power, from the generator to the "
        "motor?",
        point / (1 - 0.2),
        "rpm",
        hints=[
            "What share does the mechanical path then carry?",
            r"That share is $\frac{2.6}{3.6} \times 3300/\omega_C$.",
        ],
        solution=r"The mechanical path carries 80 %, so $\frac{2.6}{3.6} \times 3300/\omega_C = "
        r"0.8$, and $\omega_C = 2979$ rpm. That is above the mechanical point's 2383 rpm.",
        wrong={
            point: "That is the mechanical point, where the electrical path carries nothing.",
            point / 0.2: "You have given the 20 % to the mechanical path.",
            point / 1.2: "There the mechanical path carries 120 %. Check the sign of the share.",
            point * 1.2: "The 20 % is a share of the engine's power, not a rise in its speed.",
            K * ring / (1 + K - 0.2): "You have made the sun's speed 20 % of the engine's. Power "
            "needs torque too, and the sun has only part of the engine's.",
            (K + 0.2) * ring / (1 + K): "You have made the sun's speed 20 % of the ring's. The "
            "20 % is a share of the engine's power.",
            point * 0.8: "The engine's speed is below the fraction bar, so divide by the share.",
            ring / 0.8: "The ring gets only part of the engine's torque. Put that factor in.",
            ring * (1 - mechanical) / 0.8: "You have given the ring the sun's share of the torque.",
            ring / mechanical / 0.8: "The ring's share of the torque is upside down.",
            ring * 0.8 / mechanical: "The speeds are swapped: the share has the ring's on top.",
            ring * K / 0.8: "The ring's share of the engine's torque is k/(1 + k), not k.",
            (1 + K) * point / 0.8 - K * ring: "That is the generator's speed, not the engine's.",
        },
    )


def design() -> Exercise:
    """Ask for the teeth of a new hybrid's set."""

    def share(train: Train) -> float:
        engine, electrical = _powers(train, 2000, 2400, 1)
        return round(100 * electrical / engine, 9)  # so that a design on the limit passes

    return design_brief(
        "Choose the teeth for a new hybrid. Keep the Prius's layout, with shafts named "
        "`generator`, `engine` and `wheels`. Use no reshaped teeth, so that $z_R = z_S + 2z_P$. "
        "Turn each requirement into a limit on $k$ first.",
        [
            made_of("It is one simple set.", "simple"),
            between(
                "When the engine gives 120 N·m, the generator needs at most 40 N·m.",
                lambda train: abs(_running(train, 2000, 2400, 120).torque["generator"] or 0),
                high=40,
                unit="N·m",
                if_high="Give the generator a longer arm on the lever.",
            ),
            between(
                "With the engine off and the ring at 4000 rpm, the generator is within "
                "±10 000 rpm.",
                lambda train: abs(_running(train, 0, 4000, 1).speed["generator"] or 0),
                high=LIMIT,
                unit="rpm in size",
                if_high="The generator's arm is too long.",
            ),
            between(
                "With the engine at 2000 rpm and the ring at 2400 rpm, the electrical path carries "
                "at most 16 % of the engine's power.",
                share,
                high=16,
                unit="%",
                if_high="Give the ring a larger share of the torque.",
            ),
            teeth_from(18, 90),
            buildable(),
        ],
        example=_hybrid(30, 72),
        hints=[
            r"The generator's torque has the size $120/(1 + k)$, and its speed with the engine off "
            r"the size $4000\,k$.",
            r"The mechanical path must carry at least 84 %, and it carries $\frac{k}{1 + k} \times "
            r"2400/2000$. Then pick teeth with $z_R - z_S$ even, so that the planets' are whole.",
        ],
        solution=r"The torque needs $k \ge 2$, and the speed $k \le 2.5$. The share needs "
        r"$k/(1 + k) \ge 0.7$, which is $k \ge 2.33$. A sun of 30 and a ring of 72 give $k = 2.4$, "
        "with planets of 21.",
    )
