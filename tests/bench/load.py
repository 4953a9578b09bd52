"""Many clients at once, each sending its next request as soon as it has an answer."""

import random
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from queue import SimpleQueue

from engines import PASSWORD, engines
from figures import Samples, number, table
from instance import Instance, Json

MIX = {"Session check": 89, "Refresh": 10, "Password sign-in": 1}
INSTANCES = {"session": 4, "buyer": 1}


def measure(clients: int, seconds: int) -> str:
    times: dict[str, list[float]] = defaultdict(list)
    errors: list[str] = []
    with ExitStack() as running:
        stack = running.enter_context(engines())
        accounts = [stack.register(f"client{index}@example.com") for index in range(clients)]
        stack.settle()
        # Requests wait their turn in one line for each function.
        idle: dict[str, SimpleQueue[Instance]] = {function: SimpleQueue() for function in INSTANCES}
        lines = {
            function: running.enter_context(ThreadPoolExecutor(count))
            for function, count in INSTANCES.items()
        }
        for function, count in INSTANCES.items():
            for _ in range(count):
                idle[function].put(running.enter_context(stack.instance(function)))

        def send(function: str, method: str, path: str, body: Json | None, token: str) -> Json:
            instance = idle[function].get()
            try:
                return instance.call(method, path, body, token)
            finally:
                idle[function].put(instance)

        def client(index: int) -> None:
            held, dice = accounts[index], random.Random(index)
            while time.monotonic() < deadline:
                [kind] = dice.choices(list(MIX), list(MIX.values()))
                function, method, path, body = request(kind, held)
                started = time.perf_counter()
                answer = (
                    lines[function].submit(send, function, method, path, body, held["accessToken"]).result()
                )
                times[kind].append((time.perf_counter() - started) * 1000)
                if answer["http"] == 200:
                    held = {**held, **answer}
                else:
                    errors.append(kind)

        deadline = time.monotonic() + seconds
        with ThreadPoolExecutor(clients) as pool:
            list(pool.map(client, range(clients)))

    rows = [["Request", "Each second", "p50", "p99", "Errors"]]
    times["All"] = [value for kind in MIX for value in times[kind]]
    for kind in [*MIX, "All"]:
        taken, failed = Samples(times[kind]), len(errors) if kind == "All" else errors.count(kind)
        waits = [f"{number(value)} ms" for value in (taken.median, taken.percentile(99))]
        rows.append([kind, number(len(taken.values) / seconds), *waits, str(failed)])
    return table(*rows)


def request(kind: str, held: Json) -> tuple[str, str, str, Json | None]:
    if kind == "Refresh":
        return "session", "POST", "/auth/refresh", {"refreshToken": held["refreshToken"]}
    if kind == "Password sign-in":
        return "buyer", "POST", "/auth/buyer/login", {"email": held["user"]["email"], "password": PASSWORD}
    return "session", "GET", "/auth/me", None
