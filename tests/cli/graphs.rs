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
    refuses("count", with("<edge source='5' target='6'/>"), &["line 7", "`5`", "no attribute `label`"]);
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
    refuses("count", "[[1, 2, \"a\"],\n[2, 3]]", &["line 2", "no attribute `letter`"]);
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

/// GraphML for a path whose edges have these letters. `key` holds the XML attributes of the letters' `<key>` element.
fn graphml_path(key: &str, letters: &[&str]) -> String {
    let nodes = (0..=letters.len()).map(|node| format!("<node id='{node}'/>"));
    let edge = |(letter, node): (&&str, usize)| {
        EDGE.replace('U', &node.to_string()).replace('V', &(node + 1).to_string()).replace('L', letter)
    };
    graphml(
        &format!("<key id='d0' for='edge' {key}/>"),
        &nodes.chain(letters.iter().zip(0..).map(edge)).collect::<String>(),
    )
}

#[test]
fn graphml_compares_letters_as_values_of_their_type() {
    for (kind, letters, expected) in [
        ("double", ["1.0", "1", "10e-1"], "1.0 1.0 1.0"),
        ("float", ["0", "-0.0", " .0 "], "000"),
        ("int", [" 007 ", "7", "+7"], "007 007 007"),
        ("long", ["9007199254740993", "09007199254740993", "9007199254740992"], "9007199254740993 9007199254740993"),
        ("boolean", ["True", "1", "true"], "True True True"),
        ("boolean", ["0", "false", "true"], "0 0"),
        ("int", ["a", "b", "a"], "aba"),
        ("string", ["1", "1.0", "1"], "1 1.0 1"),
    ] {
        let file = graphml_path(&format!("attr.name='label' attr.type='{kind}'"), &letters);
        assert_eq!(words("", file).last().unwrap(), expected, "{kind}");
    }
}

#[test]
fn yed_keeps_letters_in_the_labels_of_its_graphics() {
    let desktop = "<y:PolyLineEdge>\n<y:Path/><y:EdgeLabel hasText='false'>\n </y:EdgeLabel>\
                   <y:EdgeLabel>_<y:LabelModel>x</y:LabelModel>\n <y:ModelParameter/>\n </y:EdgeLabel></y:PolyLineEdge>";
    let path = |key: &str, graphics: &str| {
        graphml_path(
            key,
            &["a", "b", "&#97;", "c"].map(|letter| graphics.replace('_', letter)).each_ref().map(String::as_str),
        )
    };
    let file = path("yfiles.type='edgegraphics'", desktop);
    for file in [
        &file,
        &path("attr.name='EdgeLabels'", "<x:List><y:Label><y:Label.Text>_</y:Label.Text></y:Label></x:List>"),
        &path("attr.name='EdgeLabels'", "<x:List><y:Label Text='_'/></x:List>"),
    ] {
        assert_eq!((words("", file), run("count", file).err), (ABAC.map(String::from).into(), String::new()), "{file}");
    }
    mentions("count", file.replace(" hasText='false'>", ">z"), &["label after the first"]);

    let nodes = abac("<node id='U'><data key='g'><y:ShapeNode><@>L</@></y:ShapeNode></data></node>")
        .replace('@', "y:NodeLabel");
    let links: String = (1..4).map(|node| format!("<edge source='{node}' target='{}'/>", node + 1)).collect();
    assert_eq!(words("", graphml("<key id='g' for='node' yfiles.type='nodegraphics'/>", &(nodes + &links))), ABAC);

    let with_attribute =
        file.replace("<graph ", "<key id='k' for='edge' attr.name='letter'><default>z</default></key><graph ");
    assert_eq!(words("", &with_attribute), ["z", "zz", "zzz", "zzzz"]);
    assert_eq!(words("--label d0", &with_attribute), ABAC);
}

#[test]
fn a_node_that_is_not_listed_gets_a_note() {
    let links = array(r#"{"source": U, "target": V, "label": "L"}"#);
    mentions("count", format!(r#"{{"nodes": [1, 2, 3, 4, 50], "links": {links}}}"#), &["line 4", "`5`", "not listed"]);
    assert_eq!(run("count", format!(r#"{{"links": {links}, "nodes": [1, 2, 3, 4, 5]}}"#)).err, "");
    assert_eq!(run("count", &links).err, "");
    mentions("count", graphml(EDGE_KEY, &abac(&format!("<node id='U'/>{EDGE}"))), &["line 6", "`5`", "not listed"]);
    mentions("count", r#"{"nodes": [1, 2], "links": [[0, 1, "a"]]}"#, &["`0`", "not as indexes"]);
    refuses("count", r#"{"nodes": [{"id": 1, "id": 2, "label": "a"}], "links": []}"#, &["two different values"]);
}

#[test]
fn links_may_give_nodes_by_position() {
    let on_edges = r#"{"nodes": ["p", "q", "r"], "links": [[2, 0, "a"], [0, 1, "a"]]}"#;
    assert_eq!(answer("longest --downward", on_edges), "2\tr\tq\taa\n");
    mentions("count", on_edges, &["indexes into `nodes`"]);
    let on_nodes =
        format!(r#"{{"links": [[0, 1], [1, 2], [2, 3]], "nodes": {}}}"#, array(r#"{"id": "nU", "label": "L"}"#));
    assert_eq!(answer("longest --downward", on_nodes), "3\tn1\tn3\taba\n");
}
