"""Where reports go."""

import html
import os
from typing import Any

from curlew._jvm import java


def framed(page: str) -> str:
    """For a notebook. A frame keeps the page's styles and scripts apart from the notebook's."""
    style = "width: 100%; height: 48rem; border: 0"
    return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{html.escape(page)}"></iframe>'


def java_path(path: str | os.PathLike[str]) -> Any:
    # Java keeps the working directory in which it was started.
    return java("java.io.File")(os.path.abspath(path)).toPath()
