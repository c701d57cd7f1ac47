"""Puts the engine's jar and flags in the wheel and the sdist."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    """Builds the jar in a checkout. An sdist already holds it."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        package = Path(self.root)
        if (package / "PKG-INFO").exists():
            return
        checkout = package.parent
        if not (checkout / "pom.xml").exists():
            raise RuntimeError(
                "bindings-python was copied out of its checkout, so the Java engine cannot be "
                "built. Install from a whole checkout, a wheel or an sdist."
            )
        if os.name == "nt":
            command = ["mvn.cmd", "-q", "-Dmaven.test.skip=true", "package"]
        else:
            # The launcher builds the jar only when it is missing or stale.
            command = ["bash", str(checkout / "bin" / "mixhawkes"), "--version"]
        subprocess.run(command, cwd=checkout, check=True)
        for file in ("target/mixhawkes.jar", "bin/jvm.flags"):
            shutil.copy(checkout / file, package / "src" / "mixhawkes")
