"""One function under `cargo lambda watch`, as docs/deploying.md describes."""

import json
from pathlib import Path

from people import Buyer, local_stack
from processes import BINARIES, ROOT, Variables, free_port, run, serving


def test_watch_serves_and_invoke_calls_it(compiler: Variables, tmp_path: Path) -> None:
    with local_stack(BINARIES / "torana", tmp_path) as stack:
        session = Buyer(stack.url, stack.texts_to).sign_up()
        event = json.loads((ROOT / "events/session.json").read_text())
        event["headers"]["authorization"] = f"Bearer {session['accessToken']}"
        (tmp_path / "event.json").write_text(json.dumps(event))
        lines = [f"{name}={value}\n" for name, value in stack.variables("session").items() if value]
        (tmp_path / "session.env").write_text("".join(lines))

        port = free_port()
        address = ["--invoke-address=127.0.0.1", f"--invoke-port={port}"]
        watch = ["cargo", "lambda", "watch", *address, "--disable-cors", f"--env-file={tmp_path}/session.env"]
        with serving(port, tmp_path / "watch.log", *watch, env=compiler, cwd=ROOT / "functions/session"):
            invoke = ["cargo", "lambda", "invoke", "session", *address, f"--data-file={tmp_path}/event.json"]
            answer = json.loads(run("timeout", "900" if not compiler else "120", *invoke))

    assert json.loads(answer["body"])["user"]["id"] == session["user"]["id"]
