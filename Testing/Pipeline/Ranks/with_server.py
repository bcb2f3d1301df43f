"""with_server.py PORT COMMAND...   runs a client while a pvserver of two ranks awaits it."""

import subprocess
import sys
from pathlib import Path

port, *client = sys.argv[1:]
on_ranks = Path(__file__).resolve().parents[2] / "on-ranks"
command = [on_ranks, "2", "pvserver", "--dr", f"--server-port={port}"]
with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
    try:
        next(line for line in server.stdout if "Accepting" in line)
        subprocess.run(client, check=True)
        server.wait(60)
    finally:
        server.terminate()
