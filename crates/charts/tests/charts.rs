//! Plots and pages with awkward contents.

use charts::{Block, Cell, Colour, Ground, Mark, Page, Plot, Scene, Style};

#[test]
fn text_is_never_markup() {
    let hostile = "</svg><script>alert(1)</script>";
    let svg = Plot::new(hostile, hostile)
        .line(hostile, [(0.0, 0.0), (1.0, 1.0)])
        .to_svg()
        .unwrap();
    let mut page = Page::new(hostile);
    page.push(Block::Figure {
        svg,
        caption: hostile.into(),
    });
    page.push(Block::Table {
        caption: hostile.into(),
        header: vec![hostile.into()],
        rows: vec![vec![Cell::Text(hostile.into())]],
    });
    let html = page.to_html();
    assert!(!html.contains("<script"));
    assert_eq!(html.matches("&lt;script&gt;").count(), 9);
}

#[test]
fn each_finite_point_gets_a_marker_whatever_the_range() {
    let markers = |points: &[(f64, f64)]| {
        let svg = Plot::new("x", "y")
            .log_y()
            .marks("series", points.iter().copied())
            .to_svg()
            .unwrap();
        svg.as_str().matches("<polygon").count() - 1
    };
    assert_eq!(markers(&[]), 0);
    assert_eq!(markers(&[(1.0, 1.0)]), 1);
    assert_eq!(
        markers(&[(1.0, 1e-9), (2.0, 1e15), (f64::NAN, 1.0), (3.0, 0.0)]),
        2
    );
}

#[test]
fn no_coordinate_or_size_makes_a_scene_panic() {
    let numbers = [
        0.0,
        1e-300,
        90.0,
        -500.0,
        1e15,
        1e300,
        f64::INFINITY,
        f64::NAN,
    ];
    let styles = [
        Style::Dot,
        Style::Square,
        Style::Ring,
        Style::Line,
        Style::Bar,
    ];
    for ground in [
        Ground::Globe,
        Ground::Plane,
        Ground::Diagram,
        Ground::Rows("time".into()),
    ] {
        for (number, style) in numbers
            .into_iter()
            .flat_map(|number| styles.map(|style| (number, style)))
        {
            let lines = [
                vec![[number, number]],
                vec![[0.0, 1.0], [-number, 1.0]],
                Vec::new(),
            ];
            let mark = |points| {
                Mark::new(points, Colour::Group(usize::MAX))
                    .size(number)
                    .label("a")
            };
            let scene = Scene::new("", ground.clone()).layer("marks", style, &[], lines, mark);
            assert!(scene.to_svg("", "").as_str().ends_with("</svg>"));
        }
    }
}

#[test]
fn the_label_of_a_long_thin_bar_stays_in_the_picture() {
    let bar = |row: u32| {
        let ends = [0.0, 1.0].map(|x| [x, f64::from(row)]);
        Mark::new(ends, Colour::Grey).label("a long name")
    };
    let scene = Scene::new("", Ground::Rows("load".into())).layer("", Style::Bar, &[], 0..60, bar);
    let svg = scene.to_svg("", "");
    let (before, _) = svg.as_str().split_once("a long name").unwrap();
    let (_, attributes) = before.rsplit_once("<text x=\"").unwrap();
    let left: f64 = attributes.split('"').next().unwrap().parse().unwrap();
    assert!(left < 100.0, "the label starts at {left}");
}

#[test]
fn streets_are_thinned_to_fit_a_page_and_the_main_roads_stay() {
    let place = |x: usize, y: usize| [x as f64 * 1e-4, y as f64 * 1e-4];
    let mut backdrop = charts::Backdrop::new("Invented.");
    for row in 0..1500 {
        let zigzag = (0..1000).map(|x| place(x, row + 5 * (x % 2)));
        backdrop.add_line(charts::Way::Street, zigzag.collect());
    }
    backdrop.add_line(
        charts::Way::MainRoad,
        vec![place(0, 0), place(500, 750), place(1000, 1500)],
    );
    let corners = [place(0, 0), place(1000, 1500)];
    let scene = Scene::new("Town", Ground::Globe)
        .layer("", Style::Dot, &[], corners, |corner| {
            Mark::new([corner], Colour::Black)
        })
        .backdrop(|| backdrop);
    let svg = scene.to_svg("", "");
    let drawn = svg.as_str().split("class=\"backdrop\"").nth(1).unwrap();
    assert!(drawn.len() < 3_000_000 && drawn.contains("Invented."));
    assert!(drawn.contains("--width:1.8px\" d=\"M"));
}
