//! An online rule on jobs that are read a line at a time.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read};
use std::ops::ControlFlow;

use formats::Dialect;
use formats::schedule::{JobStream, Request};
use online_sched::{Machine, Rule, Start};

use crate::answer::Job;
use crate::message::Message;
use crate::{Error, ErrorKind, Event, Input, Options};

type Jobs<'a> = JobStream<Box<dyn Read + 'a>>;

pub(super) fn open<'a>(
    input: &'a Input,
    request: &Request,
    dialect: &Dialect,
) -> Result<Jobs<'a>, Error> {
    let refusal = |text: String| Error::new(ErrorKind::Input, Message::new().text(text));
    let start = |name: &str, reader: Box<dyn Read + 'a>| {
        JobStream::new(name, reader, request, dialect).map_err(Error::input)
    };
    match (input.path(), input.as_bytes()) {
        (Some(path), _) if path == "-" => start("standard input", Box::new(io::stdin().lock())),
        (Some(path), _) => {
            let name = path.display().to_string();
            let file = File::open(path)
                .map_err(|error| refusal(format!("{name}: cannot be read: {error}")))?;
            start(&name, Box::new(file))
        }
        (None, Some((name, bytes))) => start(name, Box::new(bytes)),
        (None, None) => Err(refusal(
            "a stream is delimited text, and cannot be columns".into(),
        )),
    }
}

pub(super) fn run(
    mut jobs: Jobs<'_>,
    mut machine: Machine<impl Rule>,
    options: &Options,
    mut on_starts: impl FnMut(&[Job]) -> ControlFlow<()>,
) -> Result<(), Error> {
    let mut waiting = Waiting::default();
    let mut started = Vec::new();
    for number in 0.. {
        let next = jobs.next_job();
        for warning in jobs.take_warnings() {
            options.announce(Event::Warning(&warning));
        }
        let Some((id, job)) = next.map_err(Error::input)? else {
            break;
        };
        // The starts before a faulty job are final, so they are handed on first.
        let submitted = machine.submit(job, |start| started.push(waiting.start(&start)));
        if !started.is_empty() && on_starts(&started).is_break() {
            return Ok(());
        }
        started.clear();
        submitted.map_err(|error| Error::input(jobs.error(error)))?;
        waiting.0.insert(number, id);
    }
    let finished = machine.finish(|start| started.push(waiting.start(&start)));
    let _ = on_starts(&started);
    finished.map_err(Error::solver)
}

/// The ids of the jobs that have not started, by their place in the stream.
#[derive(Default)]
struct Waiting(HashMap<usize, String>);

impl Waiting {
    fn start(&mut self, start: &Start) -> Job {
        Job {
            id: self.0.remove(&start.number).unwrap_or_default(),
            start: start.time,
            completion: start.completion,
        }
    }
}
