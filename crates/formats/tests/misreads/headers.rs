use crate::{DEGREE, assert_one_warning, assert_says, client_ids, clients, distances, weights};

const TWO_TOWNS: &str = "id,x,y,population\na,0,0,100\nb,1,0,100\n";

#[test]
fn a_role_with_a_unit_a_year_or_a_prefix_is_used() {
    for header in [
        "POP2020",
        "pop_2020",
        "Total Population",
        "2020 population",
        "POP20",
        "B01003_001E",
        "総人口",
        "令和2年人口",
        "人口総数",
        "demand_kg",
    ] {
        let input = clients(format!("id,x,y,{header}\na,0,0,5\nb,1,0,9")).read_quietly();
        assert_eq!(weights(&input), [5.0, 9.0], "{header}");
    }
    for header in [
        "想定収容人数",
        "Max capacity (persons)",
        "capacity_beds",
        "SiteCapacity",
        "収容定員",
        "最大収容人数（人）",
    ] {
        let input = clients(TWO_TOWNS)
            .sites(&format!("名称,x,y,{header}\n東,0,0,100\n西,10,0,150"))
            .read_quietly();
        assert_eq!(
            input.instance.capacities(),
            Some(&[100.0, 150.0][..]),
            "{header}"
        );
    }
}

#[test]
fn the_coordinates_of_common_exports_are_found() {
    for header in [
        "INTPTLAT,INTPTLONG",
        "INTPTLAT20,INTPTLON20",
        "Site Latitude,Site Longitude",
        "lat_dd,lon_dd",
        "Y_CODE,X_CODE",
    ] {
        let input = clients(format!(
            "GEOID,{header}\n01001,+32.0,-086.5\n01003,+33.0,-086.5"
        ))
        .read_quietly();
        assert!((distances(&input)[0][1] - DEGREE).abs() < 1e-9, "{header}");
    }
    for header in [
        "POINT_X,POINT_Y",
        "x_coord,y_coord",
        "centroid x,centroid y",
    ] {
        assert_eq!(
            distances(&clients(format!("{header}\n0,0\n3,4")).read_quietly())[0][1],
            5.0
        );
    }
}

#[test]
fn any_other_header_that_holds_a_role_is_named_with_its_flag() {
    for (header, flag) in [
        (
            "Population density",
            "--column weight=\"Population density\"",
        ),
        ("pop_65", "--column weight=pop_65"),
        ("高齢者人口", "--column weight=高齢者人口"),
        ("Lagerkapazität", "--column capacity=Lagerkapazität"),
        ("Store ID", "--column id=\"Store ID\""),
    ] {
        let input = clients(format!("x,y,{header}\n0,0,5\n1,0,9")).read();
        assert_eq!(weights(&input), [1.0, 1.0]);
        assert_one_warning(&input.notes, &[header, flag]);
    }
    assert_says(
        &clients("id,lat of town,lon of town\na,1,2").refusal(),
        &["--column lat=\"lat of town\""],
    );
}

#[test]
fn of_two_likely_headers_neither_is_taken_until_a_flag_settles_it() {
    let files = clients("id,x,y,POP2010,POP2020\na,0,0,5,6\nb,1,0,9,7");
    assert_one_warning(
        &files.read().notes,
        &["\"POP2010\" or \"POP2020\"", "--column weight="],
    );
    assert_eq!(
        weights(
            &files
                .clone()
                .columns(&[("weight", "POP2020")])
                .read_quietly()
        ),
        [6.0, 7.0]
    );
    assert_eq!(
        weights(&files.columns(&[("weight", "")]).read_quietly()),
        [1.0, 1.0]
    );
}

#[test]
fn a_likely_header_never_displaces_a_synonym_or_the_row_numbers() {
    let input = clients("OBJECTID,x,y,INTPTLAT,INTPTLON,weight,POP2020,Demand type\n1,0,0,9,9,5,6,a\n2,3,4,8,8,9,7,b")
        .read_quietly();
    assert_eq!(
        (weights(&input), distances(&input)[0][1]),
        (&[5.0, 9.0][..], 5.0)
    );
    let unused = "clients: x, y, weight; not used: \"OBJECTID\", \"INTPTLAT\", \"INTPTLON\", \"POP2020\", \"Demand type\"";
    assert_eq!(input.notes.readings, [unused]);
    assert_eq!(
        client_ids(&clients("osmid,x,y\n70,0,0\n80,1,1").read()),
        ["1", "2"]
    );
}

#[test]
fn a_table_that_costs_refer_to_goes_by_the_column_that_looks_like_ids() {
    let costs = "from_id,to_id,travel_time_p50\n70,s,4\n80,s,6";
    assert_eq!(
        distances(
            &clients("osmid,population\n80,1\n70,1")
                .costs(costs)
                .read_quietly()
        ),
        [[6.0], [4.0]]
    );
    assert_says(
        &clients("OBJECTID,Name\n80,A\n70,B").costs(costs).refusal(),
        &["--column id=OBJECTID"],
    );
}

#[test]
fn a_list_of_pairs_is_no_matrix_whatever_its_headers() {
    let towns = clients("id,population\n1,10\n2,20\n3,30");
    let none = f64::INFINITY;
    for header in [
        "InputID,TargetID,Distance",
        "IN_FID,NEAR_FID,NEAR_DIST",
        "OriginID,DestinationID,Total_TravelTime",
        "o_zone_id,d_zone_id,dist_km",
    ] {
        let input = towns
            .clone()
            .costs(&format!("{header}\n1,7,5\n2,8,3\n3,8,2"))
            .read_quietly();
        assert_eq!(
            distances(&input),
            [[5.0, none], [none, 3.0], [none, 2.0]],
            "{header}"
        );
    }
    for list in [
        "a,b,Distance\n1,7,5\n2,8,3\n3,8,2",
        "i,j,d\n1,u,5\n2,v,3\n3,v,2",
        "i,j,d\n1,7,5\n2,8,3\n3,8,2\n3,7,",
    ] {
        let input = towns.clone().costs(list).read();
        assert_eq!(
            distances(&input),
            [[5.0, none], [none, 3.0], [none, 2.0]],
            "{list}"
        );
        assert_says(
            &input.notes.warnings[0],
            &["list of pairs", "--cost-column site="],
        );
    }
    assert_says(
        &towns.costs("1,7,5\n2,7,3\n2,8,2\n3,7,1\n3,8,1").refusal(),
        &["--no-header"],
    );
}

#[test]
fn three_columns_that_could_be_either_are_a_matrix_with_a_warning() {
    let towns = clients("id\na\nb");
    assert_one_warning(
        &towns.clone().costs("i,j,d\na,7,5\nb,8,3").read().notes,
        &["read as a matrix", "--cost-column"],
    );
    assert_eq!(
        distances(
            &towns
                .costs("town,Store A,Store B\na,7,5\nb,8,3")
                .read_quietly()
        ),
        [[7.0, 5.0], [8.0, 3.0]]
    );
}
