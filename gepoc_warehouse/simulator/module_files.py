"""A module that the command line names as FILE.py:CLASS."""

import sys
import traceback
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tokenize import open as open_source
from types import ModuleType

from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.simulator.modules import Module, ModuleError


@dataclass(frozen=True)
class ModuleFile:
    """It carries the file's text, so that a cluster's workers need no copy."""

    path: str
    text: str
    class_name: str

    @classmethod
    def named(cls, asked: str) -> "ModuleFile":
        path, _, class_name = asked.rpartition(":")
        if not class_name.isidentifier() or not Path(path).is_file():
            raise UsageError(f"--module {asked}: name a file and a class in it, as in infection.py:Infection.")
        try:
            with open_source(path) as file:
                found = cls(path, file.read(), class_name)
        except (SyntaxError, UnicodeDecodeError) as error:
            raise ModuleError(f"{path} cannot be read as Python. Save it as UTF-8.") from error
        found()  # so that a mistake shows before the parameters are read
        return found

    def __call__(self) -> Module:
        try:
            names = vars(_executed(self.path, self.text))
            modules = {
                name: each for name, each in names.items() if isinstance(each, type) and Module in each.mro()[1:]
            }
            if self.class_name in modules:
                module: Module = modules[self.class_name]()
                return module
        except Exception as error:
            raise ModuleError(f"{self.path}: {self.class_name} cannot be made.\n{self._trace(error)}") from error
        raise UsageError(f"{self.path} has no Module called {self.class_name}. It has: {', '.join(modules) or 'none'}.")

    def _trace(self, error: Exception) -> str:
        own = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == self.path]
        return "".join([*traceback.format_list(own), *traceback.format_exception_only(error)]).rstrip()


@cache
def _executed(path: str, text: str) -> ModuleType:
    file = ModuleType(f"gepoc_module_{Path(path).stem}")
    sys.modules[file.__name__] = file  # dataclasses look it up
    file.__file__ = path
    exec(compile(text, path, "exec"), vars(file))
    return file
