//! The output of the command `palintree draw`: a picture of the tree in DOT, the language of Graphviz.

use palintree::Palindrome;

use super::Writer;
use super::excerpt::Excerpt;
use crate::escape::abridged;
use crate::input::InputTree;

const DEFAULTS: &str = r##"  graph [fontname="Helvetica", labelloc=t, rankdir=LR, nodesep=0.2, ranksep=0.25, pad=0.2];
  node [fontname="Helvetica", fontsize=11, shape=box, style="rounded,filled", width=0.3, height=0.3, margin="0.07,0.03", color="#8c959f", fillcolor="#f6f8fa"];
  edge [fontname="Helvetica", fontsize=14, color="#8c959f", fontcolor="#57606a", arrowsize=0.6];
"##;
const NODE_ON_PATH: &str = r##", color="#d1400f", fillcolor="#ffe3d1", penwidth=2"##;
const EDGE_ON_PATH: &str = r##", color="#d1400f", fontcolor="#d1400f", penwidth=3, weight=4"##;

/// The picture's title shows at most this many letters of the highlighted palindrome, followed by `…` if the palindrome
/// is longer.
const LONGEST_TITLE: usize = 40;

pub fn draw(input: &InputTree<'_>, found: Option<Palindrome<'_>>, out: &mut Writer<'_>) {
    let excerpt = Excerpt::new(input, found);
    let (kind, link) = if input.is_directed { ("digraph", "->") } else { ("graph", "--") };
    out.display(format_args!("{kind} palintree {{\n{DEFAULTS}"));
    out.display(format_args!("  label=\"{}\";\n", escape_label(&title(input, found, &excerpt))));

    for (&node, shown) in &excerpt.nodes {
        let mut label = escape_label(&input.source_map.names.of(node).to_string());
        if let Some(&letter) = input.node_letters.get(node as usize) {
            label = format!("{label}: {}", escape_label(&spelled(input, letter)));
        }
        let style = if shown.on_path { NODE_ON_PATH } else { "" };
        out.display(format_args!("  n{node} [label=\"{label}\"{style}];\n"));
        if shown.has_more {
            out.display(format_args!("  more{node} [label=\"…\", shape=plain, style=\"\"];\n"));
            out.display(format_args!("  n{node} {link} more{node} [style=dotted, dir=none];\n"));
        }
    }
    for edge in &excerpt.edges {
        let label =
            if input.node_letters.is_empty() { escape_label(&spelled(input, edge.letter)) } else { String::new() };
        let on_path = excerpt.nodes[&edge.from].on_path && excerpt.nodes[&edge.to].on_path;
        let style = if on_path { EDGE_ON_PATH } else { "" };
        out.display(format_args!("  n{} {link} n{} [label=\"{label}\"{style}];\n", edge.from, edge.to));
    }
    if let Some(gap) = &excerpt.gap {
        let attributes = format!("label=\"{} edges\", style=dashed, dir=none{EDGE_ON_PATH}", gap.edges);
        out.display(format_args!("  n{} {link} n{} [{attributes}];\n", gap.from, gap.to));
    }
    out.text("}\n");
}

fn title(input: &InputTree<'_>, found: Option<Palindrome<'_>>, excerpt: &Excerpt) -> String {
    let mut title = found.map_or("no palindrome".into(), |found| {
        let letters: Vec<String> = found.letters().take(LONGEST_TITLE).map(|letter| spelled(input, letter)).collect();
        let word = letters.join(if input.source_map.letters.are_spaced() { " " } else { "" });
        format!("{word}{}, length {}", if found.len() > LONGEST_TITLE { "…" } else { "" }, found.len())
    });
    if excerpt.nodes.len() < input.tree.node_count() {
        title += &format!(" ({} of {} nodes shown)", excerpt.nodes.len(), input.tree.node_count());
    }
    title
}

fn spelled(input: &InputTree<'_>, letter: u32) -> String {
    abridged(input.source_map.letters.spell(letter, &mut [0; 4]))
}

/// Escapes backslashes, quotes and `&`, which have a meaning inside a label. Also escapes U+FFFE and U+FFFF, because
/// Graphviz would copy them into SVG, where they are illegal.
fn escape_label(text: &str) -> String {
    let text = text.replace('\u{fffe}', "\\ufffe").replace('\u{ffff}', "\\uffff");
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
