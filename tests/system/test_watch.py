"""One function under `cargo lambda watch`, as docs/local.md describes."""

import json
from pathlib import Path

from people import Buyer, local_stack
from processes import LAMBDA_BUILD, ROOT, TORANA, free_port, run, serving


def test_watch_serves_and_invoke_calls_it(tmp_path: Path) -> None:
    crate = ROOT / "functions/session"
    # Or the first event would wait for the whole build, and time out.
    run("cargo", "build", "--locked", cwd=crate, env=LAMBDA_BUILD)
    with local_stack(TORANA, tmp_path) as stack:
        session = Buyer(stack.url, stack.texts_to).sign_up()
        event = json.loads((ROOT / "events/session.json").read_text())
        event["headers"]["authorization"] = f"Bearer {session['accessToken']}"
        (tmp_path / "event.json").write_text(json.dumps(event))
        lines = [f"{name}={value}\n" for name, value in stack.variables("session").items() if value]
        (tmp_path / "session.env").write_text("".join(lines))

        port = free_port()
        address = ["--invoke-address=127.0.0.1", f"--invoke-port={port}"]
        watch = ["cargo", "lambda", "watch", *address, "--disable-cors", f"--env-file={tmp_path}/session.env"]
        with serving(port, tmp_path / "watch.log", *watch, env=LAMBDA_BUILD, cwd=crate):
            invoke = ["cargo", "lambda", "invoke", "session", *address, f"--data-file={tmp_path}/event.json"]
            answer = json.loads(run("timeout", "300", *invoke))

    assert json.loads(answer["body"])["user"]["id"] == session["user"]["id"]
