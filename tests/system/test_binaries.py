"""The functions as Lambda runs them."""

import json
from pathlib import Path

import jwt
import pytest

from cloud import PUBLIC_URL, STACK
from people import Buyer
from processes import FUNCTIONS, ROOT, TORANA
from runtime import Service

# Words of the gateway, both engines and a stand-in.
LOCAL_STACK_MARKS = [b"/_local/messages", b"dynoxide", b"SQLite format", b"rustack", b"local-fast2sms-key"]

EXAMPLE_STATUSES = {"buyer": 200, "seller": 201, "merchant": 201, "pages": 200, "social": 303}


@pytest.mark.parametrize("function", FUNCTIONS)
def test_a_binary_holds_none_of_the_local_stack(built: Path, function: str) -> None:
    binary = (built / f"{function.title()}Function/bootstrap").read_bytes()
    assert b"AWS_LAMBDA_RUNTIME_API" in binary
    assert [mark for mark in LOCAL_STACK_MARKS if mark in binary] == []


def test_only_a_function_that_takes_passwords_links_their_hashing(built: Path) -> None:
    def hashes(function: str) -> bool:
        return b"argon2id" in (built / f"{function.title()}Function/bootstrap").read_bytes()

    assert [function for function in ["buyer", "session", "oauth"] if hashes(function)] == ["buyer"]


def test_the_marks_would_reveal_the_local_stack() -> None:
    command = TORANA.read_bytes()
    assert [mark for mark in LOCAL_STACK_MARKS if mark not in command] == []


def test_a_buyer_signs_up_and_in_and_out(service: Service) -> None:
    buyer = Buyer(service.local.url, service.texts_to)
    user = buyer.sign_up()["user"]
    assert buyer.call("GET", "me")["user"]["id"] == user["id"]

    key = {"pk": {"S": f"USER#{user['id']}"}, "sk": {"S": "ACCOUNT"}}
    stored = service.cloud.client("dynamodb").get_item(TableName=f"{STACK}-users", Key=key)["Item"]
    assert stored["email"] == {"S": buyer.email}
    assert len(service.texts_to(buyer.email)) == 2, "a code, and a welcome by way of the audit stream"

    session = buyer.sign_in()
    renewed = buyer.call("POST", "refresh", refreshToken=session["refreshToken"])
    buyer.call("POST", "logout", refreshToken=renewed["refreshToken"])
    assert buyer.call("GET", "me", 401)["code"] == "AUTH_SESSION_EXPIRED"


def test_a_stock_library_verifies_a_token(service: Service) -> None:
    session = Buyer(service.local.url, service.texts_to, "jose@example.com", "+919845054321").sign_up()
    token = session["accessToken"]
    key = jwt.PyJWKClient(f"{service.local.url}/.well-known/jwks.json").get_signing_key_from_jwt(token)

    claims = jwt.decode(token, key, ["RS256"], audience="users", issuer=PUBLIC_URL)

    assert (claims["sub"], claims["role"]) == (session["user"]["id"], "BUYER")
    with pytest.raises(jwt.InvalidAudienceError):
        jwt.decode(token, key, ["RS256"], audience="admins", issuer=PUBLIC_URL)


@pytest.mark.parametrize("name", sorted(file.stem for file in (ROOT / "events").iterdir()))
def test_an_example_event(service: Service, name: str) -> None:
    event = json.loads((ROOT / f"events/{name}.json").read_text())
    answer = service.invoke(name.split("-")[0], event)
    if name.endswith("-schedule") or name == "indexer":
        assert answer is None
    elif name == "authorizer":
        assert answer["isAuthorized"] is False
    elif name == "notifier":
        # It is sealed under another deployment's keys, so it is kept for the dead-letter queue.
        assert answer == {"batchItemFailures": [{"itemIdentifier": event["Records"][0]["messageId"]}]}
    elif "Records" in event:
        assert answer == {"batchItemFailures": []}
    else:
        assert answer.get("statusCode") == EXAMPLE_STATUSES.get(name, 401), answer
