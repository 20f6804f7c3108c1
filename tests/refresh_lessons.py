"""Re-execute notebooks and normalise them: python tests/refresh_lessons.py [09 papers/yang]."""

import base64
import io
import re
import sys
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from PIL import Image

from leverkit.course_folder import RELEASED, version_of

LESSONS = Path(__file__).parents[1] / "lessons"
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
#: What a live widget wraps its still in, so as to hide it.
WRAPPER = re.compile(r'\A<div class="lk-still [^"]*"><style>.*?</style>\n\n(.*)\n\n</div>\Z', re.S)
#: A picture behind a prediction's fold.
INLINE_PNG = re.compile(r'(?<=src="data:image/png;base64,)[^"]+')


def smaller(png):
    """Store a picture with a palette, which takes a third of the room."""
    image, buffer = Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB"), io.BytesIO()
    image.quantize(128, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE).save(
        buffer, "png", optimize=True
    )
    return base64.b64encode(buffer.getvalue()).decode()


def stored(outputs):
    """Return a cell's outputs with no widget views, which are errors when there is no kernel."""
    for data in (output.get("data", {}) for output in outputs):
        data.pop(WIDGET_VIEW, None)
        for kind in data.keys() & {"text/html", "text/markdown"}:
            data[kind] = WRAPPER.sub(r"\1", data[kind])
        if "text/markdown" in data:
            data["text/markdown"] = INLINE_PNG.sub(lambda m: smaller(m[0]), data["text/markdown"])
        if png := data.get("image/png"):
            data["image/png"] = smaller(png)
            if "text/html" in data:
                data["text/html"] = data["text/html"].replace(png, data["image/png"])
    return [output for output in outputs if output.get("data") != {}]


def record(path):
    """List this version of a lesson, so that a later release knows that it may be replaced."""
    version = version_of(path.read_bytes())
    lines = {*RELEASED.read_text().splitlines(), f"{path.name} {version.content} {version.sources}"}
    RELEASED.write_text("".join(f"{line}\n" for line in sorted(lines)))


def refresh(path):
    notebook = nbformat.read(path, as_version=4)
    client = NotebookClient(
        notebook, kernel_name="python3", record_timing=False, coalesce_streams=True
    )
    with tempfile.TemporaryDirectory() as folder:  # a lesson may write files
        client.execute(cwd=folder)
    notebook.metadata, notebook.nbformat_minor = nbformat.from_dict(METADATA), 5
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
        cell.metadata = {
            key: cell.metadata[key] for key in ("tags", "jupyter") if cell.metadata.get(key)
        }
        if cell.cell_type == "code":
            cell.outputs = stored(cell.outputs)
    notebook.metadata["leverkit"] = version_of(nbformat.writes(notebook).encode()).sources
    nbformat.write(notebook, path)
    record(path)
    print(f"{path.name}: {path.stat().st_size // 1000} kB")


if __name__ == "__main__":
    for prefix in sys.argv[1:] or ["", "papers/"]:
        for lesson in sorted(LESSONS.glob(f"{prefix}*.ipynb")) or sys.exit(f"no lesson {prefix}"):
            refresh(lesson)
