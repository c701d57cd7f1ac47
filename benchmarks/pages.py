"""Runs a page of the manual as a reader would, and writes what it gives into the page.

A block fenced as `output` gets what the nearest block of code above it printed. A pattern after
that word keeps only the lines that match, and `FIRST..LAST` those from one match to another. A file
that the code writes replaces the page's picture of the same name.
"""

import os
import re
import shutil
import subprocess
import textwrap
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"^```(\w*) ?([^\n]*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PICTURE = re.compile(r"!\[[^]]*]\(([^)]+)\)")
R_LIBRARY = ROOT / ".tools" / "r-library"
R_SESSION = """
options(warn = 1, width = 110, digits = 3)
sink(stdout(), type = "message")
for (file in commandArgs(TRUE)) {
  source(file, print.eval = TRUE)
  cat("\\f")
}
"""


def run(folder: Path, *command: str, warnings: bool = False) -> str:
    """What a command prints. Its failure, or a fit that has not converged, ends the program."""
    path = f"{ROOT / 'bin'}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        command,
        cwd=folder,
        env=os.environ | {"PATH": path, "R_LIBS": str(R_LIBRARY), "LC_ALL": "C.UTF-8"},
        capture_output=True,
        text=True,
    )
    said = done.stdout + done.stderr
    if done.returncode != 0 or "have not converged" in said:
        raise SystemExit(f"{' '.join(command)}\n{said}")
    return (said if warnings else done.stdout).replace(f"{folder}/", "")


@cache
def install_r() -> None:
    R_LIBRARY.mkdir(parents=True, exist_ok=True)
    run(ROOT, "R", "CMD", "INSTALL", f"--library={R_LIBRARY}", "bindings-r")


def run_r(folder: Path, blocks: list[str]) -> list[str]:
    install_r()
    files = [f"block-{number}.R" for number in range(len(blocks))]
    for name, code in zip([*files, "session.R"], [*blocks, R_SESSION], strict=True):
        (folder / name).write_text(code)
    return run(folder, "Rscript", "session.R", *files).split("\f")[:-1]


def run_shell(folder: Path, blocks: list[str]) -> list[str]:
    return [
        "".join(
            run(folder, "bash", "-c", line.removeprefix("bin/"), warnings=True)
            for line in code.replace("\\\n", " ").splitlines()
            if line.startswith("bin/mixhawkes ")
        )
        for code in blocks
    ]


def excerpt(printed: str, pattern: str) -> str:
    lines = [line.rstrip() for line in printed.strip("\n").splitlines()]
    first, _, last = pattern.partition("..")
    kept = [number for number, line in enumerate(lines) if re.search(first, line)]
    if not kept:
        raise SystemExit(f"No line matches '{first}' in:\n{printed}")
    if last:
        end = next(n for n in range(kept[0], len(lines)) if re.search(last, lines[n]))
        kept = list(range(kept[0], end + 1))
    return "".join(wrapped(lines[number]) + "\n" for number in kept)


def wrapped(line: str) -> str:
    is_sentence = len(line) > 120 and "   " not in line
    return textwrap.fill(line, 110, subsequent_indent="  ") if is_sentence else line


def remake(page: Path, language: str, folder: Path) -> None:
    """Runs the page's blocks in `language`, sh or r, as far as the last that shows something."""
    text = page.read_text()
    shown = [block for block in BLOCK.finditer(text) if block[1] == "output"]
    end = max(part.start() for part in [*shown, *PICTURE.finditer(text)])
    for kind, _, code in BLOCK.findall(text):
        if kind == "hawkes" and (name := re.match(r"# (\S+\.hawkes)", code)):
            (folder / name[1]).write_text(code)
    blocks = [block for block in BLOCK.finditer(text[:end]) if block[1] == language]
    printed = (run_r if language == "r" else run_shell)(folder, [block[3] for block in blocks])

    for output in reversed(shown):
        above = sum(block.start() < output.start() for block in blocks) - 1
        text = text[: output.start(3)] + excerpt(printed[above], output[2]) + text[output.end(3) :]
    page.write_text(text)
    for link in PICTURE.findall(text):
        shutil.copyfile(folder / Path(link).name, page.parent / link)
