//! Runs the library on a thread of its own. The caller's thread waits without the GIL, and wakes to hear of
//! signals and to call the watcher, so no Python code runs on any other.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, channel};
use std::thread;
use std::time::{Duration, Instant};

use haichi::{Error, Event, Interrupt, Options};
use pyo3::exceptions::{PyKeyboardInterrupt, PyStopIteration};
use pyo3::prelude::*;

use crate::errors::{bug, raise};
use crate::standing::Standing;
use crate::worker::worker;

/// How often the watcher hears of progress. Ctrl-C waits no longer to be noticed.
const TICK: Duration = Duration::from_millis(100);

/// What becomes of a result that comes after Ctrl-C.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnStop {
    KeepResult,
    Raise,
}

enum News<T> {
    Warning(String),
    Event(Event<'static>),
    Done(thread::Result<Result<T, Error>>),
}

/// Does the `work`, and tells a `haichi._progress.Watcher` of it.
pub fn watch<T: Send + 'static>(
    watcher: &Bound<'_, PyAny>,
    options: Options,
    on_stop: OnStop,
    work: impl FnOnce(&Options) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let py = watcher.py();
    let interrupt = Interrupt::default();
    let mut inbox = start(options.interrupt(interrupt.clone()), work)?;
    // The first exception stops the work, which is then waited for. A second one leaves it to end by itself.
    let mut stop: Option<PyErr> = None;
    let result = loop {
        let told = match py.detach(|| inbox.wait()) {
            Some(News::Done(result)) => break result.map_err(|panic| bug(&*panic))?,
            Some(News::Warning(warning)) => watcher.call_method1("warn", (warning,)).map(drop),
            _ if stop.is_none() => inbox.tell(watcher),
            _ => Ok(()),
        };
        if let Err(exception) = told.and_then(|()| py.check_signals()) {
            interrupt.raise();
            if stop.is_some() {
                return Err(exception);
            }
            stop = Some(exception);
        }
    };
    // The watcher also hears how the run ended, and may raise even then.
    let tell_last = || py.check_signals().and_then(|()| inbox.tell(watcher));
    let Some(stop) = stop.or_else(|| tell_last().err()) else {
        return result.map_err(raise);
    };
    if stop.is_instance_of::<PyStopIteration>(py) {
        return result.map_err(raise);
    }
    let keeps_result =
        on_stop == OnStop::KeepResult && stop.is_instance_of::<PyKeyboardInterrupt>(py);
    match result {
        Ok(best) if keeps_result => {
            let warning = "the search was interrupted; this is the best answer so far";
            watcher.call_method1("warn", (warning,))?;
            Ok(best)
        }
        _ => Err(stop),
    }
}

fn start<T: Send + 'static>(
    options: Options,
    work: impl FnOnce(&Options) -> Result<T, Error> + Send + 'static,
) -> PyResult<Inbox<T>> {
    let (sender, receiver) = channel();
    let listening = sender.clone();
    let standing = Standing::new(options.limit());
    let options = options.listener(move |event| {
        let news = match event {
            Event::Warning(warning) => News::Warning(warning.to_owned()),
            Event::Count(count) => News::Event(Event::Count(count)),
            Event::Progress(progress) => News::Event(Event::Progress(progress)),
            Event::Roads { stage, done } => News::Event(Event::Roads { stage, done }),
            _ => return,
        };
        let _ = listening.send(news);
    });
    worker()?.spawn(move || {
        let result = catch_unwind(AssertUnwindSafe(|| work(&options)));
        let _ = sender.send(News::Done(result));
    });
    Ok(Inbox { receiver, standing })
}

struct Inbox<T> {
    receiver: Receiver<News<T>>,
    standing: Standing,
}

impl<T> Inbox<T> {
    /// Notes the events of one tick. A warning or the result ends the wait, and is returned.
    fn wait(&mut self) -> Option<News<T>> {
        let deadline = Instant::now() + TICK;
        loop {
            let left = deadline.checked_duration_since(Instant::now())?;
            match self.receiver.recv_timeout(left).ok()? {
                News::Event(event) => self.standing.note(event),
                news => return Some(news),
            }
        }
    }

    fn tell(&self, watcher: &Bound<'_, PyAny>) -> PyResult<()> {
        watcher
            .call_method1("show", (self.standing.progress(),))
            .map(drop)
    }
}
