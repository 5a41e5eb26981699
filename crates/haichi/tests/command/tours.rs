use crate::{check_reference_values, haichi, json};

const SMALL: &str = "tours fixtures/towns.csv --depots fixtures/warehouses.csv";

#[test]
fn each_tour_has_its_depot_stops_and_length() {
    let result = json(&mut haichi(&format!("{SMALL} -k 2 --min-stops 4")), 0);
    let tours = result["solution"]["tours"].as_array().unwrap();
    assert_eq!([&result["status"], &tours[0]["depot"], &tours[1]["depot"]], ["optimal", "west", "east"]);
    assert_eq!(tours[0]["stops"].as_array().unwrap().len(), 4);
    assert_eq!(tours.iter().map(|tour| tour["length"].as_f64().unwrap()).sum::<f64>(), result["objective"]);
}

#[test]
fn too_few_customers_are_explained_in_numbers() {
    let result = json(&mut haichi(&format!("{SMALL} -k 3 --min-stops 3")), 3);
    assert_eq!(result["reason"], "3 tours of at least 3 stops need 9 customers, and there are 8");
}

#[test]
fn public_instances_reach_their_optima() {
    check_reference_values("tours");
}
