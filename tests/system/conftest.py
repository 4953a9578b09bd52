import os
import shutil
from collections.abc import Iterator
from pathlib import Path

import pytest

from cloud import Cloud, ministack
from processes import ROOT, Variables, isolate, run
from runtime import ARCHITECTURE, Service, running


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--full", action="store_true", help="let cargo-lambda compile the functions itself")


@pytest.fixture(scope="session", autouse=True)
def isolated(tmp_path_factory: pytest.TempPathFactory) -> None:
    isolate(tmp_path_factory.mktemp("sam"))


@pytest.fixture(scope="session")
def compiler(request: pytest.FixtureRequest, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Variables]:
    """The variables under which cargo-lambda runs."""
    if request.config.getoption("--full"):
        yield {}
        return
    target = tmp_path_factory.mktemp("target")
    yield {
        "PATH": f"{ROOT}/tests/system/prebuilt:{os.environ['PATH']}",
        "TORANA_CARGO": shutil.which("cargo") or "",
        "CARGO_TARGET_DIR": str(target),
    }
    shutil.rmtree(target)


@pytest.fixture(scope="session")
def built(compiler: Variables, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Path]:
    """What `sam build` makes."""
    folder = tmp_path_factory.mktemp("built")
    options = [f"--build-dir={folder}", f"--parameter-overrides=Architecture={ARCHITECTURE}"]
    run("sam", "build", *options, env=compiler)
    yield folder
    shutil.rmtree(folder)


@pytest.fixture(scope="session")
def cloud(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Cloud]:
    with ministack(tmp_path_factory.mktemp("cloud")) as cloud:
        cloud.deploy()
        cloud.torana("keys", "init")
        yield cloud


@pytest.fixture(scope="module")
def service(cloud: Cloud, built: Path, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Service]:
    with running(cloud, built, tmp_path_factory.mktemp("service")) as service:
        yield service
