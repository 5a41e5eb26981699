//! Writes an extract in the PBF format. The numbers of the fields are those of OpenStreetMap's `osmformat.proto`
//! and `fileformat.proto`.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use protobuf::CodedOutputStream;
use rustc_hash::FxHashMap;

const OBJECTS_PER_BLOCK: usize = 8000;
/// Places are stored in units of this many degrees.
const DEGREE_UNIT: f64 = 1e-7;
const IN_MEMORY: &str = "memory takes every write";

/// A relation's member: `way` or `node`, its id, and its role.
pub type Member = (&'static str, i64, &'static str);

struct Object<T> {
    body: T,
    /// Such as `highway=primary oneway=yes`. A `+` stands for a space.
    tags: String,
}

/// An extract that is being written by code. Each kind of object gets ids from 1.
#[derive(Default)]
pub struct Draft {
    nodes: Vec<Object<[f64; 2]>>,
    ways: Vec<Object<Vec<i64>>>,
    relations: Vec<Object<Vec<Member>>>,
    /// The south-west and north-east corners that the header is to give.
    pub corners: Option<[[f64; 2]; 2]>,
}

impl Draft {
    /// Adds a node at a longitude and a latitude, with tags such as `barrier=gate access=no`.
    pub fn node(&mut self, place: [f64; 2], tags: &str) -> i64 {
        add(&mut self.nodes, place, tags)
    }

    /// Adds a way. Its nodes need not exist.
    pub fn way(&mut self, nodes: &[i64], tags: &str) -> i64 {
        add(&mut self.ways, nodes.to_vec(), tags)
    }

    /// Adds a relation.
    pub fn relation(&mut self, members: &[Member], tags: &str) -> i64 {
        add(&mut self.relations, members.to_vec(), tags)
    }

    /// The contents of the file.
    pub fn to_pbf(&self) -> Vec<u8> {
        let mut file = framed("OSMHeader", &self.header());
        write_blocks(&mut file, &self.nodes, dense_nodes);
        write_blocks(&mut file, &self.ways, ways);
        write_blocks(&mut file, &self.relations, relations);
        file
    }

    fn header(&self) -> Vec<u8> {
        message(|header| {
            if let Some([[west, south], [east, north]]) = self.corners {
                let nanodegrees =
                    [west, east, north, south].map(|degrees| (degrees * 1e9).round() as i64);
                let edges = message(|edges| {
                    (1..)
                        .zip(nanodegrees)
                        .try_for_each(|(field, edge)| edges.write_sint64(field, edge))
                });
                header.write_bytes(1, &edges)?;
            }
            header.write_string(4, "OsmSchema-V0.6")?;
            header.write_string(4, "DenseNodes")
        })
    }
}

fn add<T>(objects: &mut Vec<Object<T>>, body: T, tags: &str) -> i64 {
    objects.push(Object {
        body,
        tags: tags.to_owned(),
    });
    objects.len() as i64
}

/// A block's texts, which its objects name by number. Number 0 is not used.
#[derive(Default)]
struct Texts {
    all: Vec<String>,
    numbers: FxHashMap<String, u32>,
}

impl Texts {
    fn number(&mut self, text: &str) -> u32 {
        *self.numbers.entry(text.to_owned()).or_insert_with(|| {
            self.all.push(text.replace('+', " "));
            self.all.len() as u32
        })
    }

    fn tags(&mut self, tags: &str) -> Vec<[u32; 2]> {
        let pairs = tags
            .split_whitespace()
            .filter_map(|tag| tag.split_once('='));
        pairs
            .map(|(key, value)| [self.number(key), self.number(value)])
            .collect()
    }
}

type Stream<'a> = CodedOutputStream<'a>;
type Written = protobuf::Result<()>;

