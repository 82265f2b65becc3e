"""Verdict and shortest counterexample for each answer of a benchmark class, with automata-lib on all cores."""

import functools
import multiprocessing
import sys
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

from automata.base import config
from automata.fa.dfa import DFA

# The library's own switches for speed.
config.should_validate_automata = False
config.allow_mutable_automata = True


def minimal_dfa(file: Path) -> DFA:
    table: dict[str, dict[str, str]] = defaultdict(dict)
    marked: dict[str, set[str]] = defaultdict(set)
    for element in ElementTree.parse(file).iterfind("automaton/*"):
        if element.tag == "state":
            for child in element:
                marked[child.tag].add(element.attrib["id"])
        else:
            source, target, symbol = (element.findtext(part, "") for part in ("from", "to", "read"))
            table[source][symbol] = target
    (start,) = marked["initial"]
    dfa = DFA(states=set(table), input_symbols=set("01"), transitions=table, initial_state=start, final_states=marked["final"])
    return dfa.minify()


reference = functools.cache(minimal_dfa)


def verdict(file: Path) -> str:
    answer, key = minimal_dfa(file), reference(file.parents[2] / "references" / file.name)
    word = "="
    if answer != key:
        difference = answer.symmetric_difference(key, minify=False)
        word = next(iter(difference.words_of_length(difference.minimum_word_length())))
    return f"{file.parent.name},{file.stem},{word}"


if __name__ == "__main__":
    with multiprocessing.Pool() as workers:
        print(*workers.map(verdict, list(Path(sys.argv[1]).glob("submissions/*/*.jff")), 256), sep="\n")
