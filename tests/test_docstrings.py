"""Every public function, class and method says what each argument is and what comes back."""

import inspect
import re

import pytest

from diplib.course.book.reference import NAMESPACES, full_name, members
from diplib.recognition import layers


def sections(member):
    """The numpydoc sections of a docstring: the text under each heading."""
    parts = re.split(r"^([A-Z][\w ]+)\n-{3,}\n", inspect.getdoc(member) or "", flags=re.M)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def explained(text):
    """The names of the entries that have a description under them."""
    heads = re.findall(r"^(\S.*?)(?: :.*)?\n +\S", text, flags=re.M)
    return {name.strip(" *\\") for head in heads for name in head.split(",")}


def gaps(name, member):
    parts, signature = sections(member), inspect.signature(member)
    arguments = {p for p in signature.parameters if p != "self" and not p.startswith("_")}
    described = explained(parts.get("Parameters", "") + parts.get("Other Parameters", ""))
    yield from (
        f"{name} describes {extra}, which it does not take" for extra in described - arguments
    )
    result = parts.get("Returns", "") + parts.get("Yields", "")
    if inspect.isclass(member):
        described |= explained(parts.get("Attributes", ""))
        for method_name, method in inspect.getmembers(member, inspect.isfunction):
            if not method_name.startswith("_") and method.__module__.startswith("diplib"):
                yield from gaps(f"{name}.{method_name}", method)
    elif signature.return_annotation not in (None, "None") and not explained(result):
        yield f"{name} does not say what it returns"
    yield from (f"{name} leaves out {argument}" for argument in arguments - described)


@pytest.mark.parametrize("module", ["diplib", *(f"diplib.{name}" for name in NAMESPACES)])
class TestNamespace:
    def test_no_argument_and_no_result_is_left_out(self, module):
        assert [gap for name, member in members(module) for gap in gaps(name, member)] == []

    def test_the_near_neighbors_exist(self, module):
        unknown = [
            f"{name} points to {neighbor}"
            for name, member in members(module)
            for head in re.findall(r"^[^\s:][^:\n]*", sections(member).get("See Also", ""), re.M)
            for neighbor in head.replace(",", " ").split()
            if not full_name(neighbor, name)
        ]
        assert unknown == []


@pytest.mark.parametrize("name", ["Layer", "Convolution", "ReLU", "MaxPool", "Dense"])
def test_the_layers_of_a_network_are_described(name):
    assert list(gaps(name, getattr(layers, name))) == []


def test_the_check_notices_what_is_missing():
    def blur(image, sigma, *, border="zero") -> float:
        """Blur.

        Parameters
        ----------
        image : array_like
            The picture.
        sigma : float
        size : int
            The window.
        """

    assert sorted(gaps("blur", blur)) == [
        "blur describes size, which it does not take",
        "blur does not say what it returns",
        "blur leaves out border",
        "blur leaves out sigma",
    ]
