import pytest

from tests.dms.drill.staging import CASE, Stage


@pytest.fixture
def staged(tmp_path):
    """Makes drills, and closes them afterwards."""
    made = []

    def make(text=CASE, **options):
        folder = tmp_path / str(len(made))
        folder.mkdir(exist_ok=True)
        made.append(Stage(folder, text, **options))
        return made[-1]

    yield make
    for each in made:
        each.drill.close()


@pytest.fixture
def stage(staged):
    return staged().opened()
