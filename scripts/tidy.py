"""Runs clang-tidy over source files on all cores: tidy.py BUILD_FOLDER FILE...

Most of clang-tidy's time goes on library headers, so the sources of one folder are checked as one unit, which reads
them once. Our headers are checked through the sources that include them.
"""
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# Qt's headers outweigh any one subfolder of these.
CHECKED_WHOLE = [ROOT / "app/explorer", ROOT / "widgets"]
GCC_ONLY = ["-Winvalid-pch", "-Wno-subobject-linkage"]


def sources_in(compiled: Path) -> list[Path]:
    """The file itself, or those that one of the build's own units includes."""
    if compiled.parent.name == "Unity":
        return [Path(name) for name in re.findall(r'#include "(.*)"', compiled.read_text())]
    return [compiled]


def folder_of(file: Path) -> Path:
    return next((folder for folder in CHECKED_WHOLE if file.is_relative_to(folder)), file.parent)


def flags_by_file(build: Path) -> dict[Path, list[str]]:
    """GCC's precompiled headers and tuning flags mean nothing to Clang, so they are left out."""
    flags: dict[Path, list[str]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        kept = [word for word in words if re.match(r"-(I|D|W|std=|fPIC)", word) and word not in GCC_ONLY]
        kept += [f"-isystem{folder}" for word, folder in zip(words, words[1:]) if word == "-isystem"]
        for file in sources_in(Path(entry["file"])):
            flags[file.resolve()] = kept
    return flags


def check(files: list[Path], flags: dict[Path, list[str]]) -> bool:
    everywhere = ["-std=c++20", f"-I{ROOT}"]  # enough for the files that this build leaves out
    joined = dict.fromkeys(everywhere + [flag for file in files for flag in flags.get(file, [])])
    # The static analyser looks into included sources only when the unit's name holds this word.
    with tempfile.NamedTemporaryFile("w", prefix="UnifiedSource", suffix=".cpp") as unit:
        unit.writelines(f'#include "{file}" // NOLINT(bugprone-suspicious-include)\n' for file in files)
        unit.flush()
        command = ["clang-tidy-16", "--quiet", f"--config-file={ROOT}/.clang-tidy", unit.name, "--", *joined]
        result = subprocess.run(command, capture_output=True, text=True)
    if "clang-diagnostic-error" in result.stdout and len(files) > 1:
        print(f"Private names clash in {folder_of(files[0])}, so its files are checked one by one", flush=True)
        return all([check([file], flags) for file in files])
    if result.returncode != 0:
        print(result.stdout + result.stderr, flush=True)
    return result.returncode == 0


def main() -> int:
    flags = flags_by_file(Path(sys.argv[1]))
    units: dict[Path, list[Path]] = defaultdict(list)
    for file in (Path(name).resolve() for name in sys.argv[2:] if name.endswith(".cpp")):
        # A file that this build leaves out may stand in for another in its folder, and define the same names.
        units[folder_of(file) if file in flags else file].append(file)
    largest_first = sorted(units.values(), key=len, reverse=True)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        passed = list(pool.map(lambda files: check(files, flags), largest_first))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
