"""The caller's labels, and the ids that stand for them in a request."""

from __future__ import annotations

import numbers
import unicodedata
from typing import Any, Hashable, Iterable, Union

from ._errors import InputError

Id = Union[int, str]


class Labels:
    """Labels are the same where Python says so. An id reads like its label, so that messages and reports do too."""

    def __init__(self, labels: Iterable[Hashable] = ()) -> None:
        self._ids: dict[Hashable, Id] = {}
        self._labels: dict[str, Hashable] = {}
        self._rows = labels if isinstance(labels, range) else range(0)
        for label in () if self._rows else labels:
            self.id_of(label)

    def ids(self) -> list[Id]:
        return [*self._rows, *self._ids.values()]

    def are_rows(self) -> bool:
        """Whether the ids are just a matrix's row numbers."""
        return not self._ids

    def id_of(self, label: Any) -> Id:
        """A new label gets a new id."""
        try:
            return self._ids[label]
        except TypeError:
            raise InputError(f"a label must be hashable, not {label!r}") from None
        except KeyError:
            pass
        whole = isinstance(label, numbers.Integral) and abs(int(label)) < 10 ** 18
        if (whole or isinstance(label, float) and label.is_integer()) and int(label) in self._rows:
            return int(label)
        if (label != label) is not False and str(label).lower() in ("nan", "nat", "<na>"):
            raise InputError(f"a label may not be {label!r}, which is a missing value")
        found: Id = int(label) if whole else _readable(label)
        while str(found) in self._labels or self._is_row(str(found)):
            found = f"{found}'"
        self._ids[label] = found
        self._labels[str(found)] = label
        return found

    def label_of(self, found: Id) -> Hashable:
        """An id that came from a file is its own label."""
        if self._rows and (found in self._rows if isinstance(found, int) else self._is_row(found)):
            return int(found)
        return self._labels.get(str(found), found)

    def _is_row(self, text: str) -> bool:
        return text.isascii() and text.isdigit() and len(text) < 19 and int(text) in self._rows


def _readable(label: object) -> str:
    """In the one spelling that the solver keeps."""
    return unicodedata.normalize("NFC", str(label)).encode(errors="replace").decode().strip() or repr(label)
