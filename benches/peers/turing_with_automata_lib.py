"""The processor time that automata-lib takes for the first steps of a machine in nerode's JSON, and their number."""

import itertools
import json
import sys
import time
from collections import defaultdict
from pathlib import Path
from typing import Any

from automata.tm.dtm import DTM


def machine(tree: dict[str, Any]) -> DTM:
    table: dict[str, dict[str, Any]] = defaultdict(dict)
    for move in tree["transitions"]:
        (read,), (write,), (shift,) = move["read"], move["write"], move["move"]
        table[move["from"]][read] = (move["to"], read if write == "~" else write, shift)
    return DTM(
        states=set(tree["states"]),
        input_symbols={"1"},
        tape_symbols={"0", "1", "2"},
        transitions=table,
        initial_state=tree["start"],
        blank_symbol=tree["blank"],
        final_states=set(tree["accept"]),
    )


if __name__ == "__main__":
    run = machine(json.loads(Path(sys.argv[1]).read_text())).read_input_stepwise("")
    start = time.process_time()
    steps = sum(1 for _ in itertools.islice(run, 1, int(sys.argv[2]) + 1))
    print(time.process_time() - start, steps)
