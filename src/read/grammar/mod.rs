//! Context-free grammars, from a tool's file or as typed.
