"""The template, deployed by SAM onto ministack: an imitation of AWS that shares no code with ours."""

import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import boto3
import requests

from people import Json
from processes import ROOT, TORANA, Variables, free_port, run, serving

STACK = "shop"
PUBLIC_URL = "https://auth.example.com"
SENDER = "no-reply@example.com"


@dataclass
class Cloud:
    url: str
    folder: Path
    stack: str = STACK

    def client(self, service: Any) -> Any:
        return boto3.client(service, endpoint_url=self.url)

    def deploy(self, *parameters: str) -> None:
        """The binaries run under AWS's own emulator instead, so ministack gets no code and no events."""
        shutil.copytree(ROOT / "infra/policy", self.folder / "infra/policy", dirs_exist_ok=True)
        (self.folder / "empty").mkdir(exist_ok=True)
        (self.folder / "empty/bootstrap").write_text("#!/bin/sh\nexit 1\n")
        template = re.sub(r"CodeUri: .*", "CodeUri: empty", (ROOT / "template.yaml").read_text())
        (self.folder / "template.yaml").write_text(template)
        options = [f"--stack-name={self.stack}", "--s3-bucket=artifacts", "--capabilities=CAPABILITY_IAM"]
        settings = ["Stage=test", f"PublicUrl={PUBLIC_URL}", f"Sender={SENDER}", *parameters]
        self.sam("deploy", *options, "--parameter-overrides", *settings)

    def sam(self, *arguments: str, env: Variables | None = None) -> None:
        reach = {"AWS_ENDPOINT_URL": self.url, "SAM_CLI_POLL_DELAY": "0.5"}
        run("sam", *arguments, cwd=self.folder, env={**reach, **(env or {})})
        lambdas = self.client("lambda")
        for mapping in lambdas.list_event_source_mappings()["EventSourceMappings"]:
            lambdas.update_event_source_mapping(UUID=mapping["UUID"], Enabled=False)

    def torana(self, *arguments: str) -> str:
        return run(
            TORANA, *arguments, f"--stack={self.stack}", cwd=self.folder, env={"AWS_ENDPOINT_URL": self.url}
        )

    def function(self, function: str) -> Json:
        resource = self.client("cloudformation").describe_stack_resource(
            StackName=self.stack, LogicalResourceId=f"{function.title()}Function"
        )
        name = resource["StackResourceDetail"]["PhysicalResourceId"]
        return dict(self.client("lambda").get_function_configuration(FunctionName=name))

    def variables(self, function: str) -> dict[str, str]:
        return dict(self.function(function)["Environment"]["Variables"])

    def secret(self, name: str) -> str:
        return str(
            self.client("secretsmanager").get_secret_value(SecretId=f"{self.stack}/{name}")["SecretString"]
        )

    def emails_to(self, address: str) -> list[Json]:
        accounts = requests.get(f"{self.url}/_ministack/ses/messages", timeout=60).json()["messages"]
        return [email for emails in accounts.values() for email in emails if address in email["To"]]


@contextmanager
def ministack(folder: Path) -> Iterator[Cloud]:
    port = free_port()
    env = {
        "BIND_HOST": "127.0.0.1",
        "GATEWAY_PORT": str(port),
        "MINISTACK_HOST": "127.0.0.1",
        "SFTP_ENABLED": "0",
        "IOT_MTLS_ENABLED": "0",
        # It would otherwise tidy up containers in the developer's Docker.
        "DOCKER_HOST": f"unix://{folder}/no-docker",
        "TMPDIR": str(folder),
    }
    with serving(port, folder / "ministack.log", "ministack", env=env):
        cloud = Cloud(f"http://127.0.0.1:{port}", folder)
        cloud.client("s3").create_bucket(Bucket="artifacts")
        cloud.client("sesv2").create_email_identity(EmailIdentity=SENDER)
        yield cloud
