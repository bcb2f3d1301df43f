"""Every text format reads the same however an editor, Windows or a locale has treated it."""

import functools
import locale
import os
import re
import shutil
import subprocess
from unittest import mock

import numpy as np
from paraview import simple
from support import DATA, SAMPLES, PipelineTest, captured, contents, fetch, main, times, writer_for

TEXT_SAMPLES = [s for s in SAMPLES if s.suffix in (".mesh", ".2dm", ".xda", ".g6a")]
TEXT_SUFFIXES = (".mesh", ".2dm", ".dat", ".xda", ".g6a", ".d6o")
BETWEEN_NUMBERS = re.compile(r"(?<=\d) (?=[-\d])(?=[-+\d.eE \t]*$)", re.M)
FORMS = {
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16, big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "tabs": lambda text: BETWEEN_NUMBERS.sub("\t", text).encode(),
    "blank lines": lambda text: text.replace("\n", "\n\n").encode(),
    "trailing blanks": lambda text: text.replace("\n", "  \n").encode(),
}


@functools.cache
def read(path):
    with captured() as messages:
        reader = simple.OpenDataFile(str(path))
        grid = fetch(reader, (times(reader) or [None])[-1])
    if messages.errors:
        return messages.errors
    # A Delphin geometry that was edited no longer has the hash that its data files state.
    warnings = [warning for warning in messages.warnings if "hash" not in warning.lower()]
    return warnings, times(reader), contents(grid)


def is_text(path):
    return path.suffix in TEXT_SUFFIXES and b"\0" not in path.read_bytes()


class SavedForms(PipelineTest):
    def copy(self, name, change=None):
        folder = shutil.copytree(DATA, self.folder / name)
        for path in filter(is_text, folder.rglob("*")) if change else ():
            path.write_bytes(change(path.read_text(encoding="utf-8")))
        return folder

    def assert_same(self, folder, samples):
        for sample in samples:
            with self.subTest(folder=folder.name, sample=sample.name):
                np.testing.assert_equal(read(folder / sample.relative_to(DATA)), read(sample))

    def test_encodings_and_white_space(self):
        for name, change in FORMS.items():
            self.assert_same(self.copy(name, change), TEXT_SAMPLES)

    def test_decimal_commas_are_named(self):
        def with_commas(text):
            first, rest = text.split("\n", 1)
            return (first + "\n" + re.sub(r"(?<=\d)\.(?=\d)", ",", rest)).encode()

        folder = self.copy("commas", with_commas)
        for sample in TEXT_SAMPLES:
            self.assertIn("decimal comma", str(read(folder / sample.relative_to(DATA))), sample)

    def test_paths_with_blanks_and_accents(self):
        self.assert_same(self.copy("Århus bugt, été 2020"), SAMPLES)

    def test_upper_case_extensions(self):
        folder = self.copy("upper")
        for path in [path for path in folder.rglob("*") if path.is_file()]:
            path.rename(path.with_suffix(path.suffix.upper()))
        for sample in SAMPLES:
            path = (folder / sample.relative_to(DATA)).with_suffix(sample.suffix.upper())
            np.testing.assert_equal(read(path), read(sample), sample.name)

    def test_a_locale_with_a_decimal_comma(self):
        def read_and_rewrite(name):
            (self.folder / name).mkdir()
            for sample in SAMPLES:
                reader = simple.OpenDataFile(str(sample))
                path = self.folder / name / sample.name
                writer = writer_for(reader)
                with captured():
                    writer(Input=reader, FileName=str(path)).UpdatePipeline()
                yield read.__wrapped__(sample), read(path)

        wanted = list(read_and_rewrite("plain"))
        subprocess.run(
            ["localedef", "-i", "de_DE", "-f", "UTF-8", self.folder / "de_DE.UTF-8"], check=True
        )
        self.addCleanup(locale.setlocale, locale.LC_ALL, locale.setlocale(locale.LC_ALL))
        with mock.patch.dict(os.environ, LOCPATH=str(self.folder)):
            locale.setlocale(locale.LC_ALL, "de_DE.UTF-8")
        self.assertEqual(locale.localeconv()["decimal_point"], ",")
        np.testing.assert_equal(list(read_and_rewrite("german")), wanted)


if __name__ == "__main__":
    main()
