"""Open cut and garbled copies of files through the proxies, and name those that crash or are slow.

    pvpython open_damaged.py [--count 150] [--seed 1] [--keep FOLDER] [FOLDER...]

Each copy is opened in a process of its own, with 4 GiB of address space, beside the intact files
of its folder. Every part is read at the first and the last step. A refusal is a right answer.
"""

import argparse
import os
import random
import re
import resource
import shutil
import signal
import sys
import tempfile
import time
import traceback
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

import support
from paraview import servermanager, simple

READERS = [
    "MikeMeshReader",
    "MikeDfsuReader",
    "Sms2dmReader",
    "LibMeshReader",
    "FiniteElementCFReader",
    "UgridReader",
    "DelphinReader",
]
ADDRESS_SPACE = 4 << 30
SLOW_SECONDS = 5.0
GIVE_UP_SECONDS = 30
# The exit statuses of a process that came to its end.
VERDICTS = {0: "read", 100: "refused", 101: "refused for lack of memory"}

NUMBERS = [b"0", b"-1", b"65536", b"2147483647", b"4294967297", b"9" * 20, b"1e308", b"nan", b""]
WORDS = [0, 1, 0xFFFF, 0x1000000, 0x3FFFFFFF, 0x7FFFFFFF, 0x80000000, 0xFFFFFFFF]


def place(content, dice):
    """Half of the places are near the start, where the counts are."""
    return dice.randrange(min(len(content), dice.choice([256, 4096, len(content), len(content)])))


def cut(content, dice):
    del content[place(content, dice) :]


def scatter(content, dice):
    for _ in range(dice.choice([1, 4, 32])):
        content[place(content, dice)] = dice.randrange(256)


def overwrite_word(content, dice):
    at = place(content, dice) // 4 * 4
    content[at : at + 4] = dice.choice(WORDS).to_bytes(4, dice.choice(["little", "big"]))


def replace_number(content, dice):
    number = re.compile(rb"\d+").search(content, place(content, dice))
    if number:
        content[number.start() : number.end()] = dice.choice(NUMBERS)
    else:
        scatter(content, dice)


def blank_stretch(content, dice):
    at = place(content, dice)
    content[at : at + 512] = bytes(len(content[at : at + 512]))


def move_stretch(content, dice):
    source, target = place(content, dice), place(content, dice)
    size = dice.randint(1, 200)
    content[target : target + dice.choice([0, size])] = content[source : source + size]


DAMAGES = [cut, scatter, overwrite_word, replace_number, blank_stretch, move_stretch]


class Outcome(NamedTuple):
    """How the opening of one copy went."""

    copy: str
    verdict: str
    seconds: float

    @property
    def failed(self):
        return self.verdict not in VERDICTS.values() or self.seconds >= SLOW_SECONDS

    def __str__(self):
        return f"{self.copy}: {self.verdict} after {self.seconds:.2f} s"


def find_files(folders):
    """The files of each reader, by extension. A file goes to the first that accepts it."""
    proxies = {n: getattr(servermanager.sources, n)() for n in READERS if hasattr(simple, n)}
    extensions = {
        name: proxy.GetHints().FindNestedElementByName("ReaderFactory").GetAttribute("extensions")
        for name, proxy in proxies.items()
    }
    files = defaultdict(lambda: defaultdict(list))
    for path in sorted(path for folder in folders for path in Path(folder).resolve().rglob("*")):
        for name, proxy in proxies.items():
            if (
                path.name.lower().endswith(tuple(f".{end}" for end in extensions[name].split()))
                and path.is_file()
                and path.stat().st_size
                and servermanager.vtkSMReaderFactory.CanReadFile(str(path), proxy.SMProxy)
            ):
                files[name][path.suffix.lower()].append(path)
                break
    return files


def read_all(name, path):
    """The exit status for this file."""
    with support.captured() as messages:
        reader = getattr(simple, name)(FileName=str(path))
        steps = support.times(reader)
        for part in list(reader.GetProperty("Part").Available) or [""]:
            reader.Part = part
            for step in sorted({steps[0], steps[-1]}) if steps else [None]:
                reader.UpdatePipeline(step)
                reader.GetDataInformation().GetBounds()
    if any("memory" in error for error in messages.errors):
        return 101
    return 100 if messages.errors else 0


def isolate(work):
    """Run `work` in a capped process. Returns what became of it, and the seconds that it took."""
    start = time.monotonic()
    child = os.fork()
    if child == 0:
        status = 1
        try:
            resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.alarm(GIVE_UP_SECONDS)
            os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
            status = work()
        except Exception:
            say(traceback.format_exc())
        finally:
            os._exit(status)
    _, status, usage = os.wait4(child, 0)
    waited = time.monotonic() - start
    code = os.waitstatus_to_exitcode(status)
    if code == -signal.SIGALRM:
        return "hung", waited
    crash = (
        f"crashed with {signal.Signals(-code).name}" if code < 0 else f"ended with status {code}"
    )
    # A busy machine lengthens the wait, and threads add to the processor time.
    return VERDICTS.get(code, crash), min(waited, usage.ru_utime + usage.ru_stime)


def try_copy(name, original, number, seed, keep):
    """Damage a file and open it. The same number and seed give the same damage."""
    dice = random.Random(f"{seed} {name} {number}")
    damage = dice.choice(DAMAGES)
    content = bytearray(original.read_bytes())
    damage(content, dice)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / original.name
        path.write_bytes(content)
        for other in original.parent.iterdir():
            if other != original:
                (Path(folder) / other.name).symlink_to(other)
        copy = f"{name} copy {number} ({damage.__name__} in {original})"
        outcome = Outcome(copy, *isolate(lambda: read_all(name, path)))
        if outcome.failed and keep:
            shutil.copytree(folder, keep / f"{name}_{number}", symlinks=True, dirs_exist_ok=True)
    return outcome


def survey(folders, count, seed=1, keep=None):
    """Yield each reader's name and outcomes. Its extensions take turns, so none is drowned out."""
    for name, by_extension in find_files(folders).items():
        groups, dice = list(by_extension.values()), random.Random(seed)
        originals = [dice.choice(groups[number % len(groups)]) for number in range(count)]
        yield name, [try_copy(name, path, n, seed, keep) for n, path in enumerate(originals)]


def say(line):
    os.write(1, f"{line}\n".encode(errors="replace"))


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folders", nargs="*", type=Path, default=[support.DATA])
    parser.add_argument("--count", type=int, default=150, help="copies for each reader")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", type=Path, help="a folder for the copies that fail")
    options = parser.parse_args()
    tried = failed = 0
    for name, outcomes in survey(options.folders, options.count, options.seed, options.keep):
        counts = sorted(Counter(outcome.verdict for outcome in outcomes).items())
        slowest = max((outcome.seconds for outcome in outcomes), default=0)
        say(f"{name}: {', '.join(f'{n} {v}' for v, n in counts)}; slowest {slowest:.2f} s")
        for outcome in outcomes:
            tried += 1
            failed += outcome.failed
            if outcome.failed:
                say(f"FAIL {outcome}")
    say(f"{tried} copies, {failed} failed")
    return 0 if tried and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
