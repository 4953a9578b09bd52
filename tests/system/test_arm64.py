"""The default architecture, built as for a deployment and run under qemu-user."""

import os
import shutil
from pathlib import Path

import pytest

from cloud import ministack
from people import Buyer
from processes import FUNCTIONS
from runtime import ARCHITECTURE, build, running

ELF_AARCH64 = (183).to_bytes(2, "little")


def test_a_buyer_signs_up_and_in(request: pytest.FixtureRequest, tmp_path: Path) -> None:
    if not request.config.getoption("--full") or ARCHITECTURE == "arm64":
        pytest.skip("only with --full, and on another processor")
    qemu = shutil.which("qemu-aarch64")
    assert qemu, "install qemu-user, libc6-arm64-cross and libgcc-s1-arm64-cross"
    os.environ.setdefault("QEMU_LD_PREFIX", "/usr/aarch64-linux-gnu")
    built = tmp_path / "built"
    build(built, "arm64", optimised=True)
    for function in FUNCTIONS:
        assert (built / f"{function.title()}Function/bootstrap").read_bytes()[18:20] == ELF_AARCH64, function

    with ministack(tmp_path) as cloud:
        cloud.deploy()
        cloud.torana("keys", "init")
        with running(cloud, built, tmp_path, qemu) as service:
            buyer = Buyer(service.local.url, service.texts_to)
            user = buyer.sign_up()["user"]
            buyer.sign_in()
            assert buyer.call("GET", "me")["user"]["id"] == user["id"]
            assert len(service.texts_to(buyer.email)) == 3, "two codes, and a welcome by way of the relay"
