//! Rules of docs/code.md that the compiler does not hold the source to.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::UseTree;
use syn::visit::{self, Visit};

type Module = Vec<String>;

/// Every path that a file names outside its tests.
#[derive(Default)]
struct Paths(Vec<Vec<String>>);

fn expanded(tree: &UseTree) -> Vec<Vec<String>> {
    match tree {
        UseTree::Path(path) => {
            expanded(&path.tree).into_iter().map(|rest| [vec![path.ident.to_string()], rest].concat()).collect()
        }
        UseTree::Group(group) => group.items.iter().flat_map(expanded).collect(),
        UseTree::Name(name) => vec![vec![name.ident.to_string()]],
        UseTree::Rename(name) => vec![vec![name.ident.to_string()]],
        UseTree::Glob(_) => vec![Vec::new()],
    }
}

impl Visit<'_> for Paths {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.0.extend(expanded(&item.tree));
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        if item.ident != "tests" {
            visit::visit_item_mod(self, item);
        }
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        self.0.extend(
            (path.segments.len() > 1).then(|| path.segments.iter().map(|part| part.ident.to_string()).collect()),
        );
        visit::visit_path(self, path);
    }
}

fn paths_by_module() -> BTreeMap<Module, Paths> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let files = walkdir::WalkDir::new(&root).into_iter().map(|entry| entry.unwrap().into_path());
    let is_source = |path: &Path| {
        path.extension().is_some_and(|ending| ending == "rs")
            && !path.with_extension("").strip_prefix(&root).unwrap().iter().any(|part| part == "tests")
    };
    let read = |path: std::path::PathBuf| {
        let name = path.strip_prefix(&root).unwrap().with_extension("");
        let parts = name.iter().map(|part| part.to_string_lossy().into_owned());
        let mut paths = Paths::default();
        paths.visit_file(&syn::parse_file(&std::fs::read_to_string(&path).unwrap()).unwrap());
        (parts.filter(|part| part != "mod" && part != "lib").collect(), paths)
    };
    files.filter(|path| is_source(path)).map(read).collect()
}

/// Each module with one that it names.
fn imports() -> BTreeSet<(Module, Module)> {
    let modules = paths_by_module();
    let target = |from: &Module, path: &[String]| {
        let mut module = from.clone();
        for part in path {
            match part.as_str() {
                "crate" => module.clear(),
                "super" => _ = module.pop(),
                "self" => {}
                _ if modules.contains_key(&[&module[..], std::slice::from_ref(part)].concat()) => {
                    module.push(part.clone())
                }
                _ => break,
            }
        }
        module
    };
    let all = modules.iter().flat_map(|(from, paths)| paths.0.iter().map(|path| (from.clone(), target(from, path))));
    all.filter(|(from, to)| from != to).collect()
}

#[test]
fn no_two_files_import_each_other() {
    let imports = imports();
    assert!(imports.len() > 300, "the imports were not found");
    let mutual: Vec<_> = imports.iter().filter(|(a, b)| a < b && imports.contains(&(b.clone(), a.clone()))).collect();
    assert!(mutual.is_empty(), "{mutual:?}");
}

#[test]
fn only_the_rubric_s_keys_and_the_commands_on_single_files_know_of_the_kinds() {
    let is_kind = |module: &Module| module.first().is_some_and(|top| top == "kinds");
    let knowing: BTreeSet<_> =
        imports().iter().filter(|(from, to)| is_kind(to) && !is_kind(from)).map(|(from, _)| from.join("/")).collect();
    assert_eq!(
        Vec::from_iter(knowing),
        ["cli/compare", "cli/context_free", "cli/machines", "cli/transducers", "cli/turing", "rubric/keys"]
    );
}

#[test]
fn the_core_uses_no_files_threads_or_clock() {
    let edges = ["class", "cli", "find", "fuzz", "main", "write"];
    let banned = ["fs", "thread", "time", "env", "process", "net", "alloc"];
    let core =
        paths_by_module().into_iter().filter(|(module, _)| module.first().is_some_and(|top| !edges.contains(&&**top)));
    for (module, paths) in core {
        let uses: Vec<_> = paths.0.iter().filter(|path| path[0] == "std" && banned.contains(&&*path[1])).collect();
        assert!(uses.is_empty(), "{module:?} uses {uses:?}");
    }
}
