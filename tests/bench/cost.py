"""A month's bill under the `marketplace` preset, from measured calls, item sizes and CPU time."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from samtranslator.yaml_helper import yaml_parse

from engines import PASSWORD, Engines, engines
from figures import cpu_milliseconds, number, table
from instance import Instance, Json
from meter import Meter, Usage, metering

# What one active user does in a month, with the emails and SMS of each action.
MONTH = {
    "Sign-up": (0.1, 2, 1),
    "Sign-in with password and code": (2, 1, 0),
    "Refresh": (20, 0, 0),
    "Session check": (100, 0, 0),
}
USERS = (10_000, 100_000, 1_000_000, 10_000_000)

# US dollars in Mumbai, on arm64; unconfirmed.
REQUEST, GB_SECOND, GATEWAY, QUEUE = 0.20e-6, 0.0000133334, 1.05e-6, 0.40e-6
READ_UNIT, WRITE_UNIT, GB_MONTH, EMAIL = 0.1425e-6, 0.71e-6, 0.285, 0.16e-3
# Assumed: the wait for a call to AWS, a run of a background function, and the audit log's months.
CALL_MILLISECONDS, BACKGROUND_GB_SECONDS, AUDIT_MONTHS = 5, 0.025, 13
# Assumed: the indexer's units for an audit row, which are a mark or a few entries, and a tally.
INDEX_READS, INDEX_WRITES = 3, 6
MEGABYTES_PER_CPU = 1769

TEMPLATE = yaml_parse((Path(__file__).parents[2] / "template.yaml").read_text())


@dataclass
class Action:
    function: str
    requests: int
    usage: Usage
    cpu: float

    def dollars(self, messages: int) -> float:
        properties = TEMPLATE["Resources"][f"{self.function.title()}Function"]["Properties"]
        size = properties.get("MemorySize", TEMPLATE["Globals"]["Function"]["MemorySize"])
        memory = int(TEMPLATE["Parameters"][size["Ref"]]["Default"] if isinstance(size, dict) else size)
        billed = self.cpu * MEGABYTES_PER_CPU / memory + (self.usage.calls + messages) * CALL_MILLISECONDS
        background = (2 * self.usage.audit_rows + messages) * (REQUEST + BACKGROUND_GB_SECONDS * GB_SECOND)
        return (
            self.requests * (REQUEST + GATEWAY)
            + billed / 1000 * memory / 1024 * GB_SECOND
            + self.usage.read_units * READ_UNIT
            + self.usage.write_units * WRITE_UNIT
            + self.usage.audit_bytes * AUDIT_MONTHS / 1e9 * GB_MONTH
            + self.usage.audit_rows * (INDEX_READS * READ_UNIT + INDEX_WRITES * WRITE_UNIT)
            + messages * (3 * QUEUE + 5 * WRITE_UNIT + 2 * READ_UNIT)
            + background
        )


def measure() -> str:
    with (
        engines("marketplace") as stack,
        metering(stack.dynamodb) as meter,
        stack.instance("buyer", meter) as buyer,
        stack.instance("session", meter) as session,
    ):
        # The first journey pays for start-up.
        actions = [journey(stack, meter, buyer, session, serial) for serial in range(3)][-1]
    rows = [
        [
            "Action",
            "A user's month",
            "Requests",
            "DynamoDB calls",
            "Read, write units",
            "CPU",
            "A million cost",
        ]
    ]
    each_user = emails = texts = 0.0
    for (name, (times, email, sms)), action in zip(MONTH.items(), actions, strict=True):
        dollars, used = action.dollars(email + sms), action.usage
        each_user, emails, texts = each_user + times * dollars, emails + times * email, texts + times * sms
        counts = [
            f"{times}",
            f"{action.requests}",
            f"{used.calls}",
            f"{used.read_units:.0f}, {used.write_units:.0f}",
        ]
        rows.append([name, *counts, f"{number(action.cpu)} ms", f"${number(dollars * 1e6)}"])
    bills = [["Active users", "Torana", "Email", "SMS sent", "Cognito Lite", "Essentials", "Plus"]]
    for users in USERS:
        paid = users - 10_000
        lite = 0.0055 * min(paid, 90_000) + 0.0046 * max(0, min(paid, 990_000) - 90_000)
        lite += 0.00325 * max(0, paid - 990_000)
        ours = [f"${users * each_user:,.0f}", f"${users * emails * EMAIL:,.0f}", f"{users * texts:,.0f}"]
        bills.append([f"{users:,}", *ours, *(f"${bill:,.0f}" for bill in (lite, 0.015 * paid, 0.02 * users))])
    return f"{table(*rows)}\n\n{table(*bills)}"


def journey(stack: Engines, meter: Meter, buyer: Instance, session: Instance, serial: int) -> list[Action]:
    email, phone = f"buyer{serial}@example.com", f"984500000{serial}"
    held: Json = {"email": email, "password": PASSWORD, "profileName": "Asha Rao", "turnstileToken": "ok"}

    def step(route: str, **fields: str) -> None:
        answer = buyer.succeed(
            "POST", f"/auth/buyer/{route}", {**held, **fields}, flow=held.get("flowToken", "")
        )
        held.update({name: value for name, value in answer.items() if name.endswith("Token")})

    def sign_up() -> None:
        step("signup/initiate")
        step("signup/verify-email", otp=stack.code(email))
        step("signup/complete", phone=phone)
        step("signup/verify-phone", phone=phone, otp=stack.code(phone))

    def sign_in() -> None:
        del held["flowToken"]
        step("login")
        step("login/verify-otp", otp=stack.code(email))

    def metered(function: str, instance: Instance, requests: int, act: Callable[[], object]) -> Action:
        before, usage = cpu_milliseconds(instance.process.pid), meter.during(act)
        return Action(function, requests, usage, cpu_milliseconds(instance.process.pid) - before)

    return [
        metered("buyer", buyer, 4, sign_up),
        metered("buyer", buyer, 2, sign_in),
        metered("session", session, 1, lambda: session.succeed("POST", "/auth/refresh", held)),
        metered("session", session, 1, lambda: session.succeed("GET", "/auth/me", token=held["accessToken"])),
    ]
