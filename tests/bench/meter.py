"""A proxy before the DynamoDB engine that counts calls, items, billed units and the engine's time."""

import json
import math
import socket
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Lock, Thread
from typing import Any

from instance import Json


@dataclass
class Usage:
    calls: int = 0
    items_read: int = 0
    read_units: float = 0
    write_units: float = 0
    audit_rows: int = 0
    audit_bytes: int = 0
    engine_milliseconds: float = 0

    def add(self, action: str, request: Json, answer: Json) -> None:
        self.calls += 1
        found = [item for items in answer.get("Responses", {}).values() for item in items]
        found += [answer["Item"]] if "Item" in answer else []
        listed = answer.get("Items", [])
        self.items_read += len(found) + len(listed)
        # Each key that is asked for costs a unit, whether or not it is there.
        keys = sum(len(table["Keys"]) for table in request.get("RequestItems", {}).values())
        self.read_units += keys + (action == "GetItem") + sum(size(item) // 4096 for item in found)
        self.read_units += math.ceil(sum(map(size, listed)) / 4096)
        for step in request.get("TransactItems", []):
            self.add_write(next(iter(step.values())), factor=2)
        if action in ("PutItem", "UpdateItem"):
            self.add_write(request, factor=1)

    def add_write(self, write: Json, factor: int) -> None:
        item = write.get("Item", {})
        self.write_units += factor * max(1, math.ceil(size(item) / 1024))
        if write["TableName"] == "audit":
            # A new row also enters the index.
            self.write_units += 1
            self.audit_rows += 1
            self.audit_bytes += size(item) + 200


def size(value: Any) -> int:
    """Near enough to DynamoDB's count: names and values, without their type tags."""
    if isinstance(value, dict):
        return sum(len(name) + size(inner) for name, inner in value.items())
    return sum(map(size, value)) if isinstance(value, list) else len(str(value).encode())


class Meter:
    def __init__(self) -> None:
        self.url = ""
        self.usage = Usage()
        self.lock = Lock()

    def during(self, action: Callable[[], object]) -> Usage:
        self.usage = Usage()
        action()
        return self.usage


@contextmanager
def metering(engine_url: str) -> Iterator[Meter]:
    meter = Meter()

    class Handler(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"
        wbufsize = -1

        def setup(self) -> None:
            super().setup()
            self.connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self.engine = HTTPConnection(engine_url.removeprefix("http://"))

        def do_POST(self) -> None:
            request = self.rfile.read(int(self.headers["content-length"]))
            self.engine.request("POST", "/", request, dict(self.headers))
            started = time.perf_counter()
            self.engine.sock.recv(1, socket.MSG_PEEK)
            waited = (time.perf_counter() - started) * 1000
            response = self.engine.getresponse()
            answer = response.read()
            with meter.lock:
                meter.usage.engine_milliseconds += waited
                meter.usage.add(
                    self.headers["x-amz-target"].split(".")[1], json.loads(request), json.loads(answer)
                )
            self.send_response_only(response.status)
            self.send_header("content-length", str(len(answer)))
            self.end_headers()
            self.wfile.write(answer)

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        meter.url = f"http://127.0.0.1:{server.server_port}"
        yield meter
        server.shutdown()
