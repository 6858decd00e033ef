"""What every element has: an id within its table."""

from typing import Annotated, ClassVar, NamedTuple

from gridrel.core.language import tr, word
from gridrel.core.model.fields import About, Id, record

BRANCHES = ("lines", "transformers", "converters")


class Key(NamedTuple):
    """Names one element. Ids are unique within a table."""

    table: str
    id: str


@record
class Element:
    table: ClassVar[str]
    noun: ClassVar[str]

    id: Annotated[Id, About("Id", help=tr("Its name, unique in its table."))]

    @property
    def key(self) -> Key:
        return Key(self.table, self.id)

    @property
    def title(self) -> str:
        return f"{word(self.noun).capitalize()} {self.id}"
