use super::names::{is_among, plain, stands_for};
use crate::error::{listed, quoted};

/// The headers that the user has named for roles, as with `--column weight=population`. An empty header
/// says that the role has no column.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Columns(Vec<(String, String)>);

impl Columns {
    pub(crate) fn names(&self, role: &str) -> bool {
        self.header(role).is_some_and(|header| !header.is_empty())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn header(&self, role: &str) -> Option<&str> {
        self.0.iter().rev().find(|(named, _)| named == role).map(|(_, header)| header.as_str())
    }
}

impl FromIterator<(String, String)> for Columns {
    /// Takes pairs of a role and a header.
    fn from_iter<I: IntoIterator<Item = (String, String)>>(pairs: I) -> Self {
        Self(pairs.into_iter().collect())
    }
}

/// The roles that one kind of table has, and the flags that name its columns and its sheet.
#[derive(Clone, Copy)]
pub(crate) struct Schema {
    pub roles: &'static [&'static str],
    /// Names that stand for a role in this kind of table only.
    pub local_names: &'static [(&'static str, &'static str)],
    /// What goes before `column` and `sheet` in the flags.
    pub flag_prefix: &'static str,
}

/// A role with the columns that could serve it. Several are an error once the role is used.
pub(crate) type Match = (&'static str, Vec<usize>);

impl Schema {
    pub fn flag(self, noun: &str) -> String {
        format!("--{}{noun}", self.flag_prefix)
    }

    fn suggests(self, plain_header: &str, role: &str) -> bool {
        stands_for(plain_header, role)
            || self.local_names.iter().any(|&(of, names)| of == role && is_among(plain_header, names))
    }

    /// Whether `cell` could be one of this table's headers.
    pub fn knows(self, cell: &str, chosen: &Columns) -> bool {
        let word = cell.chars().any(char::is_alphabetic).then(|| plain(cell));
        let is_named = |header: &String| !header.is_empty() && (header == cell.trim() || Some(plain(header)) == word);
        word.as_ref().is_some_and(|word| self.roles.iter().any(|role| self.suggests(word, role)))
            || chosen.0.iter().any(|(_, header)| is_named(header))
    }

    /// Each role that has a column.
    pub fn find(self, headers: &[&str], chosen: &Columns) -> Result<Vec<Match>, String> {
        if let Some((role, _)) = chosen.0.iter().find(|(role, _)| !self.roles.contains(&role.as_str())) {
            let flag = self.flag("column");
            return Err(format!("{flag} names the role {}; the roles are {}", quoted(role), self.roles.join(", ")));
        }
        let those = |fits: &dyn Fn(&str) -> bool| {
            (0..headers.len()).filter(|&column| fits(headers[column])).collect::<Vec<_>>()
        };
        let called = |named: &str| match those(&|header| header == named) {
            _ if named.is_empty() => Vec::new(),
            exact if exact.is_empty() => those(&|header| !header.is_empty() && plain(header) == plain(named)),
            exact => exact,
        };
        let taken: Vec<usize> = chosen.0.iter().flat_map(|(_, named)| called(named)).collect();
        let (words, mut found) = (headers.iter().map(|header| plain(header)).collect::<Vec<_>>(), Vec::new());
        for &role in self.roles {
            let suggested = || (0..words.len()).filter(|&column| self.suggests(&words[column], role)).collect();
            let mut columns = chosen.header(role).map_or_else(suggested, called);
            match chosen.header(role) {
                Some(named) if columns.is_empty() && !named.is_empty() => {
                    return Err(format!("no column is called {}; there are {}", quoted(named), all(headers)));
                }
                Some(_) => {}
                None => columns.retain(|column| !taken.contains(column)),
            }
            // No figure depends on which label is shown, so the likeliest will do.
            if ["id", "name"].contains(&role) && columns.len() > 1 {
                let exact: Vec<usize> = columns.iter().copied().filter(|&column| words[column] == role).collect();
                columns = if exact.is_empty() { vec![columns[0]] } else { exact };
            }
            found.extend((!columns.is_empty()).then_some((role, columns)));
        }
        Ok(found)
    }

    /// The one column of a match.
    pub fn only(self, (role, columns): &Match, headers: &[&str]) -> Result<usize, String> {
        let [first, second, ..] = columns[..] else { return Ok(columns[0]) };
        let ([first, second], flag) = ([first, second].map(|column| quoted(headers[column])), self.flag("column"));
        Err(format!("both {first} and {second} could be {role}; choose with {flag} {role}=HEADER"))
    }

    pub fn missing(self, role: &str, headers: &[&str]) -> String {
        format!("no column for {role} among {}; name one with {} {role}=HEADER", all(headers), self.flag("column"))
    }
}

fn all(headers: &[&str]) -> String {
    listed(headers.iter().filter(|header| !header.is_empty()).map(|header| quoted(header)))
}
