use super::*;

/// The ids that each file is taken for, with `?` after a doubtful one.
fn taken(ids: &[&str], paths: &[&str]) -> Vec<String> {
    let matches = Matcher::new(ids.iter().map(|id| (*id, &[][..]))).assign(paths);
    let of_file = |file| {
        let all =
            ids.iter().zip(&matches.candidates).flat_map(|(id, found)| found.iter().map(move |found| (id, found)));
        all.filter(|(_, found)| found.file == file)
            .map(|(id, found)| format!("{id}{}", if found.doubt.is_some() { "?" } else { "" }))
            .collect()
    };
    (0..paths.len()).map(of_file).collect()
}

#[test]
fn an_id_is_found_however_it_is_spelled() {
    let names = [
        "Ann_L01_q01a.jff",
        "ANN_L01_q01_a.jff",
        "AnnL01_q01_A.jff",
        "AnnQ1a.jff",
        "Q 1-a (1).jff",
        "q1a-1.jff.xml",
        "q1.a.jff",
        "q1a_v2.jff",
        "q1/a.jff",
        "q1a/mine.jff",
        "q1a_20231234.jff",
    ];
    for name in names {
        assert_eq!(taken(&["q01a", "q01b", "q1", "q10"], &[name]), ["q01a"], "{name}");
    }
    assert_eq!(
        taken(&["even_zeros", "even"], &["EvenZeros.jff", "evenzeros.jff", "even.jff", "seven.jff"]),
        ["even_zeros", "even_zeros", "even", ""]
    );
    assert_eq!(taken(&["q0", "q1"], &["q00.jff", "q.jff"]), ["q0", ""]);
}

#[test]
fn the_table_in_the_docs_holds() {
    let one = |name| taken(&["q1a"], &[name]).concat();
    let plain = ["Name_L01_Q01_a.jff", "q1a (1).jff", "q1a-1.jff.xml", "q1/a.jff", "q1a/mine.jff"];
    assert_eq!(plain.map(one), ["q1a"; 5]);
    assert_eq!(["problem1a.jff", "1a.jff"].map(one), ["q1a?"; 2]);
    assert_eq!(["q1.jff", "q10a.jff", "q1b.jff"].map(one), [""; 3]);
}

#[test]
fn an_id_never_takes_a_longer_one() {
    assert_eq!(taken(&["q1", "q2"], &["q10.jff", "q1b.jff", "q1_2.jff", "seq1.jff", "q1ii.jff", "q1/q3.jff"]), [""; 6]);
    assert_eq!(taken(&["q1", "q1-1"], &["q1-1.jff", "q1-2.jff"]), ["q1-1", "q1"]);
    assert_eq!(taken(&["1", "3"], &["hw3_q1.jff", "hw1.jff"]), ["1", ""]);
}

#[test]
fn a_browsers_copy_mark_is_no_id() {
    let names = ["q2 (1).jff", "2(1).jff", "q3 (1).jff", "dfa (1).jff", "Problem (1).jff"];
    assert_eq!(taken(&["1", "2"], &names), ["2", "2", "", "1?", "1"]);
    assert_eq!(taken(&["q1", "q1-1"], &["q1 (1).jff", "q1 (2).jff"]), ["q1-1?", "q1"]);
}

#[test]
fn a_near_name_is_taken_with_a_doubt_only_when_nothing_else_fits() {
    assert_eq!(taken(&["q05", "q06"], &["q05a.jff", "problem 6.jff"]), ["q05?", "q06?"]);
    assert_eq!(taken(&["q05"], &["q05a.jff", "q05b.jff"]), ["", ""]);
    assert_eq!(taken(&["q05"], &["q05_.jff", "q05a.jff"]), ["q05", ""]);
    assert_eq!(taken(&["q1", "p1"], &["problem1.jff"]), [""]);
}
