//! The library, as a Rust program calls it.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use haichi::{
    Answer, Cflp, Cover, Error, ErrorKind, Event, Input, Interrupt, Lscp, Mclp, Options,
    OutputKind, Pcenter, Pmedian, Rounding, Schedule, Sense, Spelling, Status, Tours, Ufl,
};

const TOWNS: &str = "id,x,y,population\na,0,0,9\nb,1,0,1\nc,50,0,2\n";

fn text(contents: &str) -> Input {
    Input::bytes("in", contents)
}

fn once() -> Options {
    Options::default().iterations(5).threads(1)
}

#[test]
fn a_path_bytes_and_columns_give_one_answer() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("towns.csv");
    std::fs::write(&path, TOWNS).unwrap();
    let columns = [
        ("id", ["a", "b", "c"].into()),
        ("x", [0.0, 1.0, 50.0].into()),
        ("y", [0, 0, 0].into()),
        ("population", [9, 1, 2].into()),
    ];
    for input in [path.into(), text(TOWNS), Input::columns("in", columns)] {
        let answer = Pmedian::new(input).p(2).solve(&once()).unwrap();
        assert_eq!(answer.status(), Status::Optimal);
        assert_eq!(answer.objective(), 1.0);
        assert_eq!(answer.solution().open, ["a", "c"]);
        assert_eq!(answer.solution().assignment[1].site, "a");
        assert_eq!(answer.solution().assignment[1].share, 1.0);
        assert!(answer.range().is_empty());
    }
}

#[test]
fn a_split_client_has_a_share_at_each_of_its_sites() {
    let request = Cflp::new(text(TOWNS)).capacity(6.0).opening_cost(1.0);
    assert_refused(request.solve(&once()), ErrorKind::Infeasible, "split");

    let request = request.split(true);
    let answer = request.solve(&once()).unwrap();
    let rows = answer.solution().assignment;
    let pairs = rows.iter().map(|row| [&row.client, &row.site]);
    assert!(pairs.eq([["a", "a"], ["a", "b"], ["b", "b"], ["c", "c"]]));
    assert!((rows[1].share - 1.0 / 3.0).abs() < 1e-9 && (rows[1].cost - 3.0).abs() < 1e-9);
    assert!(
        request
            .check(text(&answer.to_json()), &once())
            .unwrap()
            .holds()
    );
}

#[test]
fn an_answer_that_maximises_has_its_bound_above() {
    let request = Mclp::new(text(TOWNS)).radius(1.0);
    let answer = request.clone().p(1).solve(&once()).unwrap();
    assert_eq!(answer.sense(), Sense::Maximise);
    assert_eq!(answer.objective(), 10.0);
    assert_eq!(answer.lower_bound(), None);
    assert!(answer.upper_bound() >= Some(10.0));
    assert_eq!(answer.solution().uncovered, ["c"]);

    let answer = request.p_range(1..=2).solve(&once()).unwrap();
    assert!(
        answer
            .range()
            .iter()
            .map(|step| step.objective)
            .eq([10.0, 12.0])
    );
}

#[test]
fn an_answer_outlives_its_request_and_crosses_threads() {
    let solve = || Ufl::new(text(TOWNS)).opening_cost(10.0).solve(&once());
    let answer: Answer = std::thread::spawn(solve).join().unwrap().unwrap();
    assert!(answer.to_string().starts_with("Open 2 of 3 sites"));
    for (kind, sign) in [
        (OutputKind::Csv, "b,,a,,1,1"),
        (OutputKind::Json, "\"objective\":21.0"),
        (OutputKind::Svg, "<svg"),
        (OutputKind::Html, "<!DOCTYPE html>"),
    ] {
        let mut written = Vec::new();
        answer.write_to(kind, &mut written).unwrap();
        assert!(String::from_utf8(written).unwrap().contains(sign), "{sign}");
    }
}

#[test]
fn an_answer_overwrites_no_input_and_draws_no_plane_on_the_globe() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str| folder.path().join(name);
    std::fs::write(file("towns.csv"), TOWNS).unwrap();
    let answer = Pmedian::new(file("towns.csv")).p(1).solve(&once()).unwrap();
    for name in ["towns.csv", "plan.geojson", "plan.doc"] {
        assert_eq!(
            answer.write(file(name)).unwrap_err().kind(),
            ErrorKind::Output
        );
    }
    answer.write(file("plan.html")).unwrap();
    assert_eq!(std::fs::read_to_string(file("towns.csv")).unwrap(), TOWNS);
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);
}

#[track_caller]
fn assert_refused(result: Result<Answer, Error>, kind: ErrorKind, option: &str) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.options().contains(&option), "{error}");
    assert!(error.to_string().contains(&format!("{option}=")), "{error}");
    assert!(!error.to_string().contains("--"), "{error}");
    assert!(
        error
            .spelled(Spelling::Flags)
            .contains(&Spelling::Flags.option(option))
    );
}

