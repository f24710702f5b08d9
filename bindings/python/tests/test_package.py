"""The installed package: its metadata, its dependencies and the examples in its manual."""

import doctest
import re
import subprocess
import sys
from importlib import metadata, resources
from pathlib import Path

import pytest

import palintree

ROOT = Path(__file__).parents[3]


def test_the_package_is_typed_and_has_the_version_of_its_library():
    assert metadata.version("palintree") == palintree.__version__
    assert resources.files("palintree").joinpath("py.typed").is_file()


def test_no_other_package_is_needed():
    script = """
import sys
sys.modules.update(dict.fromkeys(["Bio", "networkx", "numpy", "pandas"]))
from palintree import Tree
print(Tree.from_arrays([0, 1], [1, 2], [0.5, 0.5]).palindromes().columns()["length"])
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[1, 2]"


def test_the_docstring_example():
    assert doctest.testmod(palintree) == (0, 2)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "bindings/python/README.md"])
def test_the_examples_of_the_manual(page):
    examples = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)
    assert examples
    exec("\n".join(examples), {})
