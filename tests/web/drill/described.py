"""A script that holds each request and reply to the OpenAPI description that the server gives."""

from jsonschema import Draft202012Validator


class Described:
    def __init__(self, room):
        self.room = room
        self.description = room.script(None).get("/openapi.json").json()
        self.succeeded = set()

    def check(self, value, schema):
        Draft202012Validator(schema | {"components": self.description["components"]}).validate(
            value
        )

    def __call__(self, who, line, body=None, status=200, **options):
        method, path = line.split()
        answer = self.room.script(who).request(method, path, json=body, **options)
        assert answer.status_code == status, answer.text
        operation = self.description["paths"][path][method.lower()]
        reply = operation["responses"][str(status)]
        if "$ref" in reply:
            reply = self.description["components"]["responses"][reply["$ref"].split("/")[-1]]
        media = answer.headers["content-type"].partition(";")[0]
        value = answer.json() if media == "application/json" else answer.text
        self.check(value, reply["content"][media]["schema"])
        if status == 200:
            self.succeeded.add(line)
            if body is not None:
                self.check(body, operation["requestBody"]["content"]["application/json"]["schema"])
        return value
