"""Whether the time of an answer tells a known identifier from an unknown one."""

import random
import statistics
from functools import partial

from engines import engines
from figures import Samples, milliseconds, number, table

ROUTES = {"login": ("Wrong password", 401), "forgot-password": ("Forgot password", 200)}


def measure(accounts: int) -> str:
    rows = [["Request", "Known", "Unknown", "Difference of medians", "Its 95% interval"]]
    dice = random.Random(1)
    with engines() as stack, stack.instance("buyer") as buyer:
        for index in range(accounts):
            stack.register(f"known{index}@example.com")

        def send(route: str, email: str) -> None:
            answer = buyer.call(
                "POST", f"/auth/buyer/{route}", {"email": email, "password": "Not-It-At-All-1"}
            )
            assert answer["http"] == ROUTES[route][1], answer

        for route, (label, _) in ROUTES.items():
            taken = {"known": Samples([]), "other": Samples([])}
            for index in range(accounts):
                for kind in dice.sample(list(taken), 2):
                    # The last request's mail must not be competing for the processor.
                    stack.settle()
                    taken[kind].values.append(
                        milliseconds(partial(send, route, f"{kind}{index}@example.com"))
                    )
            known, other = taken["known"], taken["other"]
            gaps = sorted(resampled(known, dice) - resampled(other, dice) for _ in range(1000))
            interval = f"{number(gaps[25])} to {number(gaps[974])} ms"
            rows.append(
                [label, known.show(), other.show(), f"{number(known.median - other.median)} ms", interval]
            )
    return table(*rows)


def resampled(samples: Samples, dice: random.Random) -> float:
    return statistics.median(dice.choices(samples.values, k=len(samples.values)))
