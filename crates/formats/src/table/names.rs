//! The headers that people and programs give each role. Each name is in its [`plain`] form.
//!
//! [`plain`]: super::header::plain

/// Lists of names, each for a role.
pub(super) type Names = &'static [(&'static str, &'static str)];

/// Names that are as good as the role's own. Two of them in one table are an error.
pub(super) const SYNONYMS: Names = &[
    (
        "id",
        "identifier code key geoid fid no nr 番号 コード 識別子",
    ),
    (
        "name",
        "label title place city town 名前 名称 地名 施設名 拠点名 店舗名 市区町村名 市区町村 都市名",
    ),
    ("x", "xcoord xcoordinate easting x座標"),
    ("y", "ycoord ycoordinate northing y座標"),
    ("lat", "latitude latitud breite breitengrad 緯度"),
    ("lon", "longitude lng long longitud länge längengrad 経度"),
    (
        "weight",
        "population pop inhabitants residents people households einwohner gewicht 人口 世帯数 重み 重要度",
    ),
    ("demand", "quantity qty bedarf 需要 需要量"),
    (
        "opening_cost",
        "fixedcost fixedcosts openingcosts opencost setupcost fixkosten 固定費 固定費用 開設費 開設費用 建設費",
    ),
    (
        "capacity",
        "cap kapazität capacité 容量 収容人数 収容力 定員",
    ),
    ("status", "状態 ステータス"),
    (
        "stop_time",
        "stoptimes stopduration servicetime serviceduration dwelltime standzeit servicezeit 滞在時間 停車時間 作業時間",
    ),
    (
        "vehicles",
        "trucks vans fleet fleetsize numvehicles nvehicles numberofvehicles vehiclecount fahrzeuge 台数 車両数 車両台数",
    ),
    (
        "from",
        "origin source start fromid originid fromnode initnode 始点 起点 出発地",
    ),
    (
        "to",
        "destination dest target end toid destinationid tonode termnode 終点 目的地 到着地",
    ),
    (
        "client",
        "customer clientid customerid demandpoint origin source from fromid originid 顧客 需要点 始点 起点 出発地",
    ),
    (
        "site",
        "facility store warehouse depot siteid facilityid destination dest target to toid destinationid 施設 候補地 終点 目的地 到着地",
    ),
    ("cost", "costs price kosten 費用 コスト"),
    (
        "processing",
        "processingtime duration 処理時間 作業時間 所要時間",
    ),
    ("deadline", "due duedate duetime 納期 期限"),
    (
        "release",
        "releasetime releasedate arrival arrivaltime ready readytime 到着時刻 開始可能時刻",
    ),
];

/// Names that serve where a table has no synonym for the role.
pub(super) const EXPORTED: Names = &[
    // QGIS
    ("client", "inputid"),
    ("from", "inputid"),
    ("site", "hubname"),
    ("cost", "hubdist"),
    // ArcGIS
    ("id", "objectid oid origfid"),
    ("client", "infid inputfid incidentid"),
    ("from", "infid inputfid"),
    ("site", "nearfid"),
    ("to", "nearfid"),
    ("cost", "neardist kilometers meters drivetime walktime"),
    // r5 and osmnx
    ("cost", "traveltimep50"),
    ("id", "osmid"),
    // GMNS
    ("id", "nodeid zoneid"),
    ("client", "ozoneid"),
    ("site", "dzoneid"),
    // The US Census
    ("id", "geoid10 geoid20 geoidfq gisjoin"),
    ("name", "name10 name20 namelsad"),
    ("lat", "intptlat"),
    ("lon", "intptlong intptlon"),
    (
        "weight",
        "totpop totalpop poptotal popestimate p1001n p0010001 b01003001e",
    ),
    // Japan's standard data sets for local governments, and its census
    ("id", "keycode"),
    ("name", "施設名称 避難所名 避難場所名 地域名 町丁目名 sname"),
    ("lat", "ycode 北緯"),
    ("lon", "xcode 東経"),
    ("weight", "jinko 住民数"),
    (
        "capacity",
        "収容定員 収容人員 収容可能人数 収容可能人員 収容者数 受入人数 受入可能人数",
    ),
    // VROOM
    ("stop_time", "service"),
    // Other words and languages
    ("stop_time", "dwell stopmin stopmins stopminutes"),
    (
        "vehicles",
        "vehiclesavailable availablevehicles numavailable",
    ),
    ("client", "src von"),
    ("from", "src von tail"),
    ("site", "dst nach"),
    ("to", "dst nach head"),
    ("cost", "mins entfernung fahrzeit 移動時間 移動距離"),
    ("weight", "einwohnerzahl bevölkerung habitants población"),
];

/// Words that may stand before a figure's name and leave it the same figure. So may a year.
pub(super) const BEFORE_A_FIGURE: &str = "total tot max maximum est estimated expected planned annual yearly \
    monthly weekly daily census resident site store facility depot client customer node link edge job task point \
    centroid center centre geo gps location pos coord utm wgs travel driving walking road network \
    総 想定 最大 合計 計画 予定 推計 年間 施設 中心 代表点 令和 平成 年度 年 の";

/// Words that may follow a figure's name: mostly units. So may a year.
pub(super) const AFTER_A_FIGURE: &str = "total tot max est estimate count persons person people pax beds seats \
    places units kg t tons tonnes pallets vph eur usd gbp jpy yen km m mi miles meters metres s sec secs seconds min \
    mins minutes h hr hrs hours days time date deg degrees dd decimal wgs utm coord coords coordinate \
    総数 合計 計 人 円 分 時刻 日時 度 令和 平成 年度 年 世界測地系";

/// Words that may follow the name of a pair's end.
pub(super) const AFTER_AN_END: &str =
    "id code no key name node zone point stop fid oid 番号 コード 名";

/// Words that may stand before `id` or `name`.
pub(super) const BEFORE_A_LABEL: &str = "site store facility depot client customer node job task stop point \
    location school shelter 施設 顧客 地点";

pub(super) fn of<'a>(role: &'a str, names: Names) -> impl Iterator<Item = &'static str> + 'a {
    names
        .iter()
        .filter(move |(of, _)| *of == role)
        .flat_map(|(_, list)| list.split(' '))
}
