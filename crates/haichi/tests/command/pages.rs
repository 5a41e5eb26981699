//! The pages, in a real browser.

use serde_json::json;

use crate::browser::Browser;
use crate::{Folder, assert_contains};

pub const HOSTILE: &str = "=1+1</script><img src=x onerror=alert(1)>\"'&\u{1b}[31m";

fn open(browser: &mut Browser, folder: &Folder, arguments: &str, width: u32) {
    let name = format!("{}.html", arguments.len());
    folder.says(&format!("{arguments} --output {name}"), 0);
    browser.open(&folder.0.path().join(name), width);
}

fn marks(browser: &mut Browser, layer: &str) -> u64 {
    let paths = format!(
        "[...document.querySelector('.scene').querySelectorAll('[data-layer^=\"{layer}\"] .marks')]"
    );
    browser
        .evaluate(&format!(
            "{paths}.reduce((sum, path) => sum + path.getAttribute('d').split('M').length - 1, 0)"
        ))
        .as_u64()
        .unwrap()
}

/// Where the first mark of a layer starts on the screen.
fn first_mark(browser: &mut Browser, layer: &str) -> [f64; 2] {
    let path = format!("document.querySelector('[data-layer^=\"{layer}\"] .marks')");
    let point = format!(
        "[{path}.getPointAtLength(0).matrixTransform({path}.getScreenCTM())].flatMap((at) => [at.x, at.y])"
    );
    serde_json::from_value(browser.evaluate(&point)).unwrap()
}

fn hover(browser: &mut Browser, layer: &str) -> String {
    let at = first_mark(browser, layer);
    browser.mouse("mouseMoved", at, "none");
    browser
        .evaluate("document.querySelector('.tooltip:not([hidden])').innerText")
        .as_str()
        .unwrap()
        .to_owned()
}

fn zoom(browser: &mut Browser) -> f64 {
    browser
        .evaluate("document.querySelector('.world').getScreenCTM().a")
        .as_f64()
        .unwrap()
}

#[test]
fn each_problems_page_has_its_marks_and_answers_the_pointer() {
    let folder = Folder::with(&[
        ("times.csv", ",a,b\n001,1,9\n002,9,2\n"),
        ("ids.csv", "id\n001\n002\n"),
    ]);
    let mut browser = Browser::start();
    let cases: [(_, &[_], _); 11] = [
        (
            "ufl towns.csv --sites warehouses.csv",
            &[("site to open", 2), ("site not used", 1), ("client", 8)],
            "service cost",
        ),
        (
            "pmedian towns.csv --sites schools.csv -p 2 --open north",
            &[("existing", 1), ("site to open", 1)],
            "of 120",
        ),
        (
            "pmedian japan.csv -p 3",
            &[("site to open", 3), ("client", 1300)],
            "farthest",
        ),
        (
            "pmedian ids.csv --costs times.csv -p 2 --capacity 3",
            &[("load", 2), ("spare", 2)],
            "1 of 3",
        ),
        (
            "cflp towns.csv --sites plants.csv --split",
            &[
                ("shared client", 1),
                ("a share", 2),
                ("client", 7),
                ("site to open", 2),
            ],
            "West plant 33%, East plant 67%",
        ),
        (
            "mclp towns.csv --radius 10 -p 2",
            &[
                ("not covered", 2),
                ("covered", 6),
                ("the radius", 2),
                ("farthest", 1),
                ("site to open", 2),
            ],
            "nearest open site",
        ),
        (
            "lscp towns.csv --sites warehouses.csv --radius 13",
            &[
                ("site to open", 2),
                ("the radius", 2),
                ("client", 8),
                ("site not used", 1),
            ],
            "opening cost",
        ),
        (
            "pcenter japan.csv -p 3",
            &[("farthest client", 1), ("as far as", 3), ("client", 1300)],
            "distance",
        ),
        (
            "tours towns.csv --depots warehouses.csv -k 2 --iterations 5",
            &[("customer", 8), ("tour", 2), ("depot", 3)],
            "stop",
        ),
        (
            "cover roads.csv --nodes districts.csv",
            &[("source", 2), ("bottleneck", 1), ("link", 3), ("node", 4)],
            "harbour",
        ),
        (
            "schedule jobs.csv",
            &[("running", 4), ("waiting", 3)],
            "completion",
        ),
    ];
    for (arguments, layers, detail) in cases {
        for width in [1100, 360] {
            open(&mut browser, &folder, arguments, width);
            for &(layer, count) in layers {
                assert_eq!(marks(&mut browser, layer), count, "{arguments}: {layer}");
            }
            assert_eq!(
                browser.evaluate("document.documentElement.scrollWidth <= innerWidth"),
                json!(true),
                "{arguments}"
            );
            if width > 1000 {
                assert_contains(&hover(&mut browser, layers[0].0), detail);
            }
            let at = first_mark(&mut browser, layers[0].0);
            let before = zoom(&mut browser);
            browser.mouse("mouseWheel", at, "none");
            assert!(zoom(&mut browser) > 2.0 * before, "{arguments}");
            assert!(
                (first_mark(&mut browser, layers[0].0)[0] - at[0]).abs() < 2.0,
                "{arguments}: the mark left the pointer"
            );
        }
    }
    assert!(browser.complaints.is_empty(), "{:?}", browser.complaints);
}

