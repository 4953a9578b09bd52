"""Schemathesis over the whole API description, on the local stack, as every kind of caller.

`TORANA_REQUESTS=50000` goes on with new seeds and stacks until that many requests have been sent.
"""

import os
from collections import Counter
from itertools import cycle, islice
from pathlib import Path
from random import Random
from typing import Any

import hypothesis
import schemathesis
from hypothesis.errors import Unsatisfiable
from schemathesis.core.failures import FailureGroup
from schemathesis.core.result import Ok
from schemathesis.specs.openapi import checks

from callers import Caller, Site, demo
from people import Json

WANTED = int(os.environ.get("TORANA_REQUESTS", "0"))
# Making a case costs more than sending it, so a long run sends each as two callers.
CASES, SENDS = (20, 2) if WANTED else (3, 1)
# The first two turn every route on between them.
PRESETS = ["marketplace", "listings", "storefront"]
CHECKS = [
    schemathesis.checks.not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]
# These end sessions, so they go last.
ENDINGS = [
    "POST /api/v1/auth/logout",
    "POST /api/v1/auth/logout-all",
    "DELETE /api/v1/auth/me/roles/{role}",
    "POST /api/v1/auth/change-password",
]


def generate(operation: Any, seed: int) -> list[Any]:
    """Cases that fit the description, and cases that do not."""
    cases: list[Any] = []
    for mode in schemathesis.GenerationMode:

        @hypothesis.seed(f"{seed} {operation.label}")
        @hypothesis.settings(
            max_examples=CASES,
            database=None,
            deadline=None,
            phases=[hypothesis.Phase.generate],
            suppress_health_check=list(hypothesis.HealthCheck),
        )
        @hypothesis.given(operation.as_strategy(mode))
        def collect(case: Any) -> None:
            cases.append(case)

        try:
            collect()
        except Unsatisfiable:
            assert cases, f"{operation.label} has no valid case"
    return cases


def mended(value: Any, good: Json, chance: Random) -> Any:
    """Random text is seldom an address or an id, so most fields get a value that is."""
    if isinstance(value, list):
        return [mended(item, good, chance) for item in value]
    if not isinstance(value, dict):
        return value
    return {
        name: good[name] if name in good and chance.random() < 0.8 else mended(item, good, chance)
        for name, item in value.items()
    }


class Run:
    def __init__(self) -> None:
        self.statuses: Counter[int] = Counter()
        self.faults: dict[str, str] = {}
        self.reached: set[str] = set()
        self.succeeded: set[str] = set()

    def round(self, site: Site, seed: int) -> None:
        document = site.get("openapi.json", Caller([])).json()
        schema = schemathesis.openapi.from_dict(document)
        schema.config.generation.update(with_security_parameters=False)
        operations = {it.ok().label: it.ok() for it in schema.get_all_operations() if isinstance(it, Ok)}
        assert len(operations) == sum(map(len, document["paths"].values()))
        endings = [operations.pop(label) for label in ENDINGS]
        for label, operation in operations.items():
            if WANTED or label not in self.reached:
                self.exercise(site, operation, seed)
        assert not site.signed_out()
        for operation in endings:
            for person in site.signed_out():
                site.sign_in(person)
            self.exercise(site, operation, seed)

    def exercise(self, site: Site, operation: Any, seed: int) -> None:
        ways = operation.definition.raw.get("security", [])
        admitted = {name for way in ways for names in way.values() for name in names}
        callers = [caller for caller in site.callers if not admitted or admitted & set(caller.standing)]
        cases = generate(operation, seed)
        site.chance.shuffle(cases)
        pairs = zip(cycle([case for case in cases for _ in range(SENDS)]), cycle(callers))
        for case, caller in islice(pairs, max(SENDS * len(cases), len(callers))):
            self.send(site, case, caller)
        self.send(site, cases[0], site.chance.choice(site.callers))

    def send(self, site: Site, case: Any, caller: Caller) -> None:
        if site.chance.random() < 0.7:
            good = site.good_values()
            case.body = mended(case.body, good, site.chance)
            case.query = mended(case.query, good, site.chance)
            case.path_parameters = mended(case.path_parameters, good, site.chance)
            case.headers.update(mended(dict(case.headers), good, site.chance))
        site.http.cookies.clear()
        answer = case.call(
            site.stack.url, site.http, site.headers(caller), allow_redirects=False, timeout=120
        )
        self.statuses[answer.status_code] += 1
        if answer.status_code not in (401, 403, 404):
            self.reached.add(case.operation.label)
        if answer.status_code < 400:
            self.succeeded.add(case.operation.label)
        try:
            case.validate_response(answer, checks=CHECKS)
        except FailureGroup as group:
            for failure in group.exceptions:
                request = f"{caller.standing} {answer.request.url} {answer.request.body!r:.500}"
                report = f"{request}\n{answer.status_code} {answer.text:.300}\n{failure.message:.500}"
                self.faults.setdefault(f"{case.operation.label}: {failure.title}", report)


def test_no_input_gets_a_5xx_or_an_answer_outside_the_description(tmp_path: Path) -> None:
    run, seed = Run(), 0
    while not run.faults and (seed < 2 or run.statuses.total() < WANTED):
        with demo(tmp_path / str(seed), PRESETS[seed % len(PRESETS)]) as stack:
            run.round(Site(stack, Random(seed)), seed)
        seed += 1
        statuses = dict(sorted(run.statuses.items()))
        print(
            f"{run.statuses.total()} requests, {len(run.succeeded)} operations succeeded, statuses {statuses}"
        )
    assert not run.faults, "\n\n".join(f"{kind}\n{report}" for kind, report in run.faults.items())
    # Or most inputs never got past a guard.
    assert len(run.succeeded) >= 80
