//! `minimize --json`.

use serde_json::{Value, json};

use super::minimization::{Method, Minimization};
use crate::automata::methods::partition::Round;
use crate::automata::methods::{self, Blocks, Pair};
use crate::automata::minimal::MinimalDfa;

pub fn json(minimization: &Minimization) -> String {
    let given = &minimization.prepared;
    let (dfa, symbol) = (&given.dfa, |symbol| given.alphabet.text(symbol));
    let blocks = |blocks: &Blocks| blocks.iter().map(|block| given.names.list(block)).collect::<Value>();
    let pair = |(p, q): Pair| given.names.list(&[p, q]);
    let minimal = MinimalDfa::of_complete(dfa).0;
    let mut all = json!({
        "states": if minimization.trim { minimal.states_without_dead().len() } else { minimal.states() },
        "classes": blocks(&minimization.classes()),
        "unreachable": given.unreachable.iter().collect::<Value>(),
        "added_dead_state": given.added_dead.map(|dead| given.names.get(dead)),
    });
    let mut add_rounds = |key: &str, rounds: Vec<Round>| {
        let splits = |round: &Round| {
            round
                .splits
                .iter()
                .map(|split| json!({ "pair": pair(split.states), "symbol": symbol(split.symbol) }))
                .collect::<Value>()
        };
        all[key] = rounds.iter().map(|round| blocks(&round.blocks)).collect();
        all["splits"] = rounds.iter().map(splits).collect();
    };
    match minimization.method {
        None => {}
        Some(Method::Partition) => add_rounds("rounds", methods::partition::rounds(dfa)),
        Some(Method::Groups) => add_rounds("groups", methods::groups::steps(dfa)),
        Some(Method::Table) => {
            let mark = |mark: &methods::table::Mark| {
                json!({
                    "pair": pair(mark.pair), "word": mark.word.iter().copied().map(symbol).collect::<Value>()
                })
            };
            all["marks"] = methods::table::marks(dfa).iter().map(mark).collect();
        }
        Some(Method::Pairs) => {
            let rounds = methods::pairs::rounds(dfa);
            let dropped = |round: &methods::pairs::Round| {
                round
                    .dropped
                    .iter()
                    .map(|&(states, on)| json!({ "pair": pair(states), "symbol": symbol(on) }))
                    .collect::<Value>()
            };
            all["pairs"] =
                rounds.iter().map(|round| round.pairs.iter().copied().map(pair).collect::<Value>()).collect();
            all["splits"] = rounds.iter().map(dropped).collect();
        }
        Some(Method::Rows) => {
            let merge = |merge: &methods::rows::Merge| {
                json!({
                    "merged": given.names.list(&merge.rows), "through_cycle": merge.through_cycle,
                    "rows": blocks(&merge.blocks)
                })
            };
            all["merges"] = methods::rows::merges(dfa).iter().map(merge).collect();
        }
    }
    crate::write::results::json(&all)
}
