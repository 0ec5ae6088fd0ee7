"""Installs the last commit in each of four ways, and runs the main job with each from outside the checkout."""

import argparse
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]


def call(*words: str | Path, folder: Path) -> None:
    subprocess.run([str(word) for word in words], cwd=folder, check=True)


def cargo_install(folder: Path, is_dev: bool, *source: str | Path) -> Path:
    profile = ["--debug"] if is_dev else []
    call("cargo", "install", "--quiet", "--locked", "--root", folder, *profile, *source, folder=folder)
    return folder / "bin"


def pip(folder: Path, *words: str | Path) -> Path:
    programs = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
    if not programs.exists():
        call(sys.executable, "-m", "venv", "venv", folder=folder)
    call(programs / "python", "-m", "pip", "--quiet", "--disable-pip-version-check", *words, folder=folder)
    return programs


def from_git_by_cargo(folder: Path, is_dev: bool) -> Path:
    return cargo_install(folder, is_dev, "--git", CHECKOUT.as_uri())


def from_crate(folder: Path, is_dev: bool) -> Path:
    call("cargo", "package", "--quiet", "--locked", "--no-verify", "--target-dir", folder, folder=CHECKOUT)
    [crate] = (folder / "package").glob("*.crate")
    with tarfile.open(crate) as archive:
        archive.extractall(folder, filter="data")
    return cargo_install(folder, is_dev, "--path", folder / crate.stem)


def from_wheel(folder: Path, _is_dev: bool) -> Path:
    pip(folder, "wheel", "--no-deps", CHECKOUT)
    [wheel] = folder.glob("tontine-*-abi3-*.whl")
    return pip(folder, "install", "--no-compile", wheel)


def from_git_by_pip(folder: Path, _is_dev: bool) -> Path:
    return pip(folder, "install", "--no-compile", f"git+{CHECKOUT.as_uri()}")


WAYS: dict[str, Callable[[Path, bool], Path]] = {
    "cargo-git": from_git_by_cargo,
    "crate": from_crate,
    "wheel": from_wheel,
    "pip-git": from_git_by_pip,
}


def run_main_job(programs: Path, folder: Path) -> None:
    call(programs / "tontine", "test", "premium-liabilities/full-valuation", folder=folder)
    call(programs / "tontine", "run", "premium-liabilities/full-valuation", "-o", "report.xlsx", folder=folder)
    with zipfile.ZipFile(folder / "report.xlsx") as workbook:
        if not any(b"<f>" in workbook.read(part) for part in workbook.namelist()):
            sys.exit("the workbook has no formulas")
    if python := shutil.which("python", path=programs):
        call(python, CHECKOUT / "examples" / "reserve.py", folder=folder)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=WAYS, help="try just this way")
    parser.add_argument("--dev", action="store_true", help="build without optimisation, which is quicker")
    parser.add_argument("--target-dir", type=Path, help="keep compiled dependencies here, and share them")
    arguments = parser.parse_args()
    if arguments.dev:
        os.environ["MATURIN_PEP517_ARGS"] = "--profile dev"
    if arguments.target_dir:
        os.environ["CARGO_TARGET_DIR"] = str(arguments.target_dir.resolve())
    os.environ.pop("PYTHONPATH", None)
    for way in arguments.only or WAYS:
        with tempfile.TemporaryDirectory() as name:
            run_main_job(WAYS[way](Path(name), arguments.dev), Path(name))
        print(f"{way}: installed and ran", flush=True)


if __name__ == "__main__":
    main()
