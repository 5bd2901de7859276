"""Builds Curlew's jars with Maven, and packs them unmodified with their licences."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarsHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if Path(self.root, "src/curlew/jars").is_dir():  # A source distribution has them already.
            return
        checkout = Path(self.root).resolve().parent
        if not (checkout / "pom.xml").is_file():
            raise RuntimeError(
                f"{self.root} is not inside a clone of Curlew; install from a whole clone, or from a wheel"
            )
        if not shutil.which("mvn"):
            raise RuntimeError(
                "building Curlew needs Maven and a JDK; on Debian: apt-get install maven default-jdk-headless"
            )
        subprocess.run(["sh", checkout / "curlew", "--version"], check=True)
        if version == "editable":  # It finds the jars in the checkout.
            return
        package = "curlew" if self.target_name == "wheel" else "src/curlew"
        build_data["force_include"].update(
            {
                str(checkout / "target/launcher/lib"): f"{package}/jars",
                str(checkout / "experiments/src/dist/licenses"): f"{package}/licenses",
                str(checkout / "LICENSE"): f"{package}/licenses/LICENSE",
                str(checkout / "NOTICE"): f"{package}/licenses/NOTICE",
            }
        )
