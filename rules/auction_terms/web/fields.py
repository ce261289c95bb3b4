"""Read a request's fields by name, from its path, form or query."""

from starlette.requests import Request

from auction_terms.web.forms import Form, Upload


class Fields:
    """The values in a request's path, form and query."""

    request: Request
    form: Form

    def fields(self, name: str) -> list[str]:
        """Every value under a name: in the path, or else the form, or else the query."""
        query = self.request.query_params.multi_items()
        for source in (self.request.path_params.items(), self.form, query):
            if found := [v for key, v in source if key == name and not isinstance(v, Upload)]:
                return list(map(str, found))
        return []

    def field(self, name: str, default: str = "") -> str:
        return (self.fields(name) or [default])[-1]

    @property
    def values(self) -> dict[str, str]:
        """The last value of each field, by name."""
        query = self.request.query_params.multi_items()
        every = [*query, *self.form, *self.request.path_params.items()]
        return {name: str(value) for name, value in every if not isinstance(value, Upload)}

    def uploads(self, name: str) -> list[Upload]:
        return [value for key, value in self.form if key == name and isinstance(value, Upload)]
