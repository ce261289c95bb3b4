"""Reading a page, and sending its forms as a browser with no script would."""

from tests.web.audit import Tree, words


def text(response):
    return " ".join(" ".join(Tree(response.text).root.find(".//main").itertext()).split())


def press(client, response, button, **typed):
    """Send the first form that has this button, with its present values and then `typed`."""
    for form in Tree(response.text).root.iter("form"):
        for each in (it for it in form.iter("button") if words(it) == button):
            pressed = {each.get("name"): each.get("value")} if each.get("name") else {}
            return client.post(form.get("action"), data=_values(form) | pressed | typed)
    raise AssertionError(f"There is no button {button!r} in: {text(response)}")


def _values(form):
    values = {}
    for each in form.iter():
        if each.tag == "select":
            options = [*each.iterfind(".//option[@selected]"), *each.iter("option")]
            values[each.get("name")] = options[0].get("value")
        elif each.tag == "textarea":
            values[each.get("name")] = "".join(each.itertext()).removeprefix("\n")
        elif each.tag == "input" and (
            each.get("type") not in ("checkbox", "radio") or "checked" in each.attrib
        ):
            values[each.get("name")] = each.get("value", "")
    return values


def row(number, size, price, lot="1", direction="Receive", **more):
    cells = {"lot": lot, "size": size, "direction": direction, "price": price, **more}
    return {f"{name}-{number}": value for name, value in cells.items()}


def faults_by_row(response):
    cells = Tree(response.text).root.iterfind(".//td[@id]")
    return {int(each.get("id").removeprefix("faults-")): words(each) for each in cells}
