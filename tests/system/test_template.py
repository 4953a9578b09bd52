import json
from pathlib import Path
from typing import Any

from samcli.lib.providers.sam_function_provider import SamFunctionProvider
from samcli.lib.providers.sam_stack_provider import SamLocalStackProvider

from cloud import STACK, Cloud
from people import local_stack
from processes import FUNCTIONS, ROOT, TORANA, run

TABLES = ["audit", "commerce", "index", "limits", "otps", "retired", "sessions", "users"]


def test_sam_finds_it_valid() -> None:
    assert "is a valid SAM Template" in run("sam", "validate", "--lint")


def test_every_table_is_protected(cloud: Cloud) -> None:
    dynamodb = cloud.client("dynamodb")
    names = dynamodb.list_tables()["TableNames"]
    assert sorted(names) == [f"{STACK}-{table}" for table in TABLES]
    for name in names:
        assert dynamodb.describe_table(TableName=name)["Table"]["DeletionProtectionEnabled"], name


def test_sam_gives_no_role_more_than_logging(cloud: Cloud) -> None:
    iam = cloud.client("iam")
    attached = {
        policy["PolicyArn"].rsplit("/")[-1]
        for role in iam.list_roles()["Roles"]
        for policy in iam.list_attached_role_policies(RoleName=role["RoleName"])["AttachedPolicies"]
    }
    assert attached == {"AWSLambdaBasicExecutionRole"}


def test_an_update_keeps_the_secrets(cloud: Cloud) -> None:
    key = json.dumps({"apiKey": "re_kept"})
    cloud.client("secretsmanager").put_secret_value(SecretId=f"{STACK}/RESEND", SecretString=key)
    keys = cloud.secret("KEYS")

    cloud.deploy("Origins=https://shop.example.com", "AlarmEmail=ops@example.com")

    assert cloud.variables("session")["TORANA_ORIGINS"] == "https://shop.example.com"
    assert (cloud.secret("KEYS"), cloud.secret("RESEND")) == (keys, key)


def test_sam_local_can_take_every_setting_of_the_local_stack(tmp_path: Path) -> None:
    declared = SamFunctionProvider(SamLocalStackProvider.get_stacks(str(ROOT / "template.yaml"))[0])
    with local_stack(TORANA, tmp_path) as stack:
        for function in FUNCTIONS:
            needed = {
                name
                for name in stack.variables(function)
                if name.startswith(("TORANA_", "AWS_ENDPOINT_URL_"))
            }
            found: Any = declared.get(f"{function.title()}Function")
            assert needed - set(found.environment["Variables"]) == set(), function


def test_the_longest_policy_parameter_fits_beside_the_other_variables(cloud: Cloud) -> None:
    stack, region = "s" * 40, "ap-southeast-2"
    queue = f"https://sqs.{region}.amazonaws.com/123456789012/{stack}-MessagesQueue-0123456789AB"
    longest = {
        "TORANA_POLICY": ('setting_name = "some text"\n' * 70)[:1800],
        "TORANA_QUEUE_MESSAGES": queue,
        "TORANA_QUEUE_WEBHOOKS": queue,
        "TORANA_ORIGINS": "https://www.example.com,https://shop.example.com,capacitor://localhost",
        "TORANA_TURNSTILE_SITE_KEY": "0x4AAAAAAAAAAAAAAAAAAAAA",
        "TORANA_SOCIAL_PROVIDERS": "google,apple,facebook",
    }
    for function in FUNCTIONS:
        deployed = {name: value.replace(STACK, stack) for name, value in cloud.variables(function).items()}
        assert len(json.dumps({**deployed, **longest}, separators=(",", ":"))) <= 4096, function
