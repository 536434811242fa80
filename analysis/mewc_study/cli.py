"""The command line of mewc-study."""

import argparse
import re
import signal
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from mewc._core import did_you_mean

from . import StudyError, artifact, commands
from .against import against
from .manifest import default_cache


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def percent(text: str) -> float:
    if not 0 <= (value := float(text.removesuffix("%"))) < 1e6:
        raise ValueError(text)
    return value


def report(arguments: argparse.Namespace) -> int:
    from .report.write import write_report  # pandas and matplotlib take a second to import.

    print(f"wrote {write_report(arguments.folder)}")
    return 0


class Parser(argparse.ArgumentParser):
    """Names the nearest right word for a mistyped one."""

    def words(self) -> list[str]:
        words: list[str] = []
        for action in self._actions:
            words += [*action.option_strings, *(action.choices or ())]
            for each in action.choices.values() if isinstance(action.choices, dict) else ():
                words += each.words()
        return words

    def error(self, message: str) -> NoReturn:
        typed = re.search(r"invalid choice: '([^']*)'|unrecognized arguments: (-[^ =]+)", message)
        super().error(
            message + (did_you_mean(typed[1] or typed[2] or "", self.words()) if typed else "")
        )


def make_parser() -> argparse.ArgumentParser:
    parser = Parser(prog="mewc-study", description="Run studies of mewc and report on them.")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    shared = Parser(add_help=False)
    shared.add_argument(
        "--cache", type=Path, default=default_cache(), help="where the manifest's graphs are kept"
    )
    shared.add_argument("--mewc", help="the program to use, if not the one installed with this")

    run = subparsers.add_parser("run", parents=[shared], help="run a study, or go on with it")
    run.set_defaults(command=commands.run)
    run.add_argument("study", type=Path, metavar="STUDY.toml")
    run.add_argument("folder", type=Path, metavar="DIR", nargs="?")
    run.add_argument("--scaled", action="store_true", help="take the study's [scaled] protocol")
    run.add_argument(
        "--dry-run", action="store_true", help="check the study; give the count and the time"
    )
    run.add_argument(
        "--jobs", type=positive, help="runs side by side, each pinned to a core of its own"
    )
    run.add_argument("--executor", choices=["local", "slurm", "submitit-local"], default="local")
    run.add_argument("--partition", help="Slurm's partition")
    run.add_argument("--account", help="the Slurm account to charge")
    run.add_argument("--qos", help="Slurm's quality of service")
    run.add_argument("--memory", "--mem", help="the memory of a Slurm task, such as 4G")
    run.add_argument("--exclusive", action="store_true", help="give each Slurm task a whole node")
    run.add_argument("--minutes", type=positive, help="the time limit of a Slurm task")
    run.add_argument("--tasks", type=positive, help="the number of tasks in Slurm's array")
    run.add_argument("--no-wait", action="store_true", help="submit to Slurm and return")
    run.add_argument("--retry-failed", action="store_true", help="do the failed runs again")
    run.add_argument(
        "--allow-changed-study",
        action="store_true",
        help="keep the folder's runs that the changed study still has",
    )
    run.add_argument(
        "--allow-mixed-builds", action="store_true", help="go on with another build of mewc"
    )

    versus = subparsers.add_parser(
        "against", parents=[shared], help="time this build against a revision or a program"
    )
    versus.set_defaults(**vars(run.parse_args(["-"])) | {"command": against, "study": None})
    versus.add_argument("other", metavar="OTHER", help="a git revision, or a mewc program")
    versus.add_argument("study", type=Path, metavar="STUDY.toml", nargs="?", help="other cases")
    versus.add_argument("folder", type=Path, metavar="DIR", nargs="?", help="where the runs go")
    versus.add_argument("--folder", dest="named_folder", type=Path, metavar="DIR", help="the same")
    versus.add_argument("--source", type=Path, default=Path(), help="the revision's repository")
    versus.add_argument(
        "--tolerance", type=percent, default=3.0, help="the loss in percent that still passes (3)"
    )
    versus.add_argument("--model", action="store_true", help="add simulated instructions")
    versus.add_argument(
        "--where", action="store_true", help="add the parts and functions that changed most"
    )
    versus.add_argument("--scaled", action="store_true", help="take the study's [scaled] protocol")

    pack = subparsers.add_parser("pack", parents=[shared], help="bundle a study with its graphs")
    pack.set_defaults(command=artifact.pack)
    pack.add_argument("folder", type=Path, metavar="DIR")
    pack.add_argument("archive", type=Path, metavar="FILE.tar.gz")

    repeat = subparsers.add_parser(
        "repeat", parents=[shared], help="run a study anew, and compare the signatures"
    )
    repeat.set_defaults(**vars(run.parse_args(["-"])) | {"command": artifact.repeat})
    repeat.add_argument("stored", type=Path, metavar="DIR")
    repeat.add_argument("folder", type=Path, metavar="NEW")

    for name, command, text in [
        ("collect", commands.collect, "take in what Slurm has finished"),
        ("report", report, "write tables, plots and tests into DIR"),
    ]:
        on_folder = subparsers.add_parser(name, help=text)
        on_folder.set_defaults(command=command)
        on_folder.add_argument("folder", type=Path, metavar="DIR")

    fetch = subparsers.add_parser(
        "fetch", parents=[shared], help="bring benchmark graphs into the cache"
    )
    fetch.set_defaults(command=commands.fetch)
    fetch.add_argument(
        "names", nargs="*", metavar="NAME", help="names, globs or @sets; all by default"
    )
    fetch.add_argument(
        "--from",
        dest="source",
        type=Path,
        metavar="FOLDER",
        help="copy from here instead of downloading",
    )
    fetch.add_argument("--manifest", type=Path, help="another manifest")
    return parser


ENDINGS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def end_once(*_: object) -> NoReturn:
    """A second signal must not cut short the ending of the runs."""
    for number in ENDINGS:
        signal.signal(number, signal.SIG_IGN)
    raise KeyboardInterrupt


def main(argv: Sequence[str] | None = None) -> int:
    arguments = make_parser().parse_args(argv)
    for number in ENDINGS if threading.current_thread() is threading.main_thread() else ():
        if signal.getsignal(number) != signal.SIG_IGN:  # As under nohup.
            signal.signal(number, end_once)
    try:
        status: int = arguments.command(arguments)
    except StudyError as error:
        print(f"mewc-study: {error}", file=sys.stderr)
        return 2
    except OSError as error:
        print(f"mewc-study: {error.filename or 'error'}: {error.strerror}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        with suppress(OSError):  # The terminal may be gone.
            print("mewc-study: interrupted; the same command goes on", file=sys.stderr)
        return 130
    return status
