import json

from cloud import STACK, Cloud
from processes import run

TABLES = ["audit", "commerce", "limits", "otps", "retired", "sessions", "users"]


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
