use super::{Format, Question};
use crate::location::SiteRequest;

/// How to read the files of a covering problem, and what to ask about them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request {
    /// Which of the problems it is.
    pub question: Question,
    /// Detected from the content unless given.
    pub format: Option<Format>,
    /// The sites, their distances, and what limits their use.
    pub sites: SiteRequest,
    /// How far a site reaches. The p-centre does not use it.
    pub radius: Option<f64>,
    /// The number of sites to open, in place of the file's. Set covering does not use it.
    pub count: Option<usize>,
    /// The number of sites to open, if neither `count`, the statuses nor the file give one.
    pub default_count: Option<usize>,
    /// Which instance to take, counted from 1, from a file that holds several.
    pub instance: Option<usize>,
}

impl Request {
    /// Asks this question, and leaves all else to the files.
    pub fn new(question: Question) -> Self {
        Self {
            question,
            format: None,
            sites: SiteRequest::default(),
            radius: None,
            count: None,
            default_count: None,
            instance: None,
        }
    }
}
