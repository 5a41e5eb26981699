//! The relations that matter: turn restrictions, and waters that several ways enclose.

use osmpbf::{RelMemberType, Relation};

use crate::Mode;
use crate::profile::{Tags, TurnRule};

/// Its ways and its node are given by their ids.
#[derive(Debug)]
pub(crate) struct Restriction {
    pub rule: TurnRule,
    pub from: Vec<i64>,
    pub via_node: Option<i64>,
    pub via_ways: Vec<i64>,
    pub to: Vec<i64>,
}

impl Restriction {
    pub(super) fn of(relation: &Relation<'_>, tags: &Tags<'_>, mode: Mode) -> Option<Self> {
        let rule = mode.turn_rule(tags)?;
        let ways = |role| members(relation, RelMemberType::Way, &[role]);
        Some(Self {
            rule,
            from: ways("from"),
            via_node: members(relation, RelMemberType::Node, &["via"]).pop(),
            via_ways: ways("via"),
            to: ways("to"),
        })
    }
}

/// The ways round a water and round its islands.
pub(super) fn shores(relation: &Relation<'_>) -> Vec<i64> {
    members(relation, RelMemberType::Way, &["outer", "inner", ""])
}

fn members(relation: &Relation<'_>, kind: RelMemberType, roles: &[&str]) -> Vec<i64> {
    relation
        .members()
        .filter(|member| {
            member.member_type == kind && member.role().is_ok_and(|role| roles.contains(&role))
        })
        .map(|member| member.member_id)
        .collect()
}
