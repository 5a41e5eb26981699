//! Writes an invented town, and tables of places in it: `town FOLDER SIDE BENDS [COUNT…]`.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use roads::generate::Town;

const SEED: u64 = 1;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let folder = PathBuf::from(arguments.next().unwrap_or_default());
    let numbers: Vec<usize> = arguments
        .map(|number| number.parse())
        .collect::<Result<_, _>>()?;
    let [side, bends, ref counts @ ..] = numbers[..] else {
        return Err("usage: town FOLDER SIDE BENDS [COUNT…]".into());
    };
    let town = Town::new(side).bends(bends);
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("town.osm.pbf"), town.generate(SEED))?;
    for &count in counts {
        let mut table = String::from("id,lat,lon\n");
        for ([lon, lat], id) in town.places(count, count as u64).into_iter().zip(1..) {
            table += &format!("{id},{lat:.6},{lon:.6}\n");
        }
        fs::write(folder.join(format!("places-{count}.csv")), table)?;
    }
    Ok(())
}
