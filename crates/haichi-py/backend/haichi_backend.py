"""maturin's build backend, which also has pip fetch CMake and libclang for HiGHS if they are missing."""

import glob
import importlib.util
import os
import shutil
import sys
from collections.abc import Mapping
from pathlib import Path

import maturin
from maturin import build_sdist, get_requires_for_build_sdist, prepare_metadata_for_build_wheel

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
    "prepare_metadata_for_build_wheel",
]

Settings = Mapping[str, object] | None

# Where bindgen looks on Linux. Apple's compiler comes with the library.
LIBRARY_FOLDERS = ["/usr/lib*", "/usr/lib*/*", "/usr/lib*/*/*", "/usr/local/lib*", "/usr/local/llvm*/lib*"]
LIBRARY_NAMES = ["libclang.so*", "libclang-[0-9]*.so*"]


def has_libclang() -> bool:
    if "LIBCLANG_PATH" in os.environ or sys.platform == "darwin":
        return True
    return any(glob.glob(f"{folder}/{name}") for folder in LIBRARY_FOLDERS for name in LIBRARY_NAMES)


def point_to_libclang() -> None:
    package = None if has_libclang() else importlib.util.find_spec("clang")
    if package and package.origin:
        os.environ["LIBCLANG_PATH"] = str(Path(package.origin).parent / "native")


def get_requires_for_build_wheel(config_settings: Settings = None) -> list[str]:
    is_present = {"cmake": shutil.which("cmake") is not None, "libclang": has_libclang()}
    missing = [package for package, is_there in is_present.items() if not is_there]
    return [*maturin.get_requires_for_build_wheel(config_settings), *missing]


get_requires_for_build_editable = get_requires_for_build_wheel


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    point_to_libclang()
    return str(maturin.build_wheel(wheel_directory, config_settings, metadata_directory))


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    point_to_libclang()
    return str(maturin.build_editable(wheel_directory, config_settings, metadata_directory))
