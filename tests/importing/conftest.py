import pytest


@pytest.fixture
def imported(run):
    def import_text(text, *flags, status=0):
        ran = run("import", "-", *flags, stdin=text.encode())
        assert ran.status == status, ran.err
        return ran

    return import_text
