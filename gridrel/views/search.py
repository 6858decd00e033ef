"""Matching typed words, whatever their case, accents and order."""

import re
import unicodedata


def folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def closeness(query: str, title: str, context: str = "") -> int | None:
    """How well a title answers a query, 0 being best. None unless every word is in the title or its context."""
    words, title = folded(query).split(), folded(title)
    if title.split() == words:
        return 0
    if all(re.search(rf"(?<!\w){re.escape(word)}", title) for word in words):
        return 1
    if all(word in title for word in words):
        return 2
    everything = f"{title} {folded(context)}"
    return 3 if all(word in everything for word in words) else None
