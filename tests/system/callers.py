"""One signed-in caller of each kind on a demo stack, and values that get past validation there."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from ipaddress import IPv4Address
from pathlib import Path
from random import Random
from typing import Any

import requests

from people import PASSWORD, Json, LocalStack, local_stack
from processes import TORANA, eventually

SCOPES = [
    "users:read",
    "users:import",
    "users:mend",
    "users:import-full",
    "users:export",
    "users:export-full",
    "wallet:write",
]
# Sessions outlast a round, and stray guesses lock nobody out.
POLICY = "".join(
    f'{role}.session.access_token = "12h"\n{role}.lock.failures = 20\n'
    for role in ["buyer", "seller", "merchant", "admin"]
)


@contextmanager
def demo(folder: Path, preset: str) -> Iterator[LocalStack]:
    folder.mkdir()
    (folder / "policy.toml").write_text(POLICY)
    with local_stack(
        TORANA, folder, "--demo", "--history=0", f"--preset={preset}", "--policy=policy.toml"
    ) as stack:
        eventually("the demo accounts", lambda: "running at" in (folder / "dev.log").read_text())
        yield stack


@dataclass
class Caller:
    # Its role or scopes, as the API description names them.
    standing: list[str]
    email: str = ""
    token: str = ""


class Site:
    def __init__(self, stack: LocalStack, chance: Random) -> None:
        self.stack, self.chance, self.http = stack, chance, requests.Session()
        self.http.trust_env = False
        root = Caller(["SUPER_ADMIN"], "admin@example.com")
        self.sign_in(root)
        self.call("admin/admins", root, email="support@example.com")
        link = re.findall(r"token=(\w+)", stack.texts_to("support@example.com")[-1])[0]
        self.call("auth/admin/reset-password", token=link, password=PASSWORD)
        accounts = [("ADMIN", "support"), ("BUYER", "buyer"), ("MERCHANT", "merchant")]
        # One seller is approved, and the other is not.
        accounts += [("SELLER", "seller"), ("SELLER", "tara")]
        self.people = [root, *(Caller([role], f"{name}@example.com") for role, name in accounts)]
        for person in self.people[1:]:
            self.sign_in(person)
        key = self.call("admin/service-keys", root, name="Shop", scopes=SCOPES)["key"]
        self.callers = [*self.people, Caller(SCOPES, token=key), Caller([])]

        # Admins may do anything to these two, who never call.
        others = ["kabir@example.com", "dev@example.com"]
        self.ids = [user["id"] for user in self.items("admin/users", root) if user["email"] in others]
        self.ids += [it["id"] for it in self.items("admin/trademarks", root) if it["sellerId"] in self.ids]
        self.addresses = others

    def headers(self, caller: Caller) -> dict[str, str]:
        """Every request has a source address of its own, so that none meets a limit."""
        source = IPv4Address("198.18.0.0") + self.chance.getrandbits(17)
        headers = {"X-Local-Source-Ip": str(source), "X-Auth-Transport": "bearer"}
        return headers | ({"Authorization": f"Bearer {caller.token}"} if caller.token else {})

    def call(self, path: str, caller: Caller | None = None, flow: str = "", **body: Any) -> Json:
        headers = self.headers(caller or Caller([])) | {"X-Auth-Flow": flow}
        answer = self.http.post(f"{self.stack.url}/api/v1/{path}", json=body, headers=headers, timeout=120)
        assert answer.ok, f"{path} answered {answer.text}"
        return dict(answer.json())

    def get(self, path: str, caller: Caller) -> requests.Response:
        return self.http.get(f"{self.stack.url}/api/v1/{path}", headers=self.headers(caller), timeout=120)

    def items(self, path: str, caller: Caller) -> list[Json]:
        return list(self.get(path, caller).json().get("items", []))

    def signed_out(self) -> list[Caller]:
        return [person for person in self.people if not self.get("auth/me", person).ok]

    def sign_in(self, person: Caller) -> None:
        role = person.standing[0]
        login = f"auth/{role.removeprefix('SUPER_').lower()}/login"
        start = f"{login}/request-otp" if role == "SUPER_ADMIN" else login
        answer = self.call(start, email=person.email, password=PASSWORD, turnstileToken="ok")
        if "accessToken" not in answer:
            # A notice that was on its way may arrive after the code.
            code = re.findall(r"(?<![#\w])\d{6}\b", "\n".join(self.stack.texts_to(person.email)))[-1]
            answer = self.call(
                f"{login}/verify-otp", None, answer.get("flowToken", ""), email=person.email, otp=code
            )
        person.token = answer["accessToken"]

    def good_values(self) -> Json:
        pick, number = self.chance.choice, self.chance.randrange(10**6)
        email = pick([f"new{number}@example.com", *self.addresses])
        by_names = {
            "email identifier confirm": email,
            "phone": f"9000{number:06}",
            "password newPassword currentPassword confirmPassword": PASSWORD,
            "otp pin code mfaCode": f"{number:06}",
            "name profileName firstName lastName businessName companyName accountHolderName": "Tara Das",
            "address shopAddress": "12 Market Road, Pune 411001",
            "id sellerId userId verificationId": pick(self.ids),
            "reason rejectionReason": "OTHER",
            "productId variantId reference Idempotency-Key": f"item-{number % 50}",
            "amount qty limit": pick([1, 100]),
            "token": pick([pick(self.people).token, f"{number:064}"]),
            "turnstileToken": "ok",
            "acceptTerms": True,
            "pan": "AAAPD1003C",
            "gstin": "27AAPFU0939F1ZV",
            "accountNumber": f"5010{number:06}",
            "ifscCode": "HDFC0001234",
            "primaryPaymentMethod": pick(["BANK_DETAILS", "UPI"]),
            "provider": pick(["google", "apple", "facebook"]),
            "redirect_url redirectUrl": self.stack.url,
            "defaultCurrency": "INR",
            "locale": pick(["en", "hi"]),
            "medium": pick(["email", "sms"]),
            "scopes": SCOPES[:1],
        }
        return {name: value for names, value in by_names.items() for name in names.split()}
