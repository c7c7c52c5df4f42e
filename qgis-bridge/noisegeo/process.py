"""Runs the engine, passing its progress on and stopping it on request."""
import json
import math
import queue
import re
import subprocess
import threading
import time
from contextlib import suppress
from typing import Any, Callable, Dict, Iterator, List, Optional, Tuple

from qgis.core import QgsApplication, QgsProcessingException

from . import description, engine
from .language import say
from .rerun import Rerun

# How long the engine has to tidy up after a cancel before it is killed, in seconds.
_GRACE = 20
_POLL = 0.05


def run(arguments: List[str], feedback: Any, reword: Callable[[str], str], rerun: Rerun) -> None:
    """Runs a command to its end, or raises the engine's own message."""
    program = engine.find()
    version = _run([program, "--version"], feedback, reword, rerun).strip()
    if version != description.VERSION:
        raise QgsProcessingException(say(
            f"The plugin is version {description.VERSION} and {program} is {version}. Install the same version of both.",
            f"O módulo tem a versão {description.VERSION} e {program} tem a {version}. Instale a mesma versão de ambos."))
    feedback.pushCommandInfo(" ".join([program, *arguments]))
    tables = reword(_run([program, *arguments, "--progress=json"], feedback, reword, rerun))
    feedback.pushConsoleInfo(_keeping_columns(tables) if QgsApplication.platform() == "desktop" else tables)


def _keeping_columns(tables: str) -> str:
    """The dialog's log is HTML, which would shrink each run of spaces to one."""
    return re.sub(" {2,}|^ ", lambda spaces: "\N{NO-BREAK SPACE}" * len(spaces[0]), tables, flags=re.MULTILINE)


def stop_if_cancelled(feedback: Any) -> None:
    if feedback.isCanceled():
        raise QgsProcessingException(say(
            "Cancelled. Earlier results are as they were.", "Cancelado. Os resultados anteriores ficam como estavam."))


def _run(command: List[str], feedback: Any, reword: Callable[[str], str], rerun: Rerun) -> str:
    stop_if_cancelled(feedback)
    environment = dict(engine.environment(), NOISEGEO_ASK_FOR_FILES="1", NOISEGEO_LEGENDS=say("en", "pt"))
    try:
        process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, env=environment,
            encoding="utf-8", errors="replace", creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
    except OSError as failure:
        raise QgsProcessingException(say(
            f"{command[0]} cannot be started: {failure}", f"Não foi possível iniciar {command[0]}: {failure}"))
    with process:
        output, errors = _Engine(process).follow(feedback, reword, rerun)
    if process.returncode != 0:
        stop_if_cancelled(feedback)
        raise QgsProcessingException("\n".join(errors) or say(
            f"The engine ended with code {process.returncode}.", f"O motor terminou com o código {process.returncode}."))
    return output


class _Engine:
    """A running engine. Threads read its two streams, so that neither can fill up and stall it."""

    def __init__(self, process: "subprocess.Popen[str]") -> None:
        self._process = process
        self._output: List[str] = []
        # The lines of standard error, and apart from them whether each of the engine's turns replaced the files.
        self._lines: "queue.Queue[Optional[str]]" = queue.Queue()
        self._turns: "queue.Queue[bool]" = queue.Queue()
        self._deadline = math.inf
        self._readers = [threading.Thread(target=read, daemon=True) for read in (self._read_output, self._read_errors)]
        for reader in self._readers:
            reader.start()

    def follow(self, feedback: Any, reword: Callable[[str], str], rerun: Rerun) -> Tuple[str, List[str]]:
        """Waits for the end, and returns what the engine printed and the lines that may explain a failure."""
        errors: List[str] = []
        refusal: Optional[Exception] = None
        for line in self._error_lines(feedback):
            event = _parse(line)
            if event.get("type") != "release":
                errors += _report(line, event, feedback, reword)
            elif not self._is_stopping:
                try:
                    rerun.hand_over(event["files"], event["replace"], lambda: self._take_turn(feedback), feedback)
                except Exception as failure:
                    refusal = failure
                    self._stop()
        self._process.wait()
        for reader in self._readers:
            reader.join()
        if refusal is not None:
            raise refusal
        return "".join(self._output), errors

    @property
    def _is_stopping(self) -> bool:
        return self._deadline < math.inf

    def _error_lines(self, feedback: Any) -> Iterator[str]:
        while True:
            if feedback.isCanceled():
                self._stop()
            if time.monotonic() > self._deadline:
                self._process.kill()
            with suppress(queue.Empty):
                line = self._lines.get(timeout=_POLL)
                if line is None:
                    return
                yield line

    def _take_turn(self, feedback: Any) -> bool:
        stop_if_cancelled(feedback)
        assert self._process.stdin is not None
        with suppress(OSError):
            self._process.stdin.write("\n")
            self._process.stdin.flush()
        return self._turns.get()

    def _stop(self) -> None:
        assert self._process.stdin is not None
        if not self._is_stopping:
            self._deadline = time.monotonic() + _GRACE
            with suppress(OSError):
                self._process.stdin.close()

    def _read_output(self) -> None:
        self._output.extend(self._process.stdout or [])

    def _read_errors(self) -> None:
        is_replacing = False
        for line in self._process.stderr or []:
            event = _parse(line)
            is_replacing = event.get("replace", is_replacing)
            if event.get("type") == "resume":
                self._turns.put(event["replaced"])
            elif line.strip():
                self._lines.put(line.strip())
        # An engine that dies in its last turn may have replaced some of the files.
        self._turns.put(is_replacing)
        self._lines.put(None)


def _parse(line: str) -> Dict[str, Any]:
    """A line of the engine's standard error; empty for one that is not its own, such as GDAL's."""
    try:
        event = json.loads(line)
    except ValueError:
        return {}
    return event if isinstance(event, dict) else {}


def _report(line: str, event: Dict[str, Any], feedback: Any, reword: Callable[[str], str]) -> List[str]:
    """Shows a line of the engine's standard error, and returns it if it may explain a failure."""
    if "type" not in event or "message" not in event:
        feedback.pushConsoleInfo(line)
        return [line]
    kind, message = event["type"], reword(event["message"])
    if kind == "progress":
        feedback.setProgress(100 * event["fraction"])
        feedback.setProgressText(message)
    elif kind == "warning":
        feedback.pushWarning(message)
    elif kind == "note":
        feedback.pushInfo(message)
    return [message] if kind == "error" else []
