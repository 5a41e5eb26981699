//! The headers that people give each role.

use unicode_normalization::UnicodeNormalization;

/// Each name is in its [`plain`] form.
const OTHER_NAMES: &[(&str, &str)] = &[
    ("id", "identifier code key geoid fid no nr 番号 コード 識別子"),
    ("name", "label title place city town 名前 名称 地名 施設名 拠点名 店舗名 市区町村名 市区町村 都市名"),
    ("x", "xcoord xcoordinate easting x座標"),
    ("y", "ycoord ycoordinate northing y座標"),
    ("lat", "latitude latitud breite breitengrad 緯度"),
    ("lon", "longitude lng long longitud länge längengrad 経度"),
    ("weight", "population pop inhabitants residents people households einwohner gewicht 人口 世帯数 重み 重要度"),
    ("demand", "quantity qty bedarf 需要 需要量"),
    (
        "opening_cost",
        "fixedcost fixedcosts openingcosts opencost setupcost fixkosten 固定費 固定費用 開設費 開設費用 建設費",
    ),
    ("capacity", "cap kapazität capacité 容量 収容人数 収容力 定員"),
    ("status", "状態 ステータス"),
    ("from", "origin source start fromid originid fromnode initnode 始点 起点 出発地"),
    ("to", "destination dest target end toid destinationid tonode termnode 終点 目的地 到着地"),
    (
        "client",
        "customer clientid customerid demandpoint origin source from fromid originid 顧客 需要点 始点 起点 出発地",
    ),
    (
        "site",
        "facility store warehouse depot siteid facilityid destination dest target to toid destinationid 施設 候補地 終点 目的地 到着地",
    ),
    ("cost", "costs price kosten 費用 コスト"),
    ("processing", "processingtime duration 処理時間 作業時間 所要時間"),
    ("deadline", "due duedate duetime 納期 期限"),
    ("release", "releasetime releasedate arrival arrivaltime ready readytime 到着時刻 開始可能時刻"),
];

pub(super) fn stands_for(plain_header: &str, role: &str) -> bool {
    plain_header.chars().eq(role.chars().filter(|&letter| letter != '_'))
        || OTHER_NAMES.iter().any(|&(of, names)| of == role && is_among(plain_header, names))
}

pub(super) fn is_among(plain_header: &str, names: &str) -> bool {
    names.contains(plain_header) && names.split(' ').any(|name| name == plain_header)
}

/// A header without the differences that people do not mean: letter case and width, separators, and a unit
/// in brackets.
pub(super) fn plain(header: &str) -> String {
    let letters = header.chars().take(100).nfkc().take_while(|letter| !"([".contains(*letter));
    letters.filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
