"""Commands and servers, all on loopback and cut off from the developer's own AWS settings."""

import os
import signal
import socket
import subprocess
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

ROOT = Path(__file__).resolve().parents[2]
TORANA = Path(os.environ["TORANA_COMMAND"])
CACHE = Path(os.environ["TORANA_CACHE"])
# cargo-lambda's builds can share nothing with the workspace's, so they need not wait for its lock.
LAMBDA_BUILD = {"CARGO_TARGET_DIR": str(CACHE / "lambda")}
FUNCTIONS = sorted(folder.name for folder in (ROOT / "functions").iterdir())
REGION = "us-east-1"

Variables = Mapping[str, str]
T = TypeVar("T")


def isolate(folder: Path) -> None:
    for name in [name for name in os.environ if name.startswith("AWS_")]:
        del os.environ[name]
    # SAM asks the internet for its newest version unless it did so this week.
    (folder / "metadata.json").write_text(f'{{"lastVersionCheck": {time.time()}}}')
    os.environ.update(
        __SAM_CLI_APP_DIR=str(folder),
        AWS_ACCESS_KEY_ID="test",
        AWS_SECRET_ACCESS_KEY="test",
        AWS_REGION=REGION,
        AWS_DEFAULT_REGION=REGION,
        AWS_CONFIG_FILE=os.devnull,
        AWS_SHARED_CREDENTIALS_FILE=os.devnull,
        AWS_EC2_METADATA_DISABLED="true",
        AWS_ENDPOINT_URL=f"http://127.0.0.1:{free_port()}",
        NO_PROXY=",".join(filter(None, ["127.0.0.1,localhost", os.environ.get("NO_PROXY")])),
    )


def run(*command: str | Path, cwd: Path = ROOT, env: Variables | None = None) -> str:
    done = subprocess.run(command, cwd=cwd, env={**os.environ, **(env or {})}, capture_output=True, text=True)
    assert done.returncode == 0, f"{command} failed:\n{done.stdout[-4000:]}\n{done.stderr[-4000:]}"
    return done.stdout


_given_ports: set[int] = set()


def free_port() -> int:
    """Below the range that the kernel hands out, so that nothing takes it before its server starts."""
    for port in range(20000 + os.getpid() % 100 * 100, 32000):
        if port not in _given_ports and not is_listening(port):
            _given_ports.add(port)
            return port
    raise OSError("no port is free")


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def eventually(what: str, attempt: Callable[[], T | None], seconds: int = 180) -> T:
    deadline = time.monotonic() + seconds
    while not (outcome := attempt()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return outcome


@contextmanager
def serving(
    port: int, log: Path, *command: str | Path, env: Variables | None = None, cwd: Path | None = None
) -> Iterator[None]:
    """Runs a server, and afterwards ends it with all its children."""
    with log.open("w") as output:
        server = subprocess.Popen(
            command,
            cwd=cwd or log.parent,
            env={**os.environ, **(env or {})},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
    try:
        eventually(f"{command[0]} to listen", lambda: server.poll() is not None or is_listening(port))
        assert server.poll() is None, f"{command[0]} stopped:\n{log.read_text()[-4000:]}"
        yield
    finally:
        server.terminate()
        with suppress(subprocess.TimeoutExpired):
            server.wait(3)
        with suppress(ProcessLookupError):
            os.killpg(server.pid, signal.SIGKILL)
        server.wait()
