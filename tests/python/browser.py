"""Headless Chromium, driven through its DevTools pipe."""

import json
import os
import shutil
import subprocess
import threading
import time
from contextlib import contextmanager

import pytest

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--remote-debugging-pipe",
]
TIME_LIMIT_SECONDS = 120


def _find_chromium():
    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    return found or (pytest.fail if os.environ.get("CI") else pytest.skip)("chromium is not on PATH")


class Chromium:
    """Starting it takes longer than most tests, so they share it. Each has a tab with a fresh profile of its own."""

    def __init__(self, process):
        self.events, self._process, self._calls, self._messages = [], process, 0, _messages_in(process.stdout)

    def receive(self):
        message = next(self._messages)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method, parameters, session=None):
        self._calls += 1
        request = {"id": self._calls, "method": method, "params": parameters, **(session or {})}
        self._process.stdin.write(json.dumps(request).encode() + b"\0")
        self._process.stdin.flush()
        while (message := self.receive()).get("id") != self._calls:
            pass
        assert "error" not in message, message
        return message["result"]

    @contextmanager
    def tab(self):
        watchdog = threading.Timer(TIME_LIMIT_SECONDS, self._process.kill)
        watchdog.start()
        try:
            profile = self.call("Target.createBrowserContext", {})
            self.call("Browser.setDownloadBehavior", {"behavior": "deny", **profile})
            target = self.call("Target.createTarget", {"url": "about:blank", **profile})
            try:
                yield Tab(self, self.call("Target.attachToTarget", {"flatten": True, **target}))
            finally:
                self.call("Target.disposeBrowserContext", profile)
        finally:
            watchdog.cancel()


def _messages_in(pipe):
    unread = b""
    while chunk := pipe.read1(1 << 20):
        *whole, unread = (unread + chunk).split(b"\0")
        yield from map(json.loads, whole)
    pytest.fail("Chromium ended, or ran out of time")


class Tab:
    def __init__(self, chromium, session):
        self._chromium, self._session, self.events = chromium, session, chromium.events
        self.events.clear()
        for domain in ("Page", "Network", "Log", "Runtime"):
            self.call(f"{domain}.enable")

    def call(self, method, **parameters):
        return self._chromium.call(method, parameters, self._session)

    def reported(self, method):
        return [event["params"] for event in self.events if event["method"] == method]

    def open(self, file, width):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=900, deviceScaleFactor=1, mobile=False)
        self.events.clear()
        self._loads = 0
        self.call("Page.navigate", url=file if isinstance(file, str) else file.as_uri())
        self.wait_for_load()

    def wait_for_load(self):
        """Until the page has loaded once more than at the last call."""
        self._loads += 1
        loads = len(self.reported("Page.loadEventFired"))
        while loads < self._loads:
            loads += self._chromium.receive().get("method") == "Page.loadEventFired"

    def evaluate(self, expression):
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def wait_for(self, expression, seconds=40):
        deadline = time.monotonic() + seconds
        while not (value := self.evaluate(expression)):
            assert time.monotonic() < deadline, f"never true: {expression}"
            time.sleep(0.03)
        return value


@contextmanager
def started(profile):
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    # Chromium expects the pipe on descriptors 3 and 4.
    shell = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh"]
    command = [*shell, _find_chromium(), *FLAGS, *as_root, f"--user-data-dir={profile}"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            yield Chromium(process)
        finally:
            process.terminate()
