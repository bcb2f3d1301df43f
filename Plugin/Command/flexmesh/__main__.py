"""The script that ParaView runs: does the job that the launcher left in the environment."""

import importlib
import json
import os
import sys

from flexmesh import arguments, console, launch


def run_job() -> int:
    """Do the job and return the exit status."""
    console.use_process_streams()
    options = arguments.parse(json.loads(os.environ[launch.ARGUMENTS_VARIABLE]))
    try:
        importlib.import_module(f"flexmesh.{options.job}").run(options)
    except BrokenPipeError:
        # What is still buffered must not fail a second time at the exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        return 1
    except (console.CommandError, OSError) as error:
        console.report(error)
        return 1
    except KeyboardInterrupt:
        return console.INTERRUPTED
    return 0


if status := run_job():
    sys.exit(status)
