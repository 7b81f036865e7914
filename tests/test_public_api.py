import pytest

from docs import public_api


def test_the_public_names_are_those_on_the_list():
    listed, found = public_api.listed(), public_api.entries()
    assert public_api.broken(listed, found) == [], "users rely on these: keep them working"
    assert [line for line in found if line not in listed] == [], "if it is meant, run: python -m docs.public_api"


@pytest.mark.parametrize(
    ("new", "breaks"),
    [
        ("f(a: int, b: int = 1, *, c: 'x' | 'y' = 'x') -> int", False),
        ("f(a: int, b: int = 1, e: int = 0, *, d: int = 0, c: 'x' | 'y' | None = 'x') -> int", False),
        ("f(a: int = 0, b: int = 1, c: 'x' | 'y' = 'x') -> int", False),
        ("g(a: int, b: int = 1, *, c: 'x' | 'y' = 'x') -> int", True),
        ("f(a: int, b: int = 1) -> int", True),
        ("f(a: int, *, b: int = 1, c: 'x' | 'y' = 'x') -> int", True),
        ("f(a: int, e: int = 0, b: int = 1, *, c: 'x' | 'y' = 'x') -> int", True),
        ("f(a: int, b: int = 2, *, c: 'x' | 'y' = 'x') -> int", True),
        ("f(a: int, b: int = 1, *, c: 'x' = 'x') -> int", True),
        ("f(a: int, b: int = 1, *, d: int, c: 'x' | 'y' = 'x') -> int", True),
        ("f(a: int, b: int = 1, *, c: 'x' | 'y' = 'x') -> str", True),
    ],
)
def test_what_counts_as_a_break(new, breaks):
    assert bool(public_api.broken(["f(a: int, b: int = 1, *, c: 'x' | 'y' = 'x') -> int"], [new])) == breaks


def test_a_lost_flag_is_a_break():
    assert public_api.broken(["triebwerk check --json"], ["triebwerk check --json VALUE"])
