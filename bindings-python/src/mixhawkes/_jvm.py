"""The life of the JVM: one for each Python process, started on first use.

The JVM reads its standard input until the pipe closes, which happens however Python ends. It then
deletes the private folder and exits.
"""

import atexit
import os
import secrets
import shutil
import subprocess
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from py4j.java_gateway import GatewayClient, GatewayParameters, JavaGateway
from py4j.protocol import Py4JNetworkError

from . import _java
from ._errors import JavaError

_START_SECONDS = 120


class _Client(GatewayClient):  # type: ignore[misc]
    """Sends each command once. Py4J's own client retries, and logs Ctrl-C to the root logger."""

    def send_command(self, command: str, retry: bool = False, binary: bool = False) -> Any:
        connection = self._get_connection()
        try:
            answer = connection.send_command(command)
        except BaseException:
            connection.close()
            raise
        self._give_back_connection(connection)
        return answer


class Jvm:
    """A running engine, its private folder and the Py4J connection to it."""

    def __init__(self) -> None:
        java = _java.command()
        self.folder = Path(tempfile.mkdtemp(prefix="mixhawkes-"))
        try:
            self.process = self._launch(java)
        except BaseException:
            shutil.rmtree(self.folder, ignore_errors=True)
            raise
        try:
            self._connect()
        except BaseException:
            self.stop()
            raise

    def _launch(self, java: list[str]) -> subprocess.Popen[bytes]:
        server = ["-cp", str(_java.JAR), "org.mixhawkes.gateway.PythonServer", str(self.folder)]
        with (self.folder / "log").open("wb") as log:
            return subprocess.Popen(
                [*java, *server],
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
                bufsize=0,
                env=_java.environment(),
                # Ctrl-C in a terminal goes to Python alone.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )

    def _connect(self) -> None:
        # The token goes down the pipe: other users can read a command line.
        token = secrets.token_hex(32)
        assert self.process.stdin is not None
        with suppress(BrokenPipeError):
            self.process.stdin.write(f"{token}\n".encode())
        self.port = self._wait_for_port()
        parameters = GatewayParameters(
            port=self.port, auth_token=token, auto_close=False, enable_memory_management=False
        )
        self.gateway = JavaGateway(gateway_parameters=parameters)
        self.gateway.set_gateway_client(_Client(gateway_parameters=parameters))

    def _wait_for_port(self) -> int:
        announced = self.folder / "port"
        deadline = time.monotonic() + _START_SECONDS
        while not announced.exists():
            if self.process.poll() is not None or time.monotonic() > deadline:
                raise JavaError(f"Java did not start. {self.last_words()}".strip())
            time.sleep(0.01)
        return int(announced.read_text())

    def last_words(self) -> str:
        """The end of what Java printed."""
        try:
            return (self.folder / "log").read_text(errors="replace")[-2000:].strip()
        except OSError:
            return ""

    def answers(self) -> bool:
        if self.process.poll() is not None or not self.folder.exists():
            return False
        try:
            self.gateway.entry_point.version()
        except Py4JNetworkError:
            return False
        return True

    def let_go(self) -> None:
        """Closes this process's end of the pipe that keeps the JVM alive."""
        assert self.process.stdin is not None
        self.process.stdin.close()

    def stop(self) -> None:
        self.let_go()
        try:
            self.process.wait(timeout=2)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        shutil.rmtree(self.folder, ignore_errors=True)


_lock = threading.Lock()
_current: Jvm | None = None
# A forked child holds on to its parent's JVM, so that no finaliser waits for it.
_inherited: list[Jvm] = []


def running() -> Jvm:
    """This process's JVM, which is started if there is none or it has died."""
    global _current
    with _lock:
        if _current is not None and not _current.answers():
            _stop()
        if _current is None:
            _current = Jvm()
        return _current


@atexit.register
def _stop() -> None:
    global _current
    if _current is not None:
        _current.stop()
        _current = None


def _forget_parents_jvm() -> None:
    global _current, _lock
    _lock = threading.Lock()
    if _current is not None:
        _current.let_go()
        _inherited.append(_current)
        _current = None


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_parents_jvm)
