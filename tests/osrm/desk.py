"""A scratch folder to run ncfrs in, and a server that misbehaves on request."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
import threading
import unittest
import urllib.request
from collections.abc import Callable
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from town import Position

Reply = tuple[int, bytes] | None
"""A status and a body, or silence."""


def get(url: str) -> bytes:
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(url, timeout=60) as reply:
        return bytes(reply.read())


class Desk(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.environment = {**os.environ, "XDG_CACHE_HOME": str(self.folder / "cache")}

    def write_orders(self, positions: list[Position], name: str = "orders.csv") -> None:
        """The first position is the depot."""
        rows = [f"s{at},{lat},{lon},1,8-17" for at, (lon, lat) in enumerate(positions)]
        rows[0] = f"depot,{positions[0][1]},{positions[0][0]},0,"
        (self.folder / name).write_text("\n".join(["id,lat,lon,weight,window", *rows]))

    def ncfrs(self, line: str, code: int = 0) -> str:
        """What the program wrote to standard error."""
        if line.startswith("solve"):
            line += " --capacity 40 --start savings --iterations 2000 --threads 1"
        command = [os.environ["NCFRS"], *line.split()]
        done = subprocess.run(
            command, cwd=self.folder, env=self.environment, capture_output=True, text=True
        )
        self.assertEqual(done.returncode, code, done.stderr)
        return done.stderr

    def json(self, name: str) -> Any:
        return json.loads((self.folder / name).read_text())

    def files(self) -> set[str]:
        return {path.name for path in self.folder.iterdir() if path.is_file()}

    def mock(self, answer: Callable[[str], Reply]) -> tuple[str, list[str]]:
        """A server's URL, and the paths that it is asked for, each with any body behind a space."""
        asked: list[str] = []
        over = threading.Event()

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self) -> None:
                self.respond(self.path)

            def do_POST(self) -> None:
                body = self.rfile.read(int(self.headers["Content-Length"]))
                self.respond(f"{self.path} {body.decode()}")

            def respond(self, request: str) -> None:
                asked.append(request)
                reply = answer(request)
                if reply is None:
                    over.wait()
                    return
                self.send_response(reply[0])
                self.send_header("Location", "/elsewhere")
                self.end_headers()
                self.wfile.write(reply[1])

            def log_message(self, format: str, *args: Any) -> None:
                pass

        server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        for step in (server.server_close, server.shutdown, over.set):
            self.addCleanup(step)
        return f"http://127.0.0.1:{server.server_port}", asked
