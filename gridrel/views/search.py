"""Matching typed words, whatever their case, accents and order."""

import functools
import re
import unicodedata


def folded(text: str) -> str:
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@functools.lru_cache(1)
def _words(query: str) -> list[str]:
    return folded(query).split()


def closeness(query: str, title: str, context: str = "") -> int | None:
    """How well a title answers a query, 0 being best. None unless every word is in the title or its context."""
    words, title = _words(query), folded(title)
    everything = f"{title} {folded(context)}"
    if not all(word in everything for word in words):
        return None
    if title.split() == words:
        return 0
    if not all(word in title for word in words):
        # As in "line L1", where the context says what the title is the name of.
        return 3 if title in words else 4
    starts_words = all(re.search(rf"(?<!\w){re.escape(word)}", title) for word in words)
    return 1 if starts_words else 2
