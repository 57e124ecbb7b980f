"""Text for people, about values that may print badly."""

_LONGEST_TEXT = 10_000


def storable(text: str) -> str:
    """Escape the lone surrogates, which SQLite refuses."""
    return text.encode(errors="backslashreplace").decode()


def shorten(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 3] + "..."


def describe(value: object) -> str:
    try:
        return storable(shorten(repr(value), _LONGEST_TEXT))
    except Exception:  # Even an int has no repr beyond 4300 digits.
        return f"<{type(value).__name__}>"
