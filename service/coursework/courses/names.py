"""Whether two spellings are one person's name."""

import re
import unicodedata

_MOST_WORDS = 8


def name_key(name: str) -> str:
    """A name in the form in which it is compared.

    Platforms differ in whether the last name comes first, and keyboards in apostrophes.
    """
    plain = unicodedata.normalize("NFKC", name[:200]).casefold().replace("ё", "е")
    return " ".join(sorted(re.findall(r"\w+", re.sub("['’ʼ`]", "", plain)))) or name


def names_agree(one: str, other: str) -> bool:
    """Whether one name only leaves words out of the other, or has initials for all but one."""
    shorter, longer = sorted((name_key(name).split() for name in (one, other)), key=len)
    if len(longer) > _MOST_WORDS:
        return shorter == longer
    shared = {word for word in shorter if word[1:] and word in longer}
    spare = [word for word in longer if word not in shared]
    for word in (word for word in shorter if word not in shared):
        fitting = [full for full in spare if word == full[0] or full == word[0]]
        if not fitting:
            return False
        spare.remove(fitting[0])
    return bool(shared)
