"""Finds Java and Curlew's jars."""

import os
import re
import shutil
import sys
from pathlib import Path

from curlew._errors import JavaError

OLDEST_JAVA = 17
CURE = (
    f"install Java {OLDEST_JAVA} or later (apt-get install default-jre-headless, or conda install openjdk), "
    "or point JAVA_HOME at one"
)
_LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")


def jars() -> list[str]:
    """Those of the wheel; or, for an editable install, those of the checkout."""
    package = Path(__file__).resolve().parent
    for folder in (package / "jars", package.parent.parent.parent / "target/launcher/lib"):
        if any(folder.glob("workbench-*.jar")):
            return sorted(str(jar) for jar in folder.glob("*.jar") if jar.name != "curlew.jar")  # The command line.
    raise JavaError("Curlew's jars are missing; install the package with pip, or run ./curlew once in the checkout")


def jvm_library() -> str:
    """The JVM under JAVA_HOME, or else that of this conda environment or of the java on the PATH."""
    named = os.environ.get("JAVA_HOME")
    homes = [Path(named)] if named else _likely_homes()
    for home in homes:
        version = _version(home)
        if version is not None and version < OLDEST_JAVA:
            raise JavaError(f"{home} holds Java {version}, which is too old; {CURE}")
        for library in _LIBRARIES:
            if (home / library).is_file():
                return str(home / library)
    raise JavaError(f"JAVA_HOME is {named}, which holds no Java; {CURE}" if named else f"Java was not found; {CURE}")


def _likely_homes() -> list[Path]:
    java = shutil.which("java")
    homes = [Path(sys.prefix, "lib/jvm"), *([Path(java).resolve().parent.parent] if java else [])]
    # On macOS the java on the PATH is only a stub.
    return homes + sorted(Path("/Library/Java/JavaVirtualMachines").glob("*/Contents/Home"), reverse=True)


def _version(home: Path) -> int | None:
    release = home / "release"
    found = release.is_file() and re.search(r'^JAVA_VERSION="(?:1\.)?(\d+)', release.read_text(), re.MULTILINE)
    return int(found[1]) if found else None