#[test]
fn errors_name_options_and_no_flags() {
    let ufl = || Ufl::new(text(TOWNS));
    let medians = || Pmedian::new(text(TOWNS));
    let links = || Cover::new(text("from,to,capacity\na,b,1"));
    assert_refused(ufl().solve(&once()), ErrorKind::Input, "opening_cost");
    assert_refused(medians().solve(&once()), ErrorKind::Input, "p");
    let everyone = || Lscp::new(text(TOWNS));
    assert_refused(everyone().solve(&once()), ErrorKind::Input, "radius");
    let too_far = everyone().radius(1.0).closed(["c"]).solve(&once());
    assert_refused(too_far, ErrorKind::Infeasible, "radius");
    let rounded = medians().p(1).round(Rounding::None).solve(&once());
    assert_refused(rounded, ErrorKind::Input, "round");
    let backwards = std::ops::RangeInclusive::new(3, 1);
    for (result, option) in [
        (ufl().delta(1.0).solve(&once()), "delta"),
        (ufl().algorithm("magic").solve(&once()), "algorithm"),
        (ufl().format("magic").solve(&once()), "format"),
        (ufl().transpose(true).solve(&once()), "costs"),
        (ufl().site_sheet("1").solve(&once()), "sites"),
        (medians().p_range(backwards).solve(&once()), "p"),
        (links().solve(&once()), "demand"),
        (
            links().demand(1.0).algorithm("ratio").solve(&once()),
            "min_cost",
        ),
    ] {
        assert_refused(result, ErrorKind::Option, option);
    }
    let too_many = Tours::new(text(TOWNS)).k(2).solve(&once());
    let result = too_many.as_ref().unwrap_err().json().unwrap();
    assert!(result.contains("\"status\":\"infeasible\""), "{result}");
    assert_refused(too_many, ErrorKind::Infeasible, "min_stops");
}

#[test]
fn a_bad_number_is_an_error_and_no_panic() {
    let medians = || Pmedian::new(text(TOWNS));
    assert!(medians().p(0).solve(&once()).is_err());
    assert!(medians().p_range(0..=2).solve(&once()).is_err());
    assert!(medians().p(1).capacity(f64::NAN).solve(&once()).is_err());
    assert!(medians().p(1).instance(0).solve(&once()).is_err());
    let plants = || Cflp::new(text(TOWNS)).capacity(9.0).opening_cost(1.0);
    assert!(plants().p(0).solve(&once()).is_err());
    assert!(plants().p(usize::MAX).solve(&once()).is_err());
    assert!(plants().capacity(f64::NAN).solve(&once()).is_err());
    assert!(plants().opening_cost(-1.0).solve(&once()).is_err());
    for radius in [f64::NAN, f64::INFINITY, -1.0] {
        assert!(
            Lscp::new(text(TOWNS))
                .radius(radius)
                .solve(&once())
                .is_err()
        );
        assert!(
            Mclp::new(text(TOWNS))
                .radius(radius)
                .p(1)
                .solve(&once())
                .is_err()
        );
    }
    for count in [0, usize::MAX] {
        assert!(Pcenter::new(text(TOWNS)).p(count).solve(&once()).is_err());
    }
    assert!(Tours::new(text(TOWNS)).k(0).solve(&once()).is_err());
    assert!(Tours::new(text(TOWNS)).min_stops(0).solve(&once()).is_err());
}

#[test]
fn warnings_are_heard_at_once_and_kept_in_the_answer() {
    let heard = Arc::new(Mutex::new(Vec::new()));
    let record = heard.clone();
    let options = once().listener(move |event| match event {
        Event::Warning(warning) => record.lock().unwrap().push(warning.to_owned()),
        Event::Count(count) => record.lock().unwrap().push(count.to_string()),
        _ => {}
    });
    let request = Pmedian::new(text(&format!("{TOWNS}d,9,9,"))).skip_incomplete(true);
    let answer = request.p_range(2..=9).solve(&options).unwrap();
    assert_eq!(
        *heard.lock().unwrap(),
        [answer.warnings(), &["3".into()]].concat()
    );
    assert!(answer.warnings()[0].contains("1 of 4 rows"));
    assert!(answer.warnings()[1].contains("stops at 3"));

    let costs = answer.range().iter().map(|step| (step.p, step.objective));
    assert_eq!(costs.collect::<Vec<_>>(), [(Some(2), 1.0), (Some(3), 0.0)]);
    assert_eq!(answer.solution().open.len(), 3);
}

#[test]
fn an_interrupt_ends_a_range_with_what_it_has() {
    let interrupt = Interrupt::default();
    interrupt.raise();
    let request = Pmedian::new(text(TOWNS)).p_range(1..=3);
    assert_eq!(
        request
            .solve(&once().interrupt(interrupt))
            .unwrap()
            .range()
            .len(),
        1
    );
}

#[test]
fn the_request_that_solved_also_checks() {
    let request = Pmedian::new(text(TOWNS)).p(2);
    let saved = request.solve(&once()).unwrap().to_json();
    assert!(request.check(text(&saved), &once()).unwrap().holds());

    let by_hand = request
        .check(text(r#"{"open": ["b", "c"]}"#), &once())
        .unwrap();
    assert_eq!(by_hand.verdicts()[0].objective, Some(9.0));
    let one_short = request.check(text(r#"{"open": ["b"]}"#), &once()).unwrap();
    assert!(!one_short.holds());
    assert!(
        one_short
            .to_string()
            .starts_with("The check finds 1 fault.")
    );
}

#[test]
fn a_stream_hands_on_its_starts_until_it_is_told_to_stop() {
    let jobs = text("id,processing,release\na,2,0\nb,1,5\nc,1,9\n");
    let request = Schedule::new(jobs).algorithm("online-swpt");
    for (wanted, expected) in [(usize::MAX, "abc"), (1, "a")] {
        let mut ids = String::new();
        let streamed = request.stream(&once(), |jobs| {
            ids.extend(jobs.iter().map(|job| job.id.as_str()));
            if ids.len() < wanted {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
        streamed.unwrap();
        assert_eq!(ids, expected);
    }
}
