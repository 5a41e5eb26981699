//! An extract from lines of text, which can be damaged without failing a checksum. The fuzzer uses this too.
//!
//! ```text
//! corners WEST SOUTH EAST NORTH
//! node LON LAT | TAGS
//! way NODE NODE … | TAGS
//! relation ROLE ID ROLE ID … | TAGS
//! ```

use roads::generate::{Draft, Member};

/// A role's name here, its kind of member, and its name in the extract.
const ROLES: [(&str, &str, &str); 6] = [
    ("from", "way", "from"),
    ("to", "way", "to"),
    ("at", "node", "via"),
    ("along", "way", "via"),
    ("outer", "way", "outer"),
    ("inner", "way", "inner"),
];

/// What makes no sense is left out.
pub fn draft(text: &str) -> Draft {
    let mut draft = Draft::default();
    for line in text.lines() {
        let (body, tags) = line.split_once('|').unwrap_or((line, ""));
        let words: Vec<&str> = body.split_whitespace().collect();
        let degrees: Vec<f64> = words.iter().filter_map(|word| degrees(word)).collect();
        match (words.first(), &degrees[..]) {
            (Some(&"corners"), &[west, south, east, north]) => {
                draft.corners = Some([[west, south], [east, north]]);
            }
            (Some(&"node"), &[lon, lat]) => _ = draft.node([lon, lat], tags),
            (Some(&"way"), _) => {
                let nodes: Vec<i64> = words.iter().filter_map(|word| id(word)).collect();
                draft.way(&nodes, tags);
            }
            (Some(&"relation"), _) => {
                let members: Vec<Member> = words[1..].chunks_exact(2).filter_map(member).collect();
                draft.relation(&members, tags);
            }
            _ => {}
        }
    }
    draft
}

/// It may lie off the globe, but not so far that the writer's integers overflow.
fn degrees(word: &str) -> Option<f64> {
    word.parse().ok().filter(|value: &f64| value.abs() < 1e6)
}

fn id(word: &str) -> Option<i64> {
    word.parse::<i32>().ok().map(i64::from)
}

fn member(words: &[&str]) -> Option<Member> {
    let (_, kind, role) = ROLES.iter().find(|(name, ..)| *name == words[0])?;
    Some((kind, id(words[1])?, role))
}
