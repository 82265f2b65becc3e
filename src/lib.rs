mod automata;
