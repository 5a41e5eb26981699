use encoding_rs::{SHIFT_JIS, WINDOWS_1252};
use formats::schedule::JobStream;
use formats::{Dialect, Error};

use crate::{assert_says, client_ids, clients, weights};

#[test]
fn one_word_shows_its_encoding() {
    let japanese = "需要 東京 堺 津 港 北 南 西 札幌 名古屋 A棟 JR線 x座標 さくら ビル 那覇 横浜 品川 渋谷 千葉";
    let western = "Köln München Zürich Düsseldorf Straße Besançon Évry Orléans Nîmes Châteauroux L’Isle Cœur d’été \
        ’s-Hertogenbosch Šibenik Århus Málaga Nord–Süd Béziers Saint-Étienne Görlitz Mâcon ét";
    for (encoding, words) in [(SHIFT_JIS, japanese), (WINDOWS_1252, western)] {
        for word in words.split(' ') {
            let input = clients(encoding.encode(&format!("id,x,y\n{word},0,0\nb,1,0\n")).0).read();
            assert_eq!(input.clients.id(0), word);
        }
    }
    assert_eq!(
        weights(&clients(SHIFT_JIS.encode("id,x,y,需要\na,0,0,5\nb,1,0,9\n").0).read()),
        [5.0, 9.0]
    );
}

/// Hands over one byte at a time, so that nothing is known of later lines.
struct Trickle<'a>(&'a [u8]);

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, to: &mut [u8]) -> std::io::Result<usize> {
        let len = to.len().min(1);
        self.0.read(&mut to[..len])
    }
}

fn streamed_ids(bytes: &[u8]) -> Result<Vec<String>, Error> {
    let mut stream = JobStream::new(
        "in",
        Trickle(bytes),
        &Default::default(),
        &Dialect::default(),
    )?;
    std::iter::from_fn(|| stream.next_job().transpose())
        .map(|job| Ok(job?.0))
        .collect()
}

#[test]
fn a_stream_has_one_encoding() {
    let japanese = SHIFT_JIS
        .encode("id,processing\n東京,1\n堺,1\n津,1\nﾋ,1\n")
        .0;
    assert_eq!(streamed_ids(&japanese).unwrap(), ["東京", "堺", "津", "ﾋ"]);
    let mixed = ["id,processing\nKöln,1\n".as_bytes(), b"K\xf6ln,1\n"].concat();
    assert_says(
        &streamed_ids(&mixed).unwrap_err().to_string(),
        &["line 3", "not UTF-8", "--encoding"],
    );
}

#[test]
fn a_nul_byte_and_a_markdown_fence_are_named() {
    assert_says(
        &clients("id,x,y\na,0,0\nb\0,1,0\nc,2,0\n").refusal(),
        &["line 3", "NUL byte"],
    );
    assert_says(
        &clients("```csv\nid,x,y\na,0,0\n```\n").refusal(),
        &["line 1", "Markdown fence"],
    );
    assert_says(
        &clients("Here it is:\n```\nid,x,y\na,0,0\n```\n").refusal(),
        &["line 5", "Markdown fence"],
    );
    assert_eq!(
        client_ids(&clients("| id | x | y |\n|---|--:|--:|\n| a | 0 | 0 |").read_quietly()),
        ["a"]
    );
}

#[test]
fn a_stray_quote_between_tabs_is_text() {
    let ids = ["\"Old\" Aton", "\"Bton", "Cton 5\"", "D\"ton"];
    let rows = ids.map(|id| format!("{id}\t1\t2\n")).concat();
    let input = clients(format!("id\tx\ty\n{rows}\"E, \"\"ton\"\"\"\t1\t2")).read_quietly();
    assert_eq!(client_ids(&input), [&ids[..], &["E, \"ton\""]].concat());
}
