"""The `torana` command, installed as people install it, with its sources gone."""

import os
import shutil
import tarfile
import tomllib
from collections.abc import Iterator
from pathlib import Path

import pytest
import requests

from people import Buyer, local_stack
from processes import CACHE, ROOT, run

# The same settings as the workspace's build, whose compiled dependencies these builds reuse.
BUILD_VARIABLES = tomllib.loads((ROOT / ".cargo/config.toml").read_text())["env"]
PROFILES = "[profile." + (ROOT / "Cargo.toml").read_text().split("[profile.", 1)[1]


@pytest.fixture
def sources() -> Iterator[Path]:
    """Always the same path, or each run would leave another set of artifacts in the target folder."""
    folder = CACHE / "torana-install-test"
    remove(folder)
    folder.mkdir()
    yield folder
    remove(folder)


def remove(sources: Path) -> None:
    cargo_home = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
    for folder in [sources, *cargo_home.glob(f"git/*/{sources.name}-*")]:
        if folder.exists():
            shutil.rmtree(folder)


def install(home: Path, *source: str) -> None:
    run("cargo", "install", "--debug", "--locked", f"--root={home}", *source, cwd=home, env=BUILD_VARIABLES)


def assert_it_works(home: Path) -> None:
    with local_stack(home / "bin/torana", home) as stack:
        buyer = Buyer(stack.url, stack.texts_to)
        buyer.sign_up()
        assert buyer.call("GET", "me")["user"]["email"] == buyer.email
        for page in ["/", "/_local/", "/_local/api/"]:
            assert "<html" in requests.get(stack.url + page, timeout=60).text, page
    shutil.rmtree(home / "bin")


def test_from_packages(sources: Path, tmp_path: Path) -> None:
    options = ["--workspace", "--exclude=torana-tests", "--no-verify", "--allow-dirty", "--locked"]
    run("cargo", "package", *options, f"--target-dir={tmp_path}")
    patches = ""
    for package in tmp_path.glob("package/*.crate"):
        with tarfile.open(package) as archive:
            archive.extractall(sources, filter="data")
        name = package.stem.rsplit("-", 1)[0]
        (sources / package.stem).rename(sources / name)
        patches += f'{name} = {{ path = "{name}" }}\n'
    # A package's files all bear one old date, so Cargo would take an earlier build for current.
    for file in sources.rglob("*"):
        file.touch()
    # The crates are not published, so this stands in for the registry.
    workspace = '[workspace]\nresolver = "3"\nmembers = ["torana"]\n'
    (sources / "Cargo.toml").write_text(f"{workspace}[patch.crates-io]\n{patches}{PROFILES}")
    shutil.copy(ROOT / "Cargo.lock", sources)
    run("cargo", "update", "--workspace", "--offline", cwd=sources)

    install(tmp_path, f"--path={sources}/torana")
    remove(sources)

    assert_it_works(tmp_path)


def test_from_git(request: pytest.FixtureRequest, sources: Path, tmp_path: Path) -> None:
    if not request.config.getoption("--full"):
        pytest.skip("only with --full")
    run("git", "clone", "--quiet", ROOT, sources)

    install(tmp_path, f"--git={sources.as_uri()}", "torana")
    remove(sources)

    assert_it_works(tmp_path)
