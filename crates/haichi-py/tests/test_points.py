"""GeoPandas frames, in and out."""

import geopandas as gpd
import pandas as pd
import pytest
from conftest import FIXTURES, TOWN

import haichi

HOMES = pd.read_csv(FIXTURES / "town-homes.csv")[:40]
HALLS = pd.read_csv(FIXTURES / "town-halls.csv")
UTM = "EPSG:32626"


def located(frame, system="EPSG:4326"):
    points = gpd.points_from_xy(frame["lon"], frame["lat"], crs="EPSG:4326")
    # Columns of coordinates that have gone stale must give way to the geometry.
    return gpd.GeoDataFrame(frame.assign(lat=0.0, lon=0.0), geometry=points).to_crs(system)


def cost(homes, halls, **keywords):
    return haichi.pmedian(homes, sites=halls, p=3, **keywords).objective


def test_degrees_are_measured_in_km_and_the_sites_are_brought_into_the_clients_system():
    assert cost(located(HOMES), located(HALLS)) == cost(HOMES, HALLS)
    assert cost(located(HOMES), located(HALLS, UTM)) == pytest.approx(cost(HOMES, HALLS))


@pytest.mark.parametrize("system", [UTM, "+proj=aeqd +lat_0=45 +lon_0=-30"])
def test_a_projection_is_measured_in_its_own_unit(system):
    assert cost(located(HOMES, system), located(HALLS)) == pytest.approx(1000 * cost(HOMES, HALLS), rel=0.005)


def test_roads_take_any_system():
    assert cost(located(HOMES, UTM), located(HALLS, UTM), roads=TOWN) == pytest.approx(cost(HOMES, HALLS, roads=TOWN))


def test_mercator_gets_a_warning():
    with pytest.warns(haichi.HaichiWarning, match="EPSG:3857 is a Mercator projection"):
        haichi.pmedian(located(HOMES, "EPSG:3857"), p=2)


@pytest.mark.parametrize(("system", "roads"), [("EPSG:4326", None), (UTM, None), (UTM, TOWN)])
def test_the_geoframe_is_in_the_callers_system(system, roads):
    homes, halls = located(HOMES, system), located(HALLS, system)
    answer = haichi.pmedian(homes, sites=halls, p=3, roads=roads)
    shapes = answer.to_geoframe()
    assert shapes.crs == homes.crs
    assert shapes["kind"].value_counts().to_dict() == {"client": 40, "assignment": 40, "site": 3}
    drawn = shapes[shapes["kind"] == "site"].set_index("id")
    assert drawn.geom_equals_exact(halls.set_index("id").loc[answer.solution.open], 1e-6, align=True).all()


def test_a_polygon_is_refused_and_a_missing_point_may_be_skipped():
    homes = located(HOMES, UTM)
    homes.loc[5, "geometry"] = homes.geometry[5].buffer(10)
    with pytest.raises(haichi.InputError, match="clients, row 5: the geometry is a Polygon"):
        haichi.pmedian(homes, p=2)
    homes.loc[5, "geometry"] = None
    with pytest.warns(haichi.HaichiWarning, match="1 of 40 rows left out"):
        assert len(haichi.pmedian(homes, p=2, skip_incomplete=True).to_frame()) == 39


def test_an_answer_without_places_has_no_geoframe():
    with pytest.raises(haichi.Error, match="the input has no coordinates"):
        haichi.pmedian([[0, 1], [1, 0]], p=1).to_geoframe()


def test_a_frame_without_a_system_is_not_mixed_with_one_that_has_one():
    bare = located(HALLS).set_crs(None, allow_override=True)
    with pytest.raises(haichi.InputError, match="sites: the geometry has no coordinate system"):
        cost(located(HOMES, UTM), bare)
