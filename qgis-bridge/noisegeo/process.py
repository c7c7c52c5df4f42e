"""Runs the engine, passing its progress on and stopping it on request."""
import json
import queue
import subprocess
import threading
import time
from typing import IO, Any, Callable, List, Optional, Tuple

from qgis.core import QgsProcessingException

from . import description, engine
from .language import say

# How long the engine has to tidy up after a cancel before it is killed, in seconds.
_GRACE = 20


def run(arguments: List[str], feedback: Any, reword: Callable[[str], str]) -> None:
    """Runs a command to its end, or raises the engine's own message."""
    program = engine.find()
    version = _run([program, "--version"], feedback, reword).strip()
    if version != description.VERSION:
        raise QgsProcessingException(say(
            f"The plugin is version {description.VERSION} and {program} is {version}. Install the same version of both.",
            f"O módulo tem a versão {description.VERSION} e {program} tem a {version}. Instale a mesma versão de ambos."))
    feedback.pushCommandInfo(" ".join([program, *arguments]))
    feedback.pushConsoleInfo(reword(_run([program, *arguments, "--progress=json"], feedback, reword)))


def stop_if_cancelled(feedback: Any) -> None:
    if feedback.isCanceled():
        raise QgsProcessingException(say(
            "Cancelled. Earlier results are as they were.", "Cancelado. Os resultados anteriores ficam como estavam."))


def _run(command: List[str], feedback: Any, reword: Callable[[str], str]) -> str:
    stop_if_cancelled(feedback)
    try:
        process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, env=engine.environment(),
            encoding="utf-8", errors="replace", creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
    except OSError as failure:
        raise QgsProcessingException(say(
            f"{command[0]} cannot be started: {failure}", f"Não foi possível iniciar {command[0]}: {failure}"))
    with process:
        output, errors = _follow(process, feedback, reword)
    if process.returncode != 0:
        stop_if_cancelled(feedback)
        raise QgsProcessingException("\n".join(errors) or say(
            f"The engine ended with code {process.returncode}.", f"O motor terminou com o código {process.returncode}."))
    return output


def _follow(process: "subprocess.Popen[str]", feedback: Any, reword: Callable[[str], str]) -> Tuple[str, List[str]]:
    lines: "queue.Queue[Tuple[bool, Optional[str]]]" = queue.Queue()

    def pump(stream: IO[str], is_output: bool) -> None:
        for line in stream:
            lines.put((is_output, line))
        lines.put((is_output, None))

    for stream, is_output in ((process.stdout, True), (process.stderr, False)):
        threading.Thread(target=pump, args=(stream, is_output), daemon=True).start()
    output, open_streams, deadline = "", 2, float("inf")
    errors: List[str] = []
    while open_streams:
        if feedback.isCanceled() and process.stdin is not None and not process.stdin.closed:
            process.stdin.close()
            deadline = time.monotonic() + _GRACE
        if time.monotonic() > deadline:
            process.kill()
        try:
            is_output, line = lines.get(timeout=0.05)
        except queue.Empty:
            continue
        if line is None:
            open_streams -= 1
        elif is_output:
            output += line
        elif line.strip():
            errors += _report(line.strip(), feedback, reword)
    process.wait()
    return output, errors


def _report(line: str, feedback: Any, reword: Callable[[str], str]) -> List[str]:
    """Shows a line of the engine's standard error, and returns it if it may explain a failure."""
    try:
        event = json.loads(line)
        kind, message = event["type"], reword(event["message"])
    except (ValueError, KeyError, TypeError):
        feedback.pushConsoleInfo(line)
        return [line]
    if kind == "progress":
        feedback.setProgress(100 * event["fraction"])
        feedback.setProgressText(message)
    elif kind == "warning":
        feedback.pushWarning(message)
    elif kind == "note":
        feedback.pushInfo(message)
    return [message] if kind == "error" else []
