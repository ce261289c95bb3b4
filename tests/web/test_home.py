from auction_terms.web.workbench.desk import OpenCase


def test_an_empty_folder_offers_the_sample(client, bench):
    assert "Nothing here yet" in client.get("/").text
    client.post("/open/sample", follow_redirects=False)
    assert len(bench.desk.case.load().participants) == 30


def test_a_file_is_added_listed_opened_and_downloaded(client, bench):
    page = client.post("/files/add", files={"files": ("my case.toml", b"lots = []")}).text
    assert "my case.toml is in the folder" in page and "Cases and workbooks" in page
    assert "is in the folder" not in client.get("/").text
    client.post("/open/case", data={"file": "my case.toml"}, follow_redirects=False)
    assert bench.desk.case == OpenCase("my case.toml")
    fetched = client.get("/files/download?file=my case.toml")
    assert fetched.content == b"lots = []"
    assert fetched.headers["content-disposition"] == "attachment; filename*=utf-8''my%20case.toml"


def test_one_refused_file_does_not_lose_the_others(client, folder):
    files = [("files", ("conftest.py", b"1")), ("files", ("bids.csv", b"a,b"))]
    answer = client.post("/files/add", files=files)
    assert answer.status_code == 422 and "not a kind of file" in answer.text
    assert [each.name for each in folder.iterdir()] == ["bids.csv"]


def test_a_missing_page_says_so(client):
    answer = client.get("/nowhere")
    assert answer.status_code == 404 and "There is no such page" in answer.text
