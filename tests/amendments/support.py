import json
from pathlib import Path

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
BANDS = EXAMPLES / "tighter-bands.toml"
CASE = EXAMPLES / "bands-case.toml"


def draft(folder, body="", amends="initial-1.2", name="A draft", file="draft.toml"):
    path = folder / file
    path.write_text(f'format = 1\nname = "{name}"\namends = "{amends}"\n{body}', "utf-8")
    return path


def as_json(cli, *words):
    status, out, err = cli(*words, "--format", "json")
    assert status == 0, err
    return json.loads(out)


def squeezed(text):
    return " ".join(text.split())
