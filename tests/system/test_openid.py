"""Authlib and Apache's mod_auth_openidc, which share no code, each sign a buyer in and out."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import parse_qs, urlencode, urlsplit

import pytest
import requests

from people import Buyer, Json, LocalStack, local_stack
from processes import TORANA, free_port
from relying_parties import apache_site, authlib_site


@dataclass
class Provider:
    stack: LocalStack
    admin_headers: dict[str, str]

    def register(self, site: str, **settings: bool) -> Json:
        client: Json = {
            "name": site,
            "type": "confidential",
            "firstParty": True,
            "redirectUris": [f"{site}/callback"],
            "postLogoutRedirectUris": [f"{site}/signed-out"],
            **settings,
        }
        url = f"{self.stack.url}/api/v1/admin/oauth-clients"
        answer = requests.post(url, json=client, headers=self.admin_headers, timeout=60)
        assert answer.status_code == 201, answer.text
        return dict(answer.json())

    def buyer(self, email: str, phone: str) -> Buyer:
        buyer = Buyer(self.stack.url, self.stack.texts_to, email, phone)
        buyer.sign_up()
        return buyer


@pytest.fixture(scope="module")
def provider(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Provider]:
    with local_stack(TORANA, tmp_path_factory.mktemp("openid")) as stack:
        admin = Buyer(stack.url, stack.texts_to, "root@example.com")
        token = requests.get(f"{stack.url}/_local/info", timeout=60).json()["setupToken"]
        admin.call("POST", "admin/register", 201, email=admin.email, name="Root", setupToken=token)
        admin.call("POST", "admin/login/verify-otp", identifier=admin.email, otp=admin.code(admin.email))
        yield Provider(stack, admin.headers)


def assert_signs_in_and_out(buyer: Buyer, site: str, sign_out: str) -> None:
    browser = requests.Session()
    browser.headers["Accept"] = "text/html"

    def meet_sign_in_page() -> str:
        page = browser.get(f"{site}/private", timeout=60)
        assert page.url.startswith(f"{buyer.url}/login?"), page.text
        return parse_qs(urlsplit(page.url).query)["redirect_url"][0]

    def post(step: str, **fields: str) -> None:
        """As the sign-in page's script would."""
        body = {"identifier": buyer.email, **fields}
        answer = browser.post(f"{buyer.url}/api/v1/auth/buyer/login/{step}", json=body, timeout=60)
        assert answer.ok, answer.text

    way_back = meet_sign_in_page()
    post("request-otp", turnstileToken="ok")
    post("verify-otp", otp=buyer.code(buyer.email))
    assert browser.get(way_back, timeout=60).text == f"Hello, {buyer.email}"

    assert browser.get(site + sign_out, timeout=60).text == "Goodbye"
    # Either session, had it lasted, would let her straight in.
    meet_sign_in_page()


def test_authlib_without_pkce(provider: Provider) -> None:
    port = free_port()
    site = f"http://127.0.0.1:{port}"
    with authlib_site(port, provider.stack.url, provider.register(site)):
        assert_signs_in_and_out(provider.buyer("nila@example.com", "+919845012345"), site, "/sign-out")


def test_apache_with_pkce(provider: Provider, tmp_path: Path) -> None:
    port = free_port()
    site = f"http://127.0.0.1:{port}"
    client = provider.register(site, requirePkce=True)
    sign_out = "/callback?" + urlencode({"logout": f"{site}/signed-out"})
    with apache_site(port, provider.stack.url, client, tmp_path / "apache.log"):
        assert_signs_in_and_out(provider.buyer("uma@example.com", "+919845012346"), site, sign_out)
