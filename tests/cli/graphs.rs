//! GraphML and JSON.

use crate::run::{ABAC, abac, answer, mentions, refuses, run, words};

const EDGE_KEY: &str = r#"<key id="d0" for="edge" attr.name="label"/>"#;
const NODE_KEY: &str = r#"<key id="d1" for="node" attr.name="letter"/>"#;
const EDGE: &str = r#"<edge source="U" target="V"><data key="d0">L</data></edge>"#;

fn graphml(keys: &str, body: &str) -> String {
    format!("<?xml version=\"1.0\"?>\n<graphml>{keys}<graph edgedefault=\"directed\">\n{body}</graph></graphml>\n")
}

fn array(row: &str) -> String {
    format!("[{}]", abac(row).trim_end().replace('\n', ",\n"))
}

#[test]
fn graphml_has_letters_on_edges_or_on_nodes() {
    let nodes = abac(r#"<node id="U"><data key="d1">L</data></node>"#);
    let links: String = (1..4).map(|node| format!("<edge source='{node}' target='{}'/>", node + 1)).collect();
    let defaulted = r#"<key id="d0" attr.name="label"><default>a</default></key>"#;
    for file in [
        graphml(EDGE_KEY, &abac(EDGE)),
        graphml(EDGE_KEY, &abac(&EDGE.replace('L', "\n  <![CDATA[L]]>\n"))),
        graphml(EDGE_KEY, &abac(EDGE).replace(">a<", ">&#97;<")),
        graphml(EDGE_KEY, &format!("<node id='outer'><graph>{}</graph></node>", abac(EDGE))),
        graphml(EDGE_KEY, &abac(EDGE))
            .replace("<graphml", "<g:graphml xmlns:g='g'")
            .replace("</graphml", "</g:graphml"),
        graphml(defaulted, &abac(EDGE).replace(r#"<data key="d0">a</data>"#, "")),
        graphml(NODE_KEY, &format!("{nodes}{links}")),
        graphml(&format!("{EDGE_KEY}{NODE_KEY}"), &format!("{links}{nodes}")),
    ] {
        assert_eq!(words("", &file), ABAC, "{file}");
    }
    mentions("count", graphml(&format!("{EDGE_KEY}{NODE_KEY}"), &(nodes + &abac(EDGE))), &["edge attribute `label`"]);
    assert_eq!(answer("longest --downward", graphml(EDGE_KEY, &abac(EDGE))), "3\t1\t4\taba\n");
}

#[test]
fn graphml_is_decoded_as_it_declares() {
    let file = graphml(EDGE_KEY, &abac(EDGE).replace(">c<", ">é<")).replace("?>", " encoding='ISO-8859-1'?>");
    assert_eq!(words("", file.chars().map(|latin| latin as u8).collect::<Vec<_>>()), ["a", "b", "é", "aba"]);
    let file = graphml(EDGE_KEY, &abac(EDGE).replace(">c<", ">e&#x301;<").replace(">b<", ">&lt;<"));
    assert_eq!(words("", file), ["<", "a", "é", "a<a"]);
}

#[test]
fn entities_are_never_expanded() {
    let doctype = "?><!DOCTYPE graphml [<!ENTITY x \"a\"><!ENTITY y SYSTEM \"Cargo.toml\">]>";
    for body in [EDGE.replace('L', "&x;"), EDGE.replace('L', "&y;"), EDGE.replace('U', "&x;"), "&x;".into()] {
        refuses("count", graphml(EDGE_KEY, &body).replace("?>", doctype), &["line 3", "entity"]);
    }
    assert_eq!(words("", graphml(EDGE_KEY, &abac(EDGE)).replace("?>", doctype)), ABAC);
}

#[test]
fn faults_of_graphml() {
    let with = |extra: &str| graphml(EDGE_KEY, &(abac(EDGE) + extra));
    refuses("count", with("<edge source='5' target='6'/>"), &["line 7", "`5`", "no `label`"]);
    refuses("count", with(&EDGE.replace('U', "5").replace('V', "1")), &["line 7", "cycle"]);
    refuses("count", with("<hyperedge/>"), &["line 7", "hyperedge"]);
    refuses("count", with("<node id='1'/>\n<node id='1'/>"), &["line 8", "again"]);
    refuses("count", with(&"<a>".repeat(300)), &["nested"]);
    refuses("count", "<?xml version='1.0'?><svg/>", &["`svg`"]);
    mentions("count --downward", with("").replace("\"directed", "\"undirected"), &["undirected"]);
}

#[test]
fn json_has_several_shapes() {
    let links = array(r#"{"source": U, "target": V, "label": "L", "at": {"x": [1]}}"#);
    let bare_links = r#"[{"source": 1, "target": 2}, {"source": 2, "target": 3.0}, {"source": 3, "target": 4}]"#;
    let by_position = r#"[{"source": 0, "target": 1}, {"source": 1, "target": 2}, {"source": 2, "target": 3}]"#;
    for file in [
        format!(r#"{{"directed": false, "graph": {{}}, "nodes": [{{"id": 1}}, 2], "links": {links}}}"#),
        format!(r#"{{"edges": {links}}}"#),
        format!(r#"{{"links": {bare_links}, "nodes": {}}}"#, array(r#"{"id": U, "letter": "L"}"#)),
        format!(r#"{{"nodes": {}, "links": {by_position}}}"#, array(r#"{"name": "nU", "label": "L"}"#)),
        format!(r#"{{"nodes": {}, "links": {bare_links}}}"#, array(r#"{"name": "U", "label": "L"}"#)),
        links.replace("[1]", r#"[NaN, -Infinity, "\" No"]"#),
        links,
        array(r#"{"from": U, "to": V, "label": "L"}"#),
        array(r#"{"source": {"id": U, "x": 0.5}, "target": {"id": V}, "label": "L"}"#),
        array(r#"[U, "V", "L"]"#),
        array(r#"[[0, U], [0, V], {"weight": 1, "label": "L"}]"#),
    ] {
        assert_eq!(words("", &file), ABAC, "{file}");
    }
    assert_eq!(answer("longest --downward", "[[[0,1],2,7],[2,\"e\\u0301\",7]]"), "2\t[0, 1]\té\t77\n");
    assert_eq!(answer("count", "[]"), "0\n");
}

#[test]
fn faults_of_json() {
    refuses("count", r#"{"id": 0, "children": []}"#, &["links", "node_link_data"]);
    refuses("count", "[[1, 2, \"a\"],\n[2, 3]]", &["line 2", "no `letter`"]);
    refuses("count", "[[1, 2, \"a\"],\n[2, 3, \"a\", 5]]", &["line 2", "longer"]);
    refuses("count", "[[1, 2, \"a\"],\n[2, 3, \"a\"],]", &["JSON", "line 2"]);
    refuses("count", "[[1, 2, Infinity]]", &["exact"]);
    refuses("count", "[[1, 2, None]]", &["JSON", "line 1"]);
    refuses("count", "[[1, 123456789012345678901234, \"a\"]]", &["exact"]);
    refuses("count", r#"[{"source": 1, "label": "a"}]"#, &["line 1", "`target`"]);
    refuses("count", r#"{"nodes": [{"id": 1, "label": "a"}], "links": [[1, 2]]}"#, &["`2`", "not listed"]);
    refuses("count", r#"{"nodes": [{"id": 1}, {"id": "1"}], "links": []}"#, &["again"]);
    refuses("count", r#"[[1, 2, {"label": "a"}], [2, 3, {"letter": "a"}]]"#, &["--label"]);
}

#[test]
fn the_label_flag_chooses_the_attribute() {
    let xml = graphml(&EDGE_KEY.replace("label", "colour"), &abac(EDGE));
    for file in [&xml, &array(r#"{"source": U, "target": V, "colour": "L"}"#)] {
        refuses("count", file, &["`colour`", "--label"]);
        refuses("count --label shade", file, &["`shade`", "`colour`"]);
        assert_eq!(words("--label colour", file), ABAC);
    }
    assert_eq!(words("--label d0", xml), ABAC);
    refuses("count --label colour", abac("U V L"), &["--label", "--columns"]);
}

#[test]
fn a_truncated_file_is_never_a_smaller_tree() {
    for (format, file) in [("graphml", graphml(EDGE_KEY, &abac(EDGE))), ("json", array(r#"[U, V, "L"]"#))] {
        for length in (0..file.trim_end().len()).rev().step_by(3) {
            assert_eq!(
                run(&format!("count --format {format}"), &file[..length]).status,
                Some(2),
                "{}",
                &file[..length]
            );
        }
    }
}
