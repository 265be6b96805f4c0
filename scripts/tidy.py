"""Runs clang-tidy over source files on all cores: tidy.py BUILD_FOLDER FILE...

Headers are checked through the sources that include them. GCC's precompiled headers and flags mean nothing to Clang,
so they are taken out of the compile commands.
"""
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def flags_by_file(build: Path) -> dict[Path, list[str]]:
    flags: dict[Path, list[str]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        kept = [word for word in words if re.match(r"-(I|D|W|std=|fPIC)", word) and word != "-Winvalid-pch"]
        kept += [f"-isystem{folder}" for word, folder in zip(words, words[1:]) if word == "-isystem"]
        flags[Path(entry["file"]).resolve()] = kept
    return flags


def check(file: Path, flags: list[str]) -> bool:
    result = subprocess.run(["clang-tidy-16", "--quiet", str(file), "--", *flags], capture_output=True, text=True)
    if result.returncode != 0:
        print(result.stdout + result.stderr, flush=True)
    return result.returncode == 0


def main() -> int:
    flags = flags_by_file(Path(sys.argv[1]))
    core_only = ["-std=c++20", f"-I{ROOT}"]  # for the files that this build leaves out
    files = [Path(name).resolve() for name in sys.argv[2:] if name.endswith(".cpp")]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        passed = list(pool.map(lambda file: check(file, flags.get(file, core_only)), files))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
