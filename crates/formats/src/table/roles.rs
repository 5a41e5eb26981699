use crate::error::quoted;

/// The headers that the user has named for roles, as with `--column weight=population`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Columns(Vec<(String, String)>);

impl Columns {
    pub(crate) fn names(&self, role: &str) -> bool {
        self.0.iter().any(|(named, _)| named == role)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl FromIterator<(String, String)> for Columns {
    /// Takes pairs of a role and a header.
    fn from_iter<I: IntoIterator<Item = (String, String)>>(pairs: I) -> Self {
        Self(pairs.into_iter().collect())
    }
}

/// The roles that one kind of table has, and the flag that names their columns.
#[derive(Clone, Copy)]
pub(crate) struct Schema {
    pub roles: &'static [&'static str],
    pub flag: &'static str,
}

impl Schema {
    /// Whether `cell` could be one of this table's headers.
    pub(super) fn knows(self, cell: &str, chosen: &Columns) -> bool {
        self.roles.iter().any(|role| stands_for(cell, role))
            || chosen.0.iter().any(|(_, header)| plain(header) == plain(cell))
    }

    /// Each role that has a column, with that column.
    pub fn find(self, headers: &[String], chosen: &Columns) -> Result<Vec<(&'static str, usize)>, String> {
        let flag = self.flag;
        if let Some((role, _)) = chosen.0.iter().find(|(role, _)| !self.roles.contains(&role.as_str())) {
            return Err(format!("{flag} names the role {}; the roles are {}", quoted(role), self.roles.join(", ")));
        }
        let mut found = Vec::new();
        for &role in self.roles {
            let named = chosen.0.iter().rev().find(|(named, _)| named == role).map(|(_, header)| header);
            let fits = |header: &String| match named {
                Some(named) if headers.contains(named) => header == named,
                Some(named) => plain(header) == plain(named),
                None => stands_for(header, role) && !chosen.0.iter().any(|(_, taken)| plain(taken) == plain(header)),
            };
            let columns: Vec<usize> = (0..headers.len()).filter(|&column| fits(&headers[column])).collect();
            match (columns.as_slice(), named) {
                ([], None) => {}
                ([], Some(named)) => {
                    let all: Vec<String> = headers.iter().take(12).map(|header| quoted(header)).collect();
                    return Err(format!("no column is called {}; there are {}", quoted(named), all.join(", ")));
                }
                (&[column], _) => found.push((role, column)),
                (&[first, second, ..], _) => {
                    let [first, second] = [first, second].map(|column| quoted(&headers[column]));
                    return Err(format!(
                        "both {first} and {second} could be {role}; rename one, or choose with {flag} {role}=HEADER"
                    ));
                }
            }
        }
        Ok(found)
    }
}

fn stands_for(header: &str, role: &str) -> bool {
    let other_names: &[&str] = match role {
        "lat" => &["latitude"],
        "lon" => &["longitude", "lng", "long"],
        _ => &[],
    };
    let header = plain(header);
    header == plain(role) || other_names.contains(&header.as_str())
}

/// A header without the differences that people do not mean: letter case and word separators.
fn plain(header: &str) -> String {
    header
        .chars()
        .filter(|letter| !letter.is_whitespace() && !"_-".contains(*letter))
        .flat_map(char::to_lowercase)
        .collect()
}
