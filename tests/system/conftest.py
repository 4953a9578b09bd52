import shutil
import signal
from collections.abc import Iterator
from pathlib import Path

import pytest

from cloud import Cloud, ministack
from processes import isolate
from runtime import ARCHITECTURE, Service, build, running


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--full", action="store_true", help="also optimised builds, arm64 and a Git install")


@pytest.fixture(scope="session", autouse=True)
def isolated(tmp_path_factory: pytest.TempPathFactory) -> None:
    isolate(tmp_path_factory.mktemp("sam"))
    # So that the servers are stopped too when the run is.
    signal.signal(signal.SIGTERM, signal.default_int_handler)


@pytest.fixture(scope="session")
def built(request: pytest.FixtureRequest, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Path]:
    """What `sam build` makes."""
    folder = tmp_path_factory.mktemp("built")
    build(folder, ARCHITECTURE, optimised=request.config.getoption("--full"))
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
