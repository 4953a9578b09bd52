"""A buyer with an app, and the local stack that some tests meet her on."""

import json
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import requests

from processes import free_port, serving

Json = dict[str, Any]
PASSWORD = "Monsoon-Kite@42"


@dataclass
class LocalStack:
    url: str
    data: Path

    def texts_to(self, address: str) -> list[str]:
        messages = requests.get(f"{self.url}/_local/messages", {"to": address}, timeout=60).json()
        return [message["text"] for message in messages]

    def variables(self, function: str) -> dict[str, str]:
        return dict(json.loads((self.data / "env.json").read_text())[f"{function.title()}Function"])


@contextmanager
def local_stack(torana: Path, folder: Path, *options: str) -> Iterator[LocalStack]:
    port = free_port()
    stack = LocalStack(f"http://localhost:{port}", folder / "data")
    with serving(port, folder / "dev.log", torana, "dev", f"--port={port}", f"--data={stack.data}", *options):
        requests.get(f"{stack.url}/_local/info", timeout=120).raise_for_status()
        yield stack


@dataclass
class Buyer:
    url: str
    texts_to: Callable[[str], list[str]]
    email: str = "nila@example.com"
    phone: str = "+919845012345"
    headers: dict[str, str] = field(default_factory=lambda: {"X-Auth-Transport": "bearer"})

    def call(self, method: str, path: str, expect: int = 200, **body: str) -> Json:
        url = f"{self.url}/api/v1/auth/{path}"
        answer = requests.request(method, url, json=body or None, headers=self.headers, timeout=120)
        assert answer.status_code == expect, f"{path} answered {answer.status_code} {answer.text}"
        fields: Json = answer.json()
        if "flowToken" in fields:
            self.headers["X-Auth-Flow"] = fields["flowToken"]
        if "accessToken" in fields:
            self.headers["Authorization"] = f"Bearer {fields['accessToken']}"
        return fields

    def code(self, address: str) -> str:
        return str(re.findall(r"(?<![#\w])\d{6}\b", "\n".join(self.texts_to(address)))[-1])

    def sign_up(self) -> Json:
        email, phone = self.email, self.phone
        self.call("POST", "buyer/signup/initiate", email=email, turnstileToken="ok")
        self.call("POST", "buyer/signup/verify-email", email=email, otp=self.code(email))
        details = {"email": email, "phone": phone, "profileName": "Nila Iyer", "password": PASSWORD}
        self.call("POST", "buyer/signup/complete", 200, **details)
        return self.call("POST", "buyer/signup/verify-phone", 201, phone=phone, otp=self.code(phone))

    def sign_in(self) -> Json:
        self.call("POST", "buyer/login", identifier=self.email, password=PASSWORD, turnstileToken="ok")
        return self.call("POST", "buyer/login/verify-otp", identifier=self.email, otp=self.code(self.email))
