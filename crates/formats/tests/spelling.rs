//! Messages name options, and each front end spells them in its own way.

use formats::Spelling::{Flags, Keywords};
use formats::schedule::JobStream;
use formats::{CostFile, Dialect, Error, Source, cover, pmedian, schedule, tours, ufl};

fn keywords() -> Dialect {
    let mut dialect = Dialect::default();
    dialect.spelling = Keywords;
    dialect
}

fn source(text: &str) -> Source {
    Source::from_bytes("in", text.into(), &keywords()).unwrap()
}

fn ufl_refusal(text: &str) -> Error {
    ufl::read(&source(text), &ufl::Request::default()).unwrap_err()
}

#[test]
fn an_option_is_a_flag_or_a_keyword() {
    assert_eq!(Flags.option("opening_cost"), "--opening-cost");
    assert_eq!(Flags.option("p"), "-p");
    assert_eq!(Keywords.option("opening_cost"), "opening_cost=");
    assert_eq!(
        Flags.setting("site_column", "x=a b"),
        r#"--site-column x="a b""#
    );
    assert_eq!(
        Keywords.setting("site_column", r#"x=a "b""#),
        r#"site_column={"x": "a \"b\""}"#
    );
}

#[test]
fn errors_with_keywords_have_no_flags() {
    let no_count = pmedian::read(&source("x,y\n0,0"), &pmedian::Request::default());
    let asymmetric = tours::read(
        &source(",A,B,C\nA,0,1,2\nB,5,0,3\nC,2,3,0"),
        &tours::Request::default(),
    );
    let not_text = Source::from_bytes("in", b"x,y\n0,0\0\n1,1\n2,2".to_vec(), &keywords());
    for (error, options, keyword) in [
        (
            ufl_refusal("x,y\n0,0"),
            &["column", "opening_cost"][..],
            "with opening_cost=",
        ),
        (
            ufl_refusal("id,size\na,1"),
            &["column", "costs"],
            r#"column={"x": "HEADER"}"#,
        ),
        (
            ufl_refusal("x,y\n0,0\n1,"),
            &["skip_incomplete"],
            "skip_incomplete=True",
        ),
        (
            ufl_refusal("x;y\n1,234;0"),
            &["decimal"],
            r#"decimal="comma""#,
        ),
        (
            ufl_refusal("lat,lon\n135,35"),
            &["column"],
            r#"column={"lat": "HEADER", "lon": "HEADER"}"#,
        ),
        (no_count.unwrap_err(), &["p"], "with p="),
        (
            asymmetric.unwrap_err(),
            &["symmetrise"],
            r#"symmetrise="mean""#,
        ),
        (not_text.unwrap_err(), &["encoding"], "encoding="),
    ] {
        let text = error.spelled(Keywords);
        assert!(
            text.contains(keyword) && !text.contains("--") && !text.contains(" -p"),
            "{text}"
        );
        assert_eq!(error.options(), options);
        assert_eq!(error.to_string(), error.spelled(Flags));
        assert!(error.to_string().contains(&Flags.option(options[0])));
    }
}

#[test]
fn the_users_text_is_no_option() {
    let error = ufl_refusal("id,x,y\n--sites,0,0\n--sites,1,1");
    assert!(error.spelled(Keywords).contains(r#""--sites""#), "{error}");
    assert_eq!(error.options(), [""; 0]);
}

#[test]
fn notes_follow_the_main_file() {
    let mut request = pmedian::Request::default();
    request.count = Some(1);
    request.sites.costs = Some(CostFile::new(Source::from_text(
        "costs",
        "p,q,r\na,b,1\nb,a,1",
    )));
    let notes = pmedian::read(&source("id\na\nb"), &request).unwrap().notes;
    let text = [notes.readings, notes.warnings].concat().join("\n");
    let guess = r#"cost_column={"client": "p", "site": "q", "cost": "r"}"#;
    assert!(text.contains(guess) && !text.contains("--"), "{text}");

    let links = source("from,to,capacity\na,b,1\nb,a,1");
    let notes = cover::read(&links, &cover::Request::default())
        .unwrap()
        .notes;
    assert!(notes.warnings[0].contains(r#"both_ways="once""#));
}

#[test]
fn a_streams_warnings_follow_its_dialect() {
    let text = "processing,weight of job\n1,2\n".as_bytes();
    let mut jobs = JobStream::new("in", text, &schedule::Request::default(), &keywords()).unwrap();
    let warnings = jobs.take_warnings().join("\n");
    assert!(
        warnings.contains(r#"column={"weight": "weight of job"}"#),
        "{warnings}"
    );
}