/// `group` writes some objects, of which the first has the given id.
fn write_blocks<T>(
    file: &mut Vec<u8>,
    objects: &[Object<T>],
    group: fn(&mut Stream<'_>, &[Object<T>], i64, &mut Texts) -> Written,
) {
    for (objects, first_id) in objects
        .chunks(OBJECTS_PER_BLOCK)
        .zip((1..).step_by(OBJECTS_PER_BLOCK))
    {
        let mut texts = Texts::default();
        let group = message(|stream| group(stream, objects, first_id, &mut texts));
        let table = message(|table| {
            table.write_string(1, "")?;
            texts
                .all
                .iter()
                .try_for_each(|text| table.write_string(1, text))
        });
        let block = message(|block| {
            block.write_bytes(1, &table)?;
            block.write_bytes(2, &group)
        });
        file.extend(framed("OSMData", &block));
    }
}

fn dense_nodes(
    group: &mut Stream<'_>,
    nodes: &[Object<[f64; 2]>],
    first_id: i64,
    texts: &mut Texts,
) -> Written {
    let along = |axis: usize| {
        differences(
            nodes
                .iter()
                .map(|node| (node.body[axis] / DEGREE_UNIT).round() as i64),
        )
    };
    let mut tags = Vec::new();
    for node in nodes {
        tags.extend(texts.tags(&node.tags).into_iter().flatten());
        tags.push(0);
    }
    let dense = message(|dense| {
        dense.write_repeated_packed_sint64(1, &differences((first_id..).take(nodes.len())))?;
        dense.write_repeated_packed_sint64(8, &along(1))?;
        dense.write_repeated_packed_sint64(9, &along(0))?;
        dense.write_repeated_packed_uint32(10, &tags)
    });
    group.write_bytes(2, &dense)
}

fn ways(
    group: &mut Stream<'_>,
    ways: &[Object<Vec<i64>>],
    first_id: i64,
    texts: &mut Texts,
) -> Written {
    ways.iter().zip(first_id..).try_for_each(|(way, id)| {
        let written = message(|stream| {
            write_id_and_tags(stream, id, &texts.tags(&way.tags))?;
            stream.write_repeated_packed_sint64(8, &differences(way.body.iter().copied()))
        });
        group.write_bytes(3, &written)
    })
}

fn relations(
    group: &mut Stream<'_>,
    relations: &[Object<Vec<Member>>],
    first_id: i64,
    texts: &mut Texts,
) -> Written {
    relations
        .iter()
        .zip(first_id..)
        .try_for_each(|(relation, id)| {
            let members = || relation.body.iter().copied();
            let roles: Vec<u32> = members().map(|(_, _, role)| texts.number(role)).collect();
            let kinds: Vec<u32> = members()
                .map(|(kind, _, _)| u32::from(kind == "way"))
                .collect();
            let written = message(|stream| {
                write_id_and_tags(stream, id, &texts.tags(&relation.tags))?;
                stream.write_repeated_packed_uint32(8, &roles)?;
                stream.write_repeated_packed_sint64(
                    9,
                    &differences(members().map(|(_, id, _)| id)),
                )?;
                stream.write_repeated_packed_uint32(10, &kinds)
            });
            group.write_bytes(4, &written)
        })
}

fn write_id_and_tags(stream: &mut Stream<'_>, id: i64, tags: &[[u32; 2]]) -> Written {
    let [keys, values] = [0, 1].map(|side| Vec::from_iter(tags.iter().map(|tag| tag[side])));
    stream.write_int64(1, id)?;
    stream.write_repeated_packed_uint32(2, &keys)?;
    stream.write_repeated_packed_uint32(3, &values)
}

fn differences(values: impl Iterator<Item = i64>) -> Vec<i64> {
    let mut last = 0;
    values
        .map(|value| value - std::mem::replace(&mut last, value))
        .collect()
}

fn message(write: impl FnOnce(&mut Stream<'_>) -> Written) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut stream = CodedOutputStream::vec(&mut bytes);
    write(&mut stream)
        .and_then(|()| stream.flush())
        .expect(IN_MEMORY);
    drop(stream);
    bytes
}

/// A block, compressed, after its header and that header's size.
fn framed(kind: &str, block: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    let compressed = encoder
        .write_all(block)
        .and_then(|()| encoder.finish())
        .expect(IN_MEMORY);
    let blob = message(|blob| {
        blob.write_int32(2, block.len() as i32)?;
        blob.write_bytes(3, &compressed)
    });
    let header = message(|header| {
        header.write_string(1, kind)?;
        header.write_int32(3, blob.len() as i32)
    });
    [&(header.len() as u32).to_be_bytes()[..], &header, &blob].concat()
}
