//! `cargo xtask data --download`, against a server on loopback.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::path::Path;
use std::process::Command;
use std::sync::mpsc::{Receiver, channel};

use sha2::{Digest, Sha256};

const CONTENT: &str = "3 2\n1 2 3\n";

/// Returns its address, and the paths that it is asked for.
fn serve() -> (String, Receiver<String>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let (sender, requests) = channel();
    let address = format!("http://{}", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for mut stream in listener.incoming().map(Result::unwrap) {
            let lines: Vec<_> = BufReader::new(&stream)
                .lines()
                .map(Result::unwrap)
                .take_while(|it| !it.is_empty())
                .collect();
            let path = lines[0].split(' ').nth(1).unwrap().to_owned();
            let (status, length, body) = match path.as_str() {
                "/good" => ("200 OK", CONTENT.len(), CONTENT),
                "/moved" => ("302 Found\r\nLocation: /good", 0, ""),
                "/other" => ("200 OK", 5, "other"),
                "/cut" => ("200 OK", CONTENT.len(), &CONTENT[..4]),
                _ => ("404 Not Found", 4, "gone"),
            };
            sender.send(path).unwrap();
            write!(
                stream,
                "HTTP/1.1 {status}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n{body}"
            )
            .unwrap();
        }
    });
    (address, requests)
}

/// Each file is its path and its name on the server. Returns whether it succeeded, and all that it printed.
fn download(folder: &Path, address: &str, files: &[(&str, &str)]) -> (bool, String) {
    let sum = Sha256::digest(CONTENT);
    let entry = |(path, name): &(&str, &str)| {
        format!("{{ path = '{path}', sha256 = '{sum:x}', url = '{address}/{name}' }},")
    };
    let manifest = format!(
        "[[sources]]\ncredit = 'The test server'\nfiles = [{}]",
        String::from_iter(files.iter().map(entry))
    );
    std::fs::write(folder.join("manifest.toml"), manifest).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    command.args([
        "data",
        "--download",
        "--manifest",
        "manifest.toml",
        "--output",
        "data",
    ]);
    let output = command
        .current_dir(folder)
        .env("no_proxy", "127.0.0.1")
        .output()
        .unwrap();
    (
        output.status.success(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
fn it_fetches_only_what_is_missing_or_damaged_and_gives_credit() {
    let folder = tempfile::tempdir().unwrap();
    let (address, requests) = serve();
    let files = [("ufl/a", "good"), ("b", "moved")];
    let read = |path| std::fs::read_to_string(folder.path().join(path)).unwrap();
    let (succeeded, printed) = download(folder.path(), &address, &files);
    assert!(
        succeeded && printed.contains("The test server"),
        "{printed}"
    );
    assert_eq!([read("data/ufl/a"), read("data/b")], [CONTENT; 2]);
    assert!(read("data/CREDITS.txt").contains("The test server"));
    assert_eq!(requests.try_iter().count(), 3);

    std::fs::write(folder.path().join("data/ufl/a"), "damaged").unwrap();
    assert!(
        download(folder.path(), &address, &files)
            .1
            .contains("1 fetched, 1 there already")
    );
    assert_eq!(Vec::from_iter(requests.try_iter()), ["/good"]);
    assert_eq!(read("data/ufl/a"), CONTENT);
}

#[test]
fn a_wrong_checksum_a_cut_connection_and_a_404_are_each_named_and_leave_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let (address, _requests) = serve();
    let files = [
        ("x/wrong", "other"),
        ("x/cut", "cut"),
        ("x/gone", "gone"),
        ("x/good", "good"),
    ];
    let (succeeded, printed) = download(folder.path(), &address, &files);
    assert!(
        !succeeded && printed.contains("3 could not be fetched"),
        "{printed}"
    );
    for (path, cause) in [
        ("x/wrong", "has the checksum"),
        ("x/cut", "(18)"),
        ("x/gone", "error: 404"),
    ] {
        assert!(
            printed
                .lines()
                .any(|line| line.contains(path) && line.contains(cause)),
            "{printed}"
        );
    }
    let left = std::fs::read_dir(folder.path().join("data/x"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name());
    assert_eq!(Vec::from_iter(left), ["good"]);
}

#[test]
fn a_path_that_leaves_the_folder_is_refused_before_any_request() {
    let folder = tempfile::tempdir().unwrap();
    let (address, requests) = serve();
    let (succeeded, printed) =
        download(folder.path(), &address, &[("a", "good"), ("../b", "good")]);
    assert!(
        !succeeded && printed.contains("../b leads out of the folder"),
        "{printed}"
    );
    assert_eq!(requests.try_iter().count(), 0);
}
