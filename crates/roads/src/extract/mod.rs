//! What is kept of an extract: the ways that can be travelled or are drawn, their nodes, and some relations.
//!
//! Ways come first, and then only the nodes that they name. So the file may be in any order, and its buildings
//! take no memory.

mod blocks;
mod relations;

use std::io::{Read, Seek};

use osmpbf::{ByteOffset, PrimitiveBlock};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use self::blocks::Blocks;
pub(crate) use self::relations::Restriction;
use crate::place::{Bounds, Place};
use crate::profile::{Obstacle, Passage, Tags};
use crate::scenery::Look;
use crate::watch::Counter;
use crate::{Error, Mode, Stage, Watch};

/// Most blocks are read twice: all for their ways, and then each for its nodes or its shores.
const PASSES: usize = 2;

pub(crate) struct Way {
    pub id: i64,
    pub nodes: Vec<i64>,
    pub passage: Option<Passage>,
    pub look: Option<Look>,
}

#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub id: i64,
    pub place: Place,
    pub obstacle: Obstacle,
}

pub(crate) struct Extract {
    pub ways: Vec<Way>,
    pub nodes: Vec<Node>,
    /// Each id's index in `nodes`.
    indices: FxHashMap<i64, u32>,
    pub restrictions: Vec<Restriction>,
    /// For each water that is a relation, the nodes of each of its ways that the file has.
    pub waters: Vec<Vec<Vec<i64>>>,
    /// The area that the file says it covers.
    pub bounds: Option<Bounds>,
}

/// What the first pass finds in a block.
#[derive(Default)]
struct Survey {
    has_nodes: bool,
    has_ways: bool,
    ways: Vec<Way>,
    restrictions: Vec<Restriction>,
    /// The ids of each water's ways.
    waters: Vec<Vec<i64>>,
}

impl Extract {
    pub fn read(file: impl Read + Seek + Send, mode: Mode, watch: &Watch) -> Result<Self, Error> {
        let mut blocks = Blocks::open(file)?;
        let offsets = blocks.offsets.clone();
        let counter = watch.counter(Stage::Reading, PASSES * offsets.len());
        let mut all = Survey::default();
        let mut with_nodes = Vec::new();
        let mut with_ways = Vec::new();
        let surveys = blocks.map(&offsets, &counter, |block| Survey::of(block, mode))?;
        for (survey, offset) in surveys.into_iter().zip(offsets) {
            with_nodes.extend(survey.has_nodes.then_some(offset));
            with_ways.extend(survey.has_ways.then_some(offset));
            all.ways.extend(survey.ways);
            all.restrictions.extend(survey.restrictions);
            all.waters.extend(survey.waters);
        }
        let waters = read_shores(&mut blocks, &with_ways, &all.waters, &counter)?;

        let of_ways = all.ways.iter().flat_map(|way| &way.nodes);
        let wanted: FxHashSet<i64> = of_ways
            .chain(waters.iter().flatten().flatten())
            .copied()
            .collect();
        let nodes = blocks
            .map(&with_nodes, &counter, |block| {
                nodes_of(block, &wanted, mode)
            })?
            .concat();
        Ok(Self {
            ways: all.ways,
            indices: nodes.iter().map(|node| node.id).zip(0..).collect(),
            nodes,
            restrictions: all.restrictions,
            waters,
            bounds: blocks.bounds,
        })
    }

    /// None for a node that the file lacks.
    pub fn index(&self, id: i64) -> Option<u32> {
        self.indices.get(&id).copied()
    }

    /// The stretches of a line between the nodes that the file lacks, as indices. Each has two nodes or more.
    pub fn stretches(&self, ids: &[i64]) -> Vec<Vec<u32>> {
        let mut indices: Vec<Option<u32>> = ids.iter().map(|&id| self.index(id)).collect();
        indices.dedup();
        let stretches = indices
            .split(Option::is_none)
            .filter(|stretch| stretch.len() > 1);
        stretches
            .map(|stretch| stretch.iter().flatten().copied().collect())
            .collect()
    }

    pub fn places(&self, indices: &[u32]) -> Vec<Place> {
        indices
            .iter()
            .map(|&index| self.nodes[index as usize].place)
            .collect()
    }

    /// Each way that can be travelled, with its stretches.
    pub fn passable_ways(&self) -> Vec<(&Way, Vec<Vec<u32>>)> {
        let passable = self.ways.par_iter().filter(|way| way.passage.is_some());
        passable
            .map(|way| (way, self.stretches(&way.nodes)))
            .collect()
    }
}

impl Survey {
    fn of(block: &PrimitiveBlock, mode: Mode) -> Self {
        let mut survey = Self::default();
        for group in block.groups() {
            survey.has_nodes |= group.dense_nodes().len() + group.nodes().len() > 0;
            survey.has_ways |= group.ways().len() > 0;
            for way in group.ways() {
                let tags = Tags::new(way.tags());
                let passage = mode.passage(&tags);
                let look = Look::of(&tags);
                if passage.is_some() || look.is_some() {
                    survey.ways.push(Way {
                        id: way.id(),
                        nodes: way.refs().collect(),
                        passage,
                        look,
                    });
                }
            }
            for relation in group.relations() {
                let tags = Tags::new(relation.tags());
                survey
                    .restrictions
                    .extend(Restriction::of(&relation, &tags, mode));
                if Look::of(&tags) == Some(Look::Water) {
                    survey.waters.push(relations::shores(&relation));
                }
            }
        }
        survey
    }
}

/// A water's ways need have no tags, so the first pass has not kept them.
fn read_shores<R: Read + Seek + Send>(
    blocks: &mut Blocks<R>,
    with_ways: &[ByteOffset],
    waters: &[Vec<i64>],
    counter: &Counter<'_>,
) -> Result<Vec<Vec<Vec<i64>>>, Error> {
    if waters.is_empty() {
        return Ok(Vec::new());
    }
    let wanted: FxHashSet<i64> = waters.iter().flatten().copied().collect();
    let read = |block: &PrimitiveBlock| {
        let ways = block.groups().flat_map(|group| group.ways());
        let shores = ways.filter(|way| wanted.contains(&way.id()));
        shores
            .map(|way| (way.id(), way.refs().collect()))
            .collect::<Vec<_>>()
    };
    let shores: FxHashMap<i64, Vec<i64>> = blocks
        .map(with_ways, counter, read)?
        .into_iter()
        .flatten()
        .collect();
    let of_water = |ways: &Vec<i64>| {
        ways.iter()
            .filter_map(|id| shores.get(id).cloned())
            .collect()
    };
    Ok(waters.iter().map(of_water).collect())
}

fn nodes_of(block: &PrimitiveBlock, wanted: &FxHashSet<i64>, mode: Mode) -> Vec<Node> {
    let node = |id, place, tags: Tags<'_>| Node {
        id,
        place,
        obstacle: mode.obstacle(&tags),
    };
    let mut nodes = Vec::new();
    for group in block.groups() {
        for dense in group
            .dense_nodes()
            .filter(|dense| wanted.contains(&dense.id()))
        {
            nodes.push(node(
                dense.id(),
                [dense.lon(), dense.lat()],
                Tags::new(dense.tags()),
            ));
        }
        for single in group.nodes().filter(|single| wanted.contains(&single.id())) {
            nodes.push(node(
                single.id(),
                [single.lon(), single.lat()],
                Tags::new(single.tags()),
            ));
        }
    }
    nodes
}
