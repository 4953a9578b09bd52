"""The built binaries under AWS's runtime emulator, with their data in ministack.

ministack has no HTTP API routes and no providers, so the local stack lends its gateway and stand-ins.
"""

import json
import platform
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import boto3
import requests
import samcli

from cloud import STACK, Cloud
from people import Json, LocalStack, local_stack
from processes import FUNCTIONS, LAMBDA_BUILD, TORANA, free_port, run, serving

ARCHITECTURE = "x86_64" if platform.machine() == "x86_64" else "arm64"
EMULATOR = Path(samcli.__file__).parent / f"local/rapid/aws-lambda-rie-{ARCHITECTURE}"
STAND_IN_SETTINGS = ("TORANA_ENDPOINT_", "TORANA_TURNSTILE_SITE_KEY", "TORANA_SOCIAL_PROVIDERS")
OWN_SECRETS = ("KEYS", "SIGNING_", "SETUP")


def build(folder: Path, architecture: str, optimised: bool) -> None:
    options = [f"--build-dir={folder}", f"--parameter-overrides=Architecture={architecture}"]
    run("sam", "build", *options, env={**LAMBDA_BUILD, **({} if optimised else {"SAM_BUILD_MODE": "debug"})})


def invoke_url(port: int) -> str:
    return f"http://127.0.0.1:{port}/2015-03-31/functions/function/invocations"


@dataclass
class Service:
    cloud: Cloud
    local: LocalStack
    ports: dict[str, int]
    relayed: set[str] = field(default_factory=set)

    def invoke(self, function: str, event: Json) -> Any:
        return requests.post(invoke_url(self.ports[function]), json=event, timeout=120).json()

    def texts_to(self, address: str) -> list[str]:
        self.feed_relay()
        self.feed_notifier()
        if "@" not in address:
            return self.local.texts_to(address)
        return [email["BodyText"] for email in self.cloud.emails_to(address)]

    def feed_relay(self) -> None:
        table = self.cloud.client("dynamodb").describe_table(TableName=f"{STACK}-audit")["Table"]
        streams, arn = self.cloud.client("dynamodbstreams"), table["LatestStreamArn"]
        for shard in streams.describe_stream(StreamArn=arn)["StreamDescription"]["Shards"]:
            start = streams.get_shard_iterator(
                StreamArn=arn, ShardId=shard["ShardId"], ShardIteratorType="TRIM_HORIZON"
            )
            for record in streams.get_records(ShardIterator=start["ShardIterator"])["Records"]:
                if record["eventID"] not in self.relayed:
                    self.relayed.add(record["eventID"])
                    event = {"Records": [{**record, "eventSourceARN": arn}]}
                    as_sent = json.loads(json.dumps(event, default=lambda time: time.timestamp()))
                    assert self.invoke("relay", as_sent) == {"batchItemFailures": []}

    def feed_notifier(self) -> None:
        sqs, queue = self.cloud.client("sqs"), self.cloud.variables("notifier")["TORANA_QUEUE_MESSAGES"]
        while messages := sqs.receive_message(QueueUrl=queue, AttributeNames=["All"]).get("Messages"):
            [message] = messages
            record = {name[0].lower() + name[1:]: value for name, value in message.items()}
            event = {"Records": [{**record, "eventSource": "aws:sqs"}]}
            assert self.invoke("notifier", event) == {"batchItemFailures": []}
            sqs.delete_message(QueueUrl=queue, ReceiptHandle=message["ReceiptHandle"])

    def settings(self, function: str) -> dict[str, str]:
        """The function's deployed variables, with providers and their secrets from the stand-ins."""
        deployed, local = self.cloud.variables(function), self.local.variables(function)
        stand_in = boto3.client("secretsmanager", endpoint_url=local["AWS_ENDPOINT_URL_SECRETS_MANAGER"])
        for name, secret in deployed.items():
            kind = name.removeprefix("TORANA_SECRET_")
            if kind != name and not kind.startswith(OWN_SECRETS):
                value = stand_in.get_secret_value(SecretId=local[name])["SecretString"]
                self.cloud.client("secretsmanager").put_secret_value(SecretId=secret, SecretString=value)
        borrowed = {name: value for name, value in local.items() if name.startswith(STAND_IN_SETTINGS)}
        return {**deployed, **borrowed, "AWS_ENDPOINT_URL": self.cloud.url}


@contextmanager
def running(cloud: Cloud, built: Path, folder: Path, *launcher: str) -> Iterator[Service]:
    """`launcher` is a program that runs each binary."""
    ports = {function: free_port() for function in FUNCTIONS}
    remotes = [f"--remote={function}={invoke_url(port)}" for function, port in ports.items()]
    with ExitStack() as servers:
        local = servers.enter_context(local_stack(TORANA, folder, *remotes))
        service = Service(cloud, local, ports)
        for function, port in ports.items():
            command: list[str | Path] = [
                EMULATOR,
                f"--runtime-interface-emulator-address=127.0.0.1:{port}",
                f"--runtime-api-address=127.0.0.1:{free_port()}",
                *launcher,
                built / f"{function.title()}Function/bootstrap",
            ]
            log = folder / f"{function}.log"
            servers.enter_context(serving(port, log, *command, env=service.settings(function)))
        yield service
