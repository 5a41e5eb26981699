/// The headers that the user has named for roles, as with `--column weight=population`. An empty header
/// says that the role has no column.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Columns(pub(super) Vec<(String, String)>);

impl Columns {
    pub(crate) fn names(&self, role: &str) -> bool {
        self.header(role).is_some_and(|header| !header.is_empty())
    }

    /// Whether the role has been given a column, or none.
    pub(crate) fn settles(&self, role: &str) -> bool {
        self.header(role).is_some()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether a column is given by its number.
    pub(crate) fn has_numbers(&self) -> bool {
        self.0
            .iter()
            .any(|(_, header)| header.parse::<usize>().is_ok())
    }

    /// The same, where each of `roles` has no column unless one is named.
    pub(super) fn closing(&self, roles: &[&str]) -> Self {
        let closed = roles.iter().map(|&role| (role.to_owned(), String::new()));
        closed.chain(self.0.iter().cloned()).collect()
    }

    pub(super) fn header(&self, role: &str) -> Option<&str> {
        self.0
            .iter()
            .rev()
            .find(|(named, _)| named == role)
            .map(|(_, header)| header.as_str())
    }
}

impl FromIterator<(String, String)> for Columns {
    /// Takes pairs of a role and a header.
    fn from_iter<I: IntoIterator<Item = (String, String)>>(pairs: I) -> Self {
        Self(pairs.into_iter().collect())
    }
}
