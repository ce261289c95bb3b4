"""A script or a bookmark made for a release's servers still works, as does its stored drill."""

import shutil
from datetime import timedelta

import pytest
from starlette.testclient import TestClient

from auction_terms.dms.drill import Drill
from auction_terms.web.drill.access import AccessControl
from auction_terms.web.drill.app import application
from tests.promises import routes
from tests.promises.releases import RELEASES, recorded, rows
from tests.web.drill.rooms import ADDRESS

each_release = pytest.mark.parametrize(
    "release", [it for it in RELEASES if (it / "api.jsonl").exists()], ids=lambda it: it.name
)


def test_every_route_keeps_its_method_and_role():
    assert {route for _, route in recorded("routes.jsonl")} - routes.addresses() == set()


@each_release
def test_a_script_gets_the_same_statuses_and_keys(release, tmp_path):
    room = routes.new_drill(release, tmp_path / "drill.db")
    with room.drill:
        for then, now in zip(rows(release / "api.jsonl"), routes.play(room), strict=False):
            assert (now["request"], now["status"]) == (then["request"], then["status"])
            assert set(then["keys"]) - now["keys"] == set(), then["request"]


@each_release
def test_the_script_uses_every_json_route(release):
    played = {row["request"].partition("?")[0] for row in rows(release / "api.jsonl")}
    listed = [route.split()[1:3] for route in rows(release / "routes.jsonl") if " /api/" in route]
    assert played == set(map(" ".join, listed))


def assert_contains(now, then):
    if isinstance(then, dict):
        for key, each in then.items():
            assert_contains(now[key], each)
    elif isinstance(then, list):
        for pair in zip(now, then, strict=True):
            assert_contains(*pair)
    else:
        assert now == then


@each_release
def test_its_stored_drill_gives_the_same_replies(release, tmp_path):
    path = shutil.copy(release / "drill.db", tmp_path / "drill.db")
    with Drill(path, lambda: routes.LATER + timedelta(days=1)) as drill:
        app = application(AccessControl(drill))
        for secret, request, then in rows(release / "drill.jsonl"):
            client = TestClient(app, ADDRESS, headers={"Authorization": f"Bearer {secret}"})
            assert_contains(routes.ask(client, request).raise_for_status().json(), then)
