"""Hundreds of tests change one file of a folder. The others are parsed once, and checked once against each other."""

import hashlib
import pickle
from collections import deque
from dataclasses import replace
from inspect import signature


def remembering(source):
    """A reading depends on the file, and on the code lists unless an underscore marks them as not used."""
    if source.name == "code_list":  # reading one has effects
        return source
    uses_code_lists = "_code_lists" not in signature(source.read).parameters
    read = _once_per_file(source.read, uses_code_lists)
    return replace(source, recognises=_once_per_file(source.recognises, False), read=read)


def _once_per_file(function, arguments_matter):
    results = {}

    def remembered(document, *arguments):
        parts = (document, *document.sidecars.values())
        key = (document.name, document.is_workbook, *(part.file.sha256 for part in parts))
        if arguments_matter:
            key += (hashlib.sha256(pickle.dumps(arguments)).digest(),)
        if key not in results:
            results[key] = function(document, *arguments)
        return results[key]

    return remembered


def remembering_passes(check):
    """A check that found nothing, and looked only at tables, is not repeated on tables that are equal to those."""
    passes = deque(maxlen=4)

    def remembered(collection):
        if any(all(collection.table(name).equals(rows) for name, rows in seen.items()) for seen in passes):
            return []
        watched = _Watched(collection)
        problems = list(check(watched))
        if not problems and watched.saw_only_tables:
            passes.appendleft(watched.tables)
        return problems

    return remembered


class _Watched:
    """A collection that notes what is asked of it."""

    def __init__(self, collection):
        vars(self).update(collection=collection, tables={}, others=set())

    @property
    def saw_only_tables(self):
        return self.others <= {"files"}  # file names only word a problem

    def table(self, name):
        self.tables[name] = self.collection.table(name)
        return self.tables[name]

    def by_year(self, name):
        self.table(name)
        return self.collection.by_year(name)

    def __getattr__(self, name):
        self.others.add(name)
        return getattr(self.collection, name)

    def __setattr__(self, name, value):
        self.others.add(name)
        setattr(self.collection, name, value)
