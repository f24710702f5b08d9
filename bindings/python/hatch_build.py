"""Builds the C library into the wheel, and puts the Rust sources into the sdist."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from elftools.elf.dynamic import DynamicSection
from elftools.elf.elffile import ELFFile
from elftools.elf.gnuversions import GNUVerNeedSection
from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from packaging.tags import platform_tags

LICENCES = ["LICENSE-APACHE", "LICENSE-MIT"]
# The files that go into the sdist. They include the tests, benchmarks and examples, because Cargo refuses to build even
# the library if any target or workspace member that the manifest names is missing.
CRATE = ["Cargo.toml", "Cargo.lock", "README.md", "build.rs", "src", "benches", "examples", "tests", *LICENCES]
SUFFIX = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
# The shared libraries that Rust may link to, and that a manylinux wheel is also allowed to depend on.
MANYLINUX_LIBRARIES = re.compile(r"(lib(c|m|dl|rt|util|pthread|gcc_s)|ld-linux[\w-]*|ld64)\.so\.\d")
# The minor versions of glibc that auditwheel has a policy for. It also has one for every version after the last.
MANYLINUX_POLICIES = [17, 24, 26, 27, 28, 31, 34]


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]  # The type parameters vary between versions.
    """The hook that hatchling runs before it builds a wheel or an sdist."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root).resolve()
        in_sdist = (root / "crate").is_dir()
        crate = root / "crate" if in_sdist else root.parent.parent
        if self.target_name == "sdist":
            build_data["force_include"].update({str(crate / name): f"crate/{name}" for name in CRATE})
            return
        # The files of an sdist have old dates, so cargo would think that any build in a shared target folder was
        # up to date. An sdist therefore gets a target folder of its own.
        library = build_library(crate, ["--target-dir", "target"] if in_sdist else [])
        place = f"palintree/_library{SUFFIX}"
        if version == "editable":
            # A running Python may have the old library mapped, so that file is deleted rather than overwritten.
            (root / "src" / place).unlink(missing_ok=True)
            shutil.copy(library, root / "src" / place)
        else:
            build_data["force_include"][library] = place
        build_data["extra_metadata"].update({str(crate / name): name for name in LICENCES})
        build_data["pure_python"] = False
        # The library is loaded through ctypes, so one wheel serves every version of Python.
        build_data["tag"] = f"py3-none-{platform_tag(library)}"


def platform_tag(library: str) -> str:
    """A manylinux tag if the library meets the manylinux rules, and otherwise the tag for this machine only."""
    local = next(tag for tag in platform_tags() if not tag.startswith(("manylinux", "musllinux")))
    glibc = oldest_glibc(library) if local.startswith("linux_") else None
    portable = local.replace("linux", f"manylinux_2_{glibc}", 1)
    return portable if portable in platform_tags() else local


def oldest_glibc(library: str) -> int | None:
    """The minor version of the oldest glibc that runs the library, or None if manylinux would refuse it."""
    with open(library, "rb") as file:
        elf = ELFFile(file)
        dynamic = [section for section in elf.iter_sections() if isinstance(section, DynamicSection)]
        needed = [vars(tag)["needed"] for section in dynamic for tag in section.iter_tags("DT_NEEDED")]
        sections = [section for section in elf.iter_sections() if isinstance(section, GNUVerNeedSection)]
        versions = [entry.name for section in sections for _, entries in section.iter_versions() for entry in entries]
    if "libc.so.6" not in needed or not all(map(MANYLINUX_LIBRARIES.fullmatch, needed)):
        return None
    # Rust itself needs glibc 2.17, and every system with that glibc also has the symbol versions GCC_3 and GCC_4.
    oldest = 17
    for version in versions:
        if glibc := re.fullmatch(r"GLIBC_2\.(\d+)[.\d]*", version):
            oldest = max(oldest, int(glibc[1]))
        elif version == "GLIBC_ABI_DT_RELR":
            oldest = max(oldest, 36)
        elif not re.fullmatch(r"GCC_[34]\.[.\d]*", version):
            return None
    return min([policy for policy in MANYLINUX_POLICIES if policy >= oldest], default=oldest)


def build_library(crate: Path, flags: list[str]) -> str:
    """Runs cargo, and returns the path of the shared library."""
    cargo = shutil.which("cargo")
    if cargo is None:
        raise RuntimeError("building palintree needs Rust, and cargo is not on PATH")
    arguments = "rustc --locked --lib --release --no-default-features --features std,ffi --crate-type cdylib"
    command = [cargo, *arguments.split(), *flags, "--message-format=json-render-diagnostics"]
    output = subprocess.run(command, cwd=crate, check=True, stdout=subprocess.PIPE).stdout
    messages = [json.loads(line) for line in output.splitlines()]
    libraries = [message for message in messages if "cdylib" in message.get("target", {}).get("crate_types", [])]
    return str(next(name for name in libraries[-1]["filenames"] if name.endswith(SUFFIX)))
