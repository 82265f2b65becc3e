"""The least processor time of three runs in which pyformlang lists a grammar's words up to a length, and their number."""

import sys
import time

from pyformlang.cfg import CFG  # type: ignore[import-untyped]


def listing(rules: str, length: int) -> tuple[float, int]:
    start = time.process_time()
    words = {tuple(word) for word in CFG.from_text(f"S -> {rules}").get_words(length)}
    return time.process_time() - start, len(words)


if __name__ == "__main__":
    print(*min(listing(sys.argv[1], int(sys.argv[2])) for _ in range(3)))
