"""notices.py FOLDER: fails unless the app published there carries a notice for each of its packages."""
import json
import sys
from pathlib import Path

app = Path(sys.argv[1])
licenses = app / "licenses"
rows = [line.split(" | ") for line in (licenses / "packages.txt").read_text().splitlines()[1:]]
license_of = {package.replace(" ", "/"): expression for package, expression, *_ in rows}

manifest = json.loads((app / "EstimationApi.deps.json").read_text())
contents = manifest["targets"][manifest["runtimeTarget"]["name"]]
shipped = [name for name, library in manifest["libraries"].items()
           if library["type"] == "package" and set(contents[name]) & {"runtime", "native", "runtimeTargets"}]

faults = []
for package in shipped:
    choices = license_of.get(package, "unlisted").split(" OR ")
    texts = [licenses / f"{choice}.txt" for choice in choices] + [licenses / package.split("/")[0] / choices[0]]
    if not any(text.is_file() for text in texts):
        faults.append(f"{package}: no text for {' or '.join(choices)}")

for pattern in ["README.txt", "Liberation*.txt", "preact/LICENSE.txt", "swagger-ui/NOTICE.txt",
                "SkiaSharp.NativeAssets.Linux*/THIRD-PARTY-NOTICES.txt"]:
    if not any(licenses.glob(pattern)):
        faults.append(f"{pattern} is missing")
sys.exit("\n".join(faults) if faults else not shipped)
