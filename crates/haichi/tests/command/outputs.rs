//! SVG, GeoJSON and CSV.

use serde_json::{Value, json};

use crate::pages::HOSTILE;
use crate::{Folder, assert_contains};

const PACIFIC: &str = "id,name,lat,lon\n007,スバ,-18,178\nb,Apia,-14,188\nc,Niue,-19,-170\n";

#[test]
fn a_hostile_name_stays_text_in_every_output() {
    let folder = Folder::with(&[(
        "in.csv",
        &format!("name,x,y\n\"{}\",0,0\n", HOSTILE.replace('"', "\"\"")),
    )]);
    let said = folder.says("pmedian in.csv -p 1 --output map.svg --output plan.csv", 0);
    assert!(said.contains("</script>") && !said.contains('\u{1b}'));
    let svg = folder.read("map.svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(document.descendants().any(|node| {
        node.text()
            .is_some_and(|text| text.starts_with("=1+1</script>"))
    }));
    assert_contains(&folder.read("plan.csv"), "1,\"'=1+1</script>");
}

#[test]
fn csv_has_the_mark_that_excel_needs_for_japanese() {
    let folder = Folder::with(&[("in.csv", PACIFIC)]);
    folder.says("pmedian in.csv -p 3 --output plan.csv", 0);
    assert!(folder.read("plan.csv").starts_with(
        "\u{feff}client,client_name,site,site_name,distance,cost\n007,スバ,007,スバ,0,0\n"
    ));
}

#[test]
fn geojson_has_longitude_first_and_cuts_lines_at_the_antimeridian() {
    let folder = Folder::with(&[
        ("in.csv", PACIFIC),
        ("links.csv", "from,to,capacity\n007,b,1\nb,c,1\nc,d,9"),
    ]);
    let features = |arguments: &str| {
        folder.says(&format!("{arguments} --output out.geojson"), 0);
        serde_json::from_str::<Value>(&folder.read("out.geojson")).unwrap()["features"].take()
    };
    let plan = features("pmedian in.csv -p 1 --open b");
    assert_eq!(
        (
            &plan[0]["geometry"]["coordinates"],
            &plan[1]["properties"]["id"]
        ),
        (&json!([-172.0, -14.0]), &json!("007"))
    );
    assert_eq!(
        plan[2]["geometry"]["coordinates"],
        json!([
            [[178.0, -18.0], [180.0, -17.2]],
            [[-180.0, -17.2], [-172.0, -14.0]]
        ])
    );
    assert_eq!(
        features("tours in.csv")[1]["geometry"]["coordinates"]
            .as_array()
            .unwrap()
            .len(),
        3
    );
    folder.write(
        "nodes.csv",
        &format!("{PACIFIC}d,0,-20,-169")
            .replace("name", "demand")
            .replace("スバ", "2")
            .replace("Apia", "0")
            .replace("Niue", "2"),
    );
    let kinds: Vec<Value> = features("cover links.csv --nodes nodes.csv")
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["properties"]["kind"].clone())
        .collect();
    assert_eq!(
        kinds,
        [
            "source",
            "node",
            "source",
            "node",
            "bottleneck",
            "bottleneck",
            "link"
        ]
    );
}

#[test]
fn geojson_is_refused_before_the_solve_where_there_are_no_degrees() {
    let folder = Folder::with(&[]);
    for arguments in [
        "pmedian towns.csv -p 2",
        "pmedian japan.csv -p 2..3",
        "lscp towns.csv --radius 10",
        "pcenter japan.csv -p 2..3",
        "schedule jobs.csv",
        "cover roads.csv --demand 1",
        "tours japan.csv --column x=lon --column y=lat",
    ] {
        assert!(
            folder
                .says(&format!("{arguments} --output out.geojson"), 2)
                .starts_with("error: out.geojson: GeoJSON holds")
        );
    }
}
