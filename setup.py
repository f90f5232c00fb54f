"""Builds the solver with Maven, and puts its jars into the Python package."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent
JARS = ROOT / "target" / "quarkus-app"


def is_built() -> bool:
    jar = JARS / "quarkus-run.jar"
    sources = [ROOT / "pom.xml", *(ROOT / "src" / "main").rglob("*"), *(ROOT / "onnx").rglob("*")]
    return jar.is_file() and all(path.stat().st_mtime <= jar.stat().st_mtime for path in sources if path.is_file())


class BuildWithJars(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        if not is_built():
            maven = shutil.which("mvn")
            if maven is None:
                raise SystemExit("building roscut needs Maven 3.8.7 or later (mvn), and a JDK of version 17 or later")
            subprocess.run([maven, "--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "package"],
                           cwd=ROOT, check=True)
        lib = Path(self.build_lib, "roscut", "lib")
        shutil.rmtree(lib, ignore_errors=True)
        shutil.copytree(JARS, lib)
        for name in ("jvm.options", "compiler.json"):
            shutil.copy(ROOT / "config" / name, lib)


setup(cmdclass={"build_py": BuildWithJars})
