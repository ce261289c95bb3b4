"""The drill's JSON API, and its OpenAPI description."""
