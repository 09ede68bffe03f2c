"""A real browser, and a server of ours to point it at."""

import os
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

from quakebook.commands.explore import HOST, free_port

CHROMIUM = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
NO_CHROMIUM = "needs Chromium on the PATH, or its path in CHROMIUM"
LAPTOP = {"width": 1366, "height": 768}


@contextmanager
def server(command, folder, env=None):
    """Runs the command with --port and the token "test", and gives its address once it listens."""
    port, env = free_port(None), {**(env or os.environ), "JUPYTER_TOKEN": "test"}
    process = subprocess.Popen([*command, f"--port={port}"], cwd=folder, env=env, stdout=subprocess.DEVNULL)
    try:
        for _ in range(1200):
            with socket.socket() as probe:
                if process.poll() is not None or probe.connect_ex((HOST, port)) == 0:
                    break
            time.sleep(0.1)
        yield f"http://{HOST}:{port}"
    finally:
        process.terminate()
        process.wait()


@contextmanager
def browser_page():
    """A page, and the list of its console errors. No other host resolves, so a request to one is such an error."""
    errors = []
    flags = ["--disable-background-networking", f"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE {HOST}"]
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=CHROMIUM, args=flags).new_page(viewport=LAPTOP)
        page.set_default_timeout(120_000)
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(str(error)))
        yield page, errors
