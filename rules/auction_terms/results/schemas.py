"""The published JSON Schemas."""

import json

from auction_terms.cases.schema import case_schema
from auction_terms.results.result_json import result_schema

SCHEMAS = {"case": case_schema, "result": result_schema}


def schema_json(name: str) -> str:
    """One of the schemas, as a JSON file."""
    return json.dumps(SCHEMAS[name](), indent=1) + "\n"


def schemas_section() -> str:
    """Each schema, folded, for a page of the manual."""
    folded = (
        f"<details><summary><code>auction-terms schema {name}</code></summary>\n\n"
        f"```json\n{schema_json(name)}```\n\n</details>\n"
        for name in SCHEMAS
    )
    return "\n".join(["\n## JSON Schemas\n", *folded])
