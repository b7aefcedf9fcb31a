"""Hundreds of tests change one file of a folder. The others are parsed once; the checks across files always run."""

from dataclasses import replace
from inspect import signature


def ignores_code_lists(source):
    """The underscore marks an argument that is not used."""
    return "_code_lists" in signature(source.read).parameters


def remembering(source):
    """For a source whose reading depends on nothing but the file."""
    return replace(source, recognises=_once_per_file(source.recognises), read=_once_per_file(source.read))


def _once_per_file(function):
    results = {}

    def remembered(document, *arguments):
        parts = (document, *document.sidecars.values())
        key = (document.name, document.is_workbook, *(part.file.sha256 for part in parts))
        if key not in results:
            results[key] = function(document, *arguments)
        return results[key]

    return remembered
