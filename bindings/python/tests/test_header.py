"""Compares the ctypes declarations with palintree.h. A wrong one could corrupt memory without any error."""

import ctypes
import re
from pathlib import Path

import pytest
from pycparser import CParser, c_ast

from palintree import _native

HEADER = (Path(__file__).parents[3] / "include/palintree.h").read_text(encoding="utf-8")
SOURCE = Path(_native.__file__).read_text(encoding="utf-8")


class SizeT(ctypes.c_size_t):
    """Stands in for `c_size_t`, which the test could not otherwise tell from its alias `c_uint64` or `c_uint32`."""


SCALARS = {"void": None, "char": ctypes.c_char, "size_t": SizeT}
SCALARS |= {f"{name}_t": getattr(ctypes, f"c_{name}") for name in ("uint8", "int32", "uint32", "uint64")}


def load_declarations(source):
    """Runs the source of `_native`. Returns its globals, and every function that it looked up in the library."""
    functions = []

    class RecordingLibrary(ctypes.CDLL):
        def __getitem__(self, name):
            functions.append(super().__getitem__(name))
            return functions[-1]

    with pytest.MonkeyPatch.context() as patch:
        for name, replacement in {"CDLL": RecordingLibrary, "PyDLL": RecordingLibrary, "c_size_t": SizeT}.items():
            patch.setattr(ctypes, name, replacement)
        namespace = {"__file__": _native.__file__, "__name__": _native.__name__}
        exec(source, namespace)
    return namespace, functions


class Header:
    """The parsed declarations of palintree.h, with methods that translate them into ctypes."""

    def __init__(self, text, structures):
        """`structures` has the ctypes class for each C struct that has one."""
        self.structures = structures
        self.constants = {name: int(value) for name, value in re.findall(r"#define PALINTREE_(\w+) (-?\d+)\n", text)}
        text = re.sub(r"#ifdef __cplusplus.*?#endif", "", text, flags=re.DOTALL)
        text = re.sub(r"//.*|/\*.*|^#.*", "", text.replace("\\\n", ""), flags=re.MULTILINE)
        integer_types = "".join(f"typedef int {name};" for name in SCALARS if name.endswith("_t"))
        self.declarations = {node.name: node.type for node in CParser().parse(integer_types + text).ext}

    def signature(self, function):
        """The ctypes types of a C function: first that of its result, and then those of its parameters."""
        parameters = [self.ctype(parameter.type) for parameter in function.args.params]
        return [self.ctype(function.type), *([] if parameters == [None] else parameters)]

    def fields(self, struct_name):
        return [(field.name, self.ctype(field.type)) for field in self.declarations[struct_name].type.decls]

    def ctype(self, node):
        match node:
            case c_ast.PtrDecl(type=c_ast.FuncDecl() as function):
                return ctypes.CFUNCTYPE(*self.signature(function))
            case c_ast.PtrDecl(type=target):
                special = {None: ctypes.c_void_p, ctypes.c_char: ctypes.c_char_p}
                # An array of bytes that the library only reads is passed as a `bytes` object.
                special |= {ctypes.c_uint8: ctypes.c_char_p} if "const" in target.quals else {}
                return special.get(self.ctype(target)) or ctypes.POINTER(self.ctype(target))
            case c_ast.ArrayDecl():
                return self.ctype(node.type) * int(node.dim.value)
            case c_ast.TypeDecl(type=c_ast.Struct()):
                # A struct with no ctypes class is opaque. It gives None here, so a pointer to it becomes `c_void_p`.
                return self.structures.get(node.declname)
            case c_ast.TypeDecl(type=c_ast.IdentifierType(names=[name])):
                return SCALARS[name] if name in SCALARS else self.ctype(self.declarations[name])
        raise AssertionError(f"the header has a type that this test cannot translate: {node}")


def mismatches(source):
    """The name of each constant, struct and function that `source` declares differently from the header."""
    namespace, functions = load_declarations(source)
    # The class `CStemOptions` stands for `palintree_stem_options`.
    structures = {
        "palintree" + re.sub("[A-Z]", r"_\g<0>", name[1:]).lower(): value
        for name, value in namespace.items()
        if isinstance(value, type) and issubclass(value, ctypes.Structure)
    }
    constants = {name: value for name, value in namespace.items() if type(value) is int}
    assert len(functions) > 60
    assert len(structures) >= 4
    assert len(constants) > 10

    header = Header(HEADER, structures)
    wrong = [name for name, value in constants.items() if header.constants.get(name) != value]
    for name, structure in structures.items():
        # ctypes lays out a struct as C does, so equal fields in the same order mean an equal layout.
        fields = [(field.rstrip("_"), kind) for field, kind in structure._fields_]
        if fields != header.fields(name) or hasattr(structure, "_pack_"):
            wrong.append(name)
    for function in functions:
        if [function.restype, *function.argtypes] != header.signature(header.declarations[function.__name__]):
            wrong.append(function.__name__)
    return wrong


def test_every_declaration_agrees_with_the_header():
    assert mismatches(SOURCE) == []


@pytest.mark.parametrize(
    ("right", "planted", "name"),
    [
        ("BAD_EDGE = -7", "BAD_EDGE = -6", "BAD_EDGE"),
        ("FAULT_LOOP =", "FAULT_LOOPS =", "FAULT_LOOPS"),
        ("c_char * 192", "c_char * 191", "palintree_error"),
        ('("internal", c_uint32 * 3),', "", "palintree_palindrome"),
        ('("counts", _uint64s)', '("counts", _uint32s)', "palintree_batch"),
        ('"set_size", c_size_t', '"set_size", c_uint64', "palintree_set_size"),
        ('"count", *_query, _uint64s', '"count", *_query, _sizes', "palintree_count"),
        ('"records_clear", _object', '"records_clear", _object, _object', "palintree_records_clear"),
        ("CFUNCTYPE(c_int32, c_void_p, c_uint64,", "CFUNCTYPE(c_int32, c_uint64,", "palintree_options_set_progress"),
    ],
)
def test_a_planted_fault_is_found(right, planted, name):
    assert mismatches(SOURCE.replace(right, planted)) == [name]
