"""Work that a background task needs done on QGIS's main thread, which owns the project's layers."""
import time
from concurrent.futures import Future, wait
from typing import Any, Callable, Optional

from qgis.PyQt.QtCore import QCoreApplication, QObject, Qt, QThread, pyqtSignal, pyqtSlot

# How often a waiting task looks whether it was cancelled, in seconds.
_POLL = 0.05


class _Doorway(QObject):
    entered = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self._is_busy = False
        self.entered.connect(self._run, Qt.ConnectionType.QueuedConnection)

    @pyqtSlot(object)  # type: ignore
    def _run(self, work: Callable[[], None]) -> None:
        # Work that lets events through must not have another run's work start inside it.
        if self._is_busy:
            self.entered.emit(work)
            return
        self._is_busy = True
        try:
            work()
        finally:
            self._is_busy = False


# Plugins are imported on the main thread.
_DOORWAY = _Doorway()


def owns(thing: Any) -> bool:
    return bool(thing.thread() == QCoreApplication.instance().thread())


def is_current() -> bool:
    return bool(QThread.currentThread() == QCoreApplication.instance().thread())


def post(work: Callable[[], None]) -> None:
    """Has the work done when the main thread is next free."""
    _DOORWAY.entered.emit(work)


def call(work: Callable[[], bool], patience: float, feedback: Any) -> Optional[bool]:
    """The work's result; or None, with nothing done, if the main thread does not start it within so many seconds.

    That thread may itself be waiting for this one, as in a script that waits for its task.
    """
    if is_current():
        return work()
    future: "Future[bool]" = Future()

    def run() -> None:
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(work())
            except Exception as failure:
                future.set_exception(failure)

    post(run)
    deadline = time.monotonic() + patience
    while not future.done() and time.monotonic() < deadline and not feedback.isCanceled():
        wait([future], _POLL)
    return None if future.cancel() else future.result()
