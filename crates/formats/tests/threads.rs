//! A long table reads the same on one thread as on several.

use formats::{Error, Source, cover, schedule};
use solve_core::{Budget, Options};

const ROWS: usize = 45_000;

fn on_threads<T: Send>(threads: usize, read: impl FnOnce() -> T + Send) -> T {
    Budget::start(&Options::default().threads(threads)).in_pool(read)
}

/// Jobs with an empty line now and then, and one row late in the file as given.
fn jobs(late_row: &str) -> Source {
    let mut text = String::from("id,processing,weight\n");
    for job in 1..=ROWS {
        let gap = if job % 1000 == 0 { "\n" } else { "" };
        match job {
            40_000 => text += &format!("{late_row}\n"),
            _ => text += &format!("{gap}{job},{}.5,{}\n", job % 7, job % 5),
        }
    }
    Source::from_text("jobs", &text)
}

fn read_jobs(source: &Source, threads: usize) -> Result<String, Error> {
    let input = on_threads(threads, || schedule::read(source, &Default::default()))?;
    Ok(format!(
        "{:?} {:?} {:?}",
        input.instance, input.jobs, input.notes
    ))
}

#[test]
fn values_and_notes_are_the_same() {
    for late_row in ["40000,2,3", "40000,1.250,3", "x,2,3", "40000,2,\"1,250\""] {
        let source = jobs(late_row);
        assert!(
            read_jobs(&source, 1).unwrap() == read_jobs(&source, 3).unwrap(),
            "{late_row}"
        );
    }
}

#[test]
fn an_error_names_the_same_line() {
    for late_row in ["40000,soon,3", "40000,2,3,4", "7,2,3", ",2,3"] {
        let [alone, shared] =
            [1, 3].map(|threads| read_jobs(&jobs(late_row), threads).unwrap_err().to_string());
        assert!(alone.contains("line 40040"), "{alone}");
        assert_eq!(alone, shared);
    }
}

#[test]
fn links_join_the_same_nodes() {
    let links = (0..ROWS).map(|link| format!("n{link},n{},{}\n", link * 7 % ROWS, link % 9));
    let source = Source::from_text(
        "links",
        &format!("from,to,capacity\n{}", links.collect::<String>()),
    );
    let [alone, shared] = [1, 3].map(|threads| {
        let input = on_threads(threads, || cover::read(&source, &Default::default())).unwrap();
        input.instance.links().collect::<Vec<_>>()
    });
    assert!(alone.len() > ROWS / 2 && alone == shared);
}
