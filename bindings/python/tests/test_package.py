import doctest
import re
from importlib import metadata, resources
from pathlib import Path

import pytest

import palintree

ROOT = Path(__file__).parents[3]


def test_the_package_is_typed_and_has_the_version_of_its_library():
    assert metadata.version("palintree") == palintree.__version__
    assert resources.files("palintree").joinpath("py.typed").is_file()


def test_the_docstring_example():
    assert doctest.testmod(palintree) == (0, 2)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "bindings/python/README.md"])
def test_the_examples_of_the_manual(page):
    examples = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)
    assert examples
    exec("\n".join(examples), {})
