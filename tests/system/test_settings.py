"""Plain `sam build` and `sam deploy`, with what `torana init` writes. Only the compiler is a stand-in."""

import io
import json
import os
import shutil
import zipfile
from collections.abc import Iterator
from pathlib import Path

import pytest
import requests

from cloud import PUBLIC_URL, SENDER, STACK, Cloud, ministack
from processes import FUNCTIONS, REGION, ROOT

# Each "binary" says how it was built, and from which release.
CARGO = """#!/bin/sh
[ "$1 $2" = "lambda build" ] || exit 0
for name; do :; done
mkdir -p "target/lambda/$name"
printf '#!/bin/sh\\nexit 1 # %s, %s\\n' "$*" "$RELEASE" >"target/lambda/$name/bootstrap"
"""
FIRST = [
    f"--region={REGION}",
    f"--public-url={PUBLIC_URL}",
    f"--sender=Rao & Sons <{SENDER}>",
    "--stage=test",
]


@pytest.fixture
def clone(tmp_path: Path) -> Iterator[Cloud]:
    shutil.copy(ROOT / "template.yaml", tmp_path)
    shutil.copytree(ROOT / "infra/policy", tmp_path / "infra/policy", ignore=shutil.ignore_patterns("*.toml"))
    for function in FUNCTIONS:
        (tmp_path / "functions" / function).mkdir(parents=True)
        (tmp_path / "functions" / function / "Cargo.toml").touch()
    (tmp_path / "bin").mkdir()
    for name in ["cargo", "cargo-lambda"]:
        (tmp_path / "bin" / name).write_text(CARGO)
        (tmp_path / "bin" / name).chmod(0o755)
    with ministack(tmp_path) as cloud:
        yield cloud


def build_and_deploy(clone: Cloud, release: str = "release 1") -> None:
    path = f"{clone.folder}/bin:{os.environ['PATH']}"
    clone.sam("build", env={"PATH": path, "RELEASE": release})
    clone.sam("deploy")


def parameters(clone: Cloud) -> dict[str, str]:
    [stack] = clone.client("cloudformation").describe_stacks(StackName=STACK)["Stacks"]
    return {parameter["ParameterKey"]: parameter["ParameterValue"] for parameter in stack["Parameters"]}


def is_protected(clone: Cloud) -> bool:
    table = clone.client("dynamodb").describe_table(TableName=f"{STACK}-users")["Table"]
    return bool(table.get("DeletionProtectionEnabled"))


def download(url: str, name: str) -> str:
    return zipfile.ZipFile(io.BytesIO(requests.get(url, timeout=60).content)).read(name).decode()


def policy_of(clone: Cloud, function: str) -> str:
    [layer] = clone.function(function)["Layers"]
    content = clone.client("lambda").get_layer_version_by_arn(Arn=layer["Arn"])["Content"]
    return download(
        content["Location"], clone.variables(function)["TORANA_POLICY_FILE"].removeprefix("/opt/")
    )


def assert_built(clone: Cloud, architecture: str, release: str) -> None:
    for function in FUNCTIONS:
        deployed = clone.client("lambda").get_function(FunctionName=clone.function(function)["FunctionName"])
        binary = download(deployed["Code"]["Location"], "bootstrap")
        assert deployed["Configuration"]["Architectures"] == [architecture], function
        assert ("--arm64" in binary, release in binary) == (architecture == "arm64", True), binary


def test_no_setting_is_lost_to_a_change_of_policy_or_an_upgrade(clone: Cloud) -> None:
    certificate = f"arn:aws:acm:{REGION}:000000000000:certificate/1"
    chosen = ["--architecture=x86_64", "--turnstile-site-key=0x4AAA", f"--certificate-arn={certificate}"]
    clone.torana("init", *FIRST, *chosen, "--hashing-memory=2048", "--brand=कावेरी")
    build_and_deploy(clone)
    clone.torana("keys", "init")
    settings = parameters(clone)
    assert (settings["TurnstileSiteKey"], settings["CertificateArn"]) == ("0x4AAA", certificate)
    assert (settings["Sender"], clone.function("buyer")["MemorySize"]) == (f"Rao & Sons <{SENDER}>", 2048)

    file = clone.folder / "infra/policy/policy.toml"
    policy = (
        file.read_text().replace("# require_totp", "require_totp") + "# More than a parameter holds\n" * 300
    )
    file.write_text(policy)
    build_and_deploy(clone)
    assert (parameters(clone), policy_of(clone, "admin")) == (settings, policy)

    template = clone.folder / "template.yaml"
    template.write_text(
        template.read_text().replace("Parameters:\n", "Parameters:\n  New: {Type: String, Default: x}\n", 1)
    )
    build_and_deploy(clone, "release 2")
    assert parameters(clone) == {**settings, "New": "x"}
    assert [policy_of(clone, function) for function in FUNCTIONS] == [policy] * len(FUNCTIONS)
    assert_built(clone, "x86_64", "release 2")
    assert is_protected(clone)

    file.unlink()
    with pytest.raises(AssertionError, match="policy.toml was not found"):
        clone.sam("deploy")


def test_a_stack_that_was_deployed_by_hand_moves_over(clone: Cloud) -> None:
    clone.deploy("Architecture=x86_64", "TurnstileSiteKey=0x4AAA", "Policy=admin.require_totp=true")
    before = parameters(clone)
    saved = 'parameter_overrides = "Architecture=\\"x86_64\\" Policy=\\"\\" TurnstileSiteKey=\\"\\""'
    (clone.folder / "samconfig.toml").write_text(
        f'version = 0.1\n[default.deploy.parameters]\nstack_name = "{STACK}"\n{saved}\n'
    )
    shutil.copy(ROOT / "template.yaml", clone.folder)

    clone.torana("init")
    build_and_deploy(clone)

    assert parameters(clone) == {**before, "Policy": "", "PolicyFile": "policy.toml", "ProtectTables": "true"}
    assert is_protected(clone)
    assert policy_of(clone, "admin") == "admin.require_totp=true"
    assert_built(clone, "x86_64", "release 1")


def test_a_failed_first_deployment_is_simply_run_again_and_the_doctor_then_leads_on(clone: Cloud) -> None:
    clone.torana("init", *FIRST, "--alarm-email=ops@example.com")
    template = clone.folder / "template.yaml"
    sound = template.read_text()
    # Its name is taken, which shows only after tables and secrets have been made.
    clone.client("ssm").put_parameter(Name="taken", Type="String", Value="x")
    properties = "{Name: taken, Type: String, Value: !Ref AdminFunction}"
    late = f"  Late: {{Type: AWS::SSM::Parameter, Properties: {properties}}}\n"
    template.write_text(sound.replace("\nResources:\n", f"\nResources:\n{late}", 1))
    with pytest.raises(AssertionError, match="ROLLBACK_COMPLETE"):
        build_and_deploy(clone)
    assert clone.client("dynamodb").list_tables()["TableNames"] == []

    template.write_text(sound)
    build_and_deploy(clone)
    assert_built(clone, "arm64", "release 1")
    # ministack would remove a protected table too, where CloudFormation could not.
    assert not is_protected(clone)

    with pytest.raises(
        AssertionError, match=r"(?s)FAIL  The tables.*FAIL  The stack has its keys.*FAIL  FAST2SMS"
    ):
        clone.torana("doctor")
    clone.torana("keys", "init")
    (clone.folder / "sms.json").write_text(json.dumps({"apiKey": "key"}))
    clone.torana("secrets", "set", "FAST2SMS", "--file=sms.json")
    assert "All is well" in clone.torana("doctor")
