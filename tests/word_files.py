"""Reading back a Word file that we wrote, with none of the code that wrote it."""

from io import BytesIO
from xml.etree.ElementTree import fromstring
from zipfile import ZipFile

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


def part(content, name="document"):
    return fromstring(ZipFile(BytesIO(content)).read(f"word/{name}.xml"))


def words(element):
    return "".join(e.text or "" for e in element.iter() if e.tag in (f"{W}t", f"{W}delText"))


def styled(content, style):
    path = f"{W}pPr/{W}pStyle[@{W}val='{style}']"
    return [each for each in part(content).iter(f"{W}p") if each.find(path) is not None]


def wording(content, without):
    """The quoted wording as Word leaves it: `without` "del" accepts all, and "ins" rejects all."""
    text = ""
    for paragraph in styled(content, "Wording"):
        text += "".join(words(each) for each in paragraph if each.tag != f"{W}{without}")
        text += "\n" * (paragraph.find(f"{W}pPr/{W}rPr/{W}{without}") is None)
    return text


def lines(content):
    return [words(each) for each in part(content).iter(f"{W}p")]


def comments(content):
    """Each comment's anchored words, and its own."""
    anchored, opened = {}, set()
    for each in part(content).iter():
        if each.tag == f"{W}commentRangeStart":
            opened.add(each.get(f"{W}id"))
        elif each.tag == f"{W}commentRangeEnd":
            opened.remove(each.get(f"{W}id"))
        elif each.tag in (f"{W}t", f"{W}delText"):
            anchored |= {number: anchored.get(number, "") + each.text for number in opened}
    said = part(content, "comments") if anchored else []
    return [(anchored[each.get(f"{W}id")], " ".join(map(words, each))) for each in said]