#[test]
fn a_map_across_the_date_line_keeps_neighbours_together_and_pans() {
    let folder = Folder::with(&[(
        "fiji.csv",
        "name,lat,lon,weight\nWest,-17,179,2\nEast,-17,-179,1\n",
    )]);
    let mut browser = Browser::start();
    open(&mut browser, &folder, "pmedian fiji.csv -p 1", 1100);
    assert_eq!(
        browser.evaluate(
            "[document.querySelector('.scale').textContent, document.querySelector('.land').getBBox().width > 0]"
        ),
        json!(["20 km", true])
    );
    let [x, y] = first_mark(&mut browser, "site to open");
    assert!(x < 200.0, "the western place is at {x}");
    for (kind, x) in [
        ("mousePressed", x),
        ("mouseMoved", x + 90.0),
        ("mouseReleased", x + 90.0),
    ] {
        browser.mouse(kind, [x, y], "left");
    }
    assert!((first_mark(&mut browser, "site to open")[0] - x - 90.0).abs() < 1.0);
    assert!(browser.complaints.is_empty(), "{:?}", browser.complaints);
}

#[test]
fn a_page_holds_a_hundred_thousand_clients() {
    let clients: String = (0..100_000)
        .map(|client| format!("{},{}\n", client % 400, client / 400))
        .collect();
    let folder = Folder::with(&[("many.csv", &format!("x,y\n{clients}"))]);
    let mut browser = Browser::start();
    open(
        &mut browser,
        &folder,
        "ufl many.csv --sites warehouses.csv --iterations 0",
        1100,
    );
    assert_eq!(marks(&mut browser, "client"), 100_000);
    assert_contains(&hover(&mut browser, "client"), "distance");
    assert!(browser.complaints.is_empty(), "{:?}", browser.complaints);
}

#[test]
fn a_covering_page_samples_covered_and_uncovered_clients_alike() {
    let clients: String = (0..120_000)
        .map(|client| format!("{},0\n", client / 3))
        .collect();
    let folder = Folder::with(&[
        ("many.csv", &format!("x,y\n{clients}")),
        ("site.csv", "x,y\n0,0\n"),
    ]);
    let mut browser = Browser::start();
    open(
        &mut browser,
        &folder,
        "mclp many.csv --sites site.csv --radius 9999 -p 1",
        1100,
    );
    assert_eq!(marks(&mut browser, "covered"), 10_000);
    assert_eq!(marks(&mut browser, "not covered"), 30_000);
    let caption = browser.evaluate("document.querySelector('figcaption').innerText");
    assert_contains(caption.as_str().unwrap(), "Only one in 3 of the clients");
    assert!(browser.complaints.is_empty(), "{:?}", browser.complaints);
}

#[test]
fn a_hostile_name_is_shown_and_does_nothing() {
    let table = format!("id,name,x,y\n1,\"{}\",0,0\n", HOSTILE.replace('"', "\"\""));
    let folder = Folder::with(&[("hostile.csv", &table)]);
    let mut browser = Browser::start();
    open(&mut browser, &folder, "pmedian hostile.csv -p 1", 1100);
    assert_contains(&hover(&mut browser, "site to open"), HOSTILE);
    assert_eq!(browser.evaluate("document.images.length"), json!(0));
    assert!(browser.complaints.is_empty(), "{:?}", browser.complaints);
    browser.evaluate("console.error('the listener works')");
    assert_eq!(browser.complaints.len(), 1);
}

#[test]
fn a_page_draws_an_arrowhead_on_each_leg_that_has_room() {
    let folder = Folder::with(&[("square.csv", "x,y\n0,0\n9,0\n9,9\n0,9\n0,8.999\n")]);
    let mut browser = Browser::start();
    open(&mut browser, &folder, "tours square.csv", 1100);
    let arrowheads = browser.evaluate("document.querySelectorAll('.arrows path').length");
    assert_eq!(arrowheads, 4);
}
