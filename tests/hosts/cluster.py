"""A private PostgreSQL server, which listens only on a Unix socket in its own folder."""

import os
import pwd
import signal
import subprocess
import time
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from workspace import Command, expect

DEBIAN_12_PROGRAMS = Path("/usr/lib/postgresql/15/bin")
PORT = 5432
USER = "test"
SETTINGS = ["listen_addresses=", f"port={PORT}", "fsync=off", "jit=off", "autovacuum=off"]


def start_cluster(
    data: Path,
    cleanup: ExitStack,
    environment: Mapping[str, str],
    settings: Sequence[str] = (),
    programs: Path = DEBIAN_12_PROGRAMS,
) -> None:
    """Makes the folder `data`, and serves it until `cleanup` ends. The server owns its parent."""
    as_owner: dict[str, Any] = {"cwd": data.parent}
    if os.geteuid() == 0:  # PostgreSQL refuses to run as root
        users = {user.pw_name: user for user in pwd.getpwall()}
        owner = users.get("postgres") or users["nobody"]
        os.chown(data.parent, owner.pw_uid, owner.pw_gid)
        as_owner |= {"user": owner.pw_uid, "group": owner.pw_gid, "extra_groups": []}
    initdb: Command = [programs / "initdb", "-N", "--no-locale", "-A", "trust", "-U", USER, data]
    subprocess.run(initdb, check=True, stdout=subprocess.DEVNULL, env={}, **as_owner)
    log = data.with_suffix(".log")
    options = [f"--{line}" for line in (*SETTINGS, *settings)]
    server = subprocess.Popen(
        [programs / "postgres", "-D", data, "-k", data, *options],
        env=environment,
        stderr=cleanup.enter_context(log.open("w")),
        **as_owner,
    )
    cleanup.callback(server.wait)
    cleanup.callback(server.send_signal, signal.SIGQUIT)
    while "ready to accept connections" not in log.read_text(errors="replace"):
        expect(server.poll() is None, log.read_text(errors="replace"))
        time.sleep(0.05)
