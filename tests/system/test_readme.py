import json
import re
from pathlib import Path

from people import local_stack
from processes import ROOT, TORANA, run


def test_the_readmes_walk_ends_signed_in(tmp_path: Path) -> None:
    blocks = re.findall(r"```sh\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)
    [walk] = [block for block in blocks if "curl" in block]
    with local_stack(TORANA, tmp_path) as stack:
        output = run("sh", "-ec", walk.replace("http://localhost:4000", stack.url), cwd=tmp_path)
    user = json.loads(output.splitlines()[-1])["user"]
    assert (user["email"], user["phone"], user["status"]) == ("asha@example.com", "+919876543210", "ACTIVE")
