"""Finds Java and the jars, and is the `roscut` command."""

from __future__ import annotations

import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

from ._errors import SolverError

_INSTALL = "install Java 17 or later, such as Debian's default-jre-headless or Eclipse Temurin, or set JAVA_HOME"
_OPTION_VARIABLES = ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
# No flag silences these.
_NOTICES = re.compile(rb"WARNING: Using incubator modules|\d+ compiler directives added")


def command(*flags: str) -> list[str]:
    """What runs roscut, up to its own arguments."""
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        raise SolverError(f"there is no java {'in JAVA_HOME' if home else 'on the PATH'}; {_INSTALL}")
    jar, options = _files()
    cases = _cases(java)
    lines = (line.split() for line in (options / "jvm.options").read_text(encoding="utf-8").splitlines())
    return [java, *(words[1] for words in lines if words and words[0] in cases),
            f"-XX:CompilerDirectivesFile={options / 'compiler.json'}", *flags,
            *os.environ.get("JAVA_OPTS", "").split(), "-jar", str(jar)]


def environment() -> dict[str, str]:
    variables = {"MALLOC_ARENA_MAX": "2", **os.environ, "ORT_DISABLE_TELEMETRY": "1"}
    # Java decodes file names by the locale, and cannot open a name outside ASCII under the plain C one.
    if (variables.get("LC_ALL") or variables.get("LC_CTYPE") or variables.get("LANG") or "C") in ("C", "POSIX"):
        variables["LC_ALL"] = "C.UTF-8"
    return variables


def main() -> None:
    try:
        launch = command(*(["-Droscut.terminal=true"] if sys.stderr.isatty() else []))
    except SolverError as failure:
        sys.exit(f"roscut: {failure}")
    with subprocess.Popen([*launch, *sys.argv[1:]], env=environment(), stderr=subprocess.PIPE, bufsize=0) as java:
        # A terminal sends Ctrl-C to Java as well, where a second signal would throw the best answer away.
        signal.signal(signal.SIGINT, lambda number, frame: None if _is_foreground() else java.send_signal(number))
        signal.signal(signal.SIGTERM, lambda number, frame: java.send_signal(number))
        assert java.stderr is not None
        while chunk := java.stderr.read(65536):
            sys.stderr.buffer.write(b"".join(line for line in chunk.splitlines(True) if not _NOTICES.match(line)))
            sys.stderr.flush()
    sys.exit(java.returncode if java.returncode >= 0 else 128 - java.returncode)


def _is_foreground() -> bool:
    if os.name != "posix":
        return True
    try:
        with open("/dev/tty") as terminal:
            return os.tcgetpgrp(terminal.fileno()) == os.getpgrp()
    except OSError:
        return False


def _files() -> tuple[Path, Path]:
    """The jar and the folder of the JVM's options: in the package, or in the checkout around it."""
    package = Path(__file__).resolve().parent
    checkout = package.parent.parent
    for jars, options in ((package / "lib", package / "lib"), (checkout / "target/quarkus-app", checkout / "config")):
        if (jars / "quarkus-run.jar").is_file():
            return jars / "quarkus-run.jar", options
    raise SolverError("this copy of roscut has no jars; install it with pip, or run mvn package in its checkout")


def _cases(java: str) -> set[str]:
    """The conditions of jvm.options that hold."""
    release_file = Path(java).resolve().parent.parent / "release"
    if release_file.is_file():
        release = release_file.read_text(errors="replace")
    else:
        release = subprocess.run([java, "-version"], capture_output=True, text=True, errors="replace").stderr
    found = re.search(r'(?:JAVA_VERSION=|version )"(?:1\.)?(\d+)', release)
    version = int(found[1]) if found else 0
    if version < 17:
        raise SolverError(f"{java} is {f'Java {version}' if found else 'not a working Java'}; {_INSTALL}")
    own = " ".join(os.environ.get(name, "") for name in _OPTION_VARIABLES)
    holds = {
        "always": True,
        "no-collector": not re.search(r"-XX:\+Use\w*GC\b", own),
        "vectors": "MODULES=" not in release or "jdk.incubator.vector" in release,
        "java-25": version >= 25,
    }
    return {case for case, applies in holds.items() if applies}
