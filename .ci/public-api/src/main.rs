//! Compares the public API of a release with the current one, and fails on any change that could break a program.
//! Both APIs are read from rustdoc's JSON output.

mod returns;

use std::collections::BTreeSet;
use std::process::ExitCode;

/// One item of a public API.
struct PublicItem {
    /// The item as one line of Rust.
    text: String,
    /// The `text` of the module, type or trait that the item is declared in.
    owner: Option<String>,
}

fn read(path: &str) -> Result<Vec<PublicItem>, public_api::Error> {
    let api = public_api::Builder::from_rustdoc_json(path).omit_blanket_impls(true).build()?;
    // Making a function `const` breaks no program, so a `const fn` is also listed without that keyword.
    let with_plain = |text: String| [text.replacen("pub const fn ", "pub fn ", 1), text];
    let mut items = Vec::new();
    for item in api.items() {
        let owner = api.items().find(|other| Some(other.id()) == item.parent_id()).map(ToString::to_string);
        items.extend(with_plain(item.to_string()).map(|text| PublicItem { text, owner: owner.clone() }));
    }
    Ok(items)
}

/// Whether adding a member to `owner` can break a program: an exhaustive `match` of an enum, or an `impl` of a trait.
fn is_closed(owner: &str) -> bool {
    !owner.contains("#[non_exhaustive]") && ["pub enum ", "pub trait "].iter().any(|kind| owner.contains(kind))
}

fn main() -> Result<ExitCode, public_api::Error> {
    let paths: Vec<String> = std::env::args().skip(1).collect();
    let [released, current] = &paths[..] else { panic!("usage: compare-public-api RELEASED.json CURRENT.json") };
    let (released, current) = (read(released)?, read(current)?);
    let old: BTreeSet<&str> = released.iter().map(|item| item.text.as_str()).collect();
    let new: BTreeSet<&str> = current.iter().map(|item| item.text.as_str()).collect();
    assert!(!old.is_empty(), "the release has public items");

    let missing = old.difference(&new).filter(|text| !returns::is_kept(text, &new));
    let mut breaks: BTreeSet<String> = missing.map(|text| format!("gone or changed: {text}")).collect();
    for item in current.iter().filter(|item| !old.contains(item.text.as_str())) {
        let is_member = !item.text.starts_with("impl");
        if let Some(owner) = item.owner.as_deref().filter(|owner| is_member && old.contains(owner) && is_closed(owner))
        {
            breaks.insert(format!("added to `{owner}`: {}", item.text));
        }
    }

    for line in &breaks {
        println!("{line}");
    }
    println!("{} released Rust items, {} breaks", old.len(), breaks.len());
    Ok(if breaks.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
