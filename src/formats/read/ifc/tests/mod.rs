//! Small IFC files, written out here and imported whole.

mod archive;
mod boundaries;
mod building;
mod fabric;
mod map;
mod profiles;
mod shapes;
mod spaces;
mod syntax;

use crate::building::Building;
use crate::complex::{Cell, Value};
use crate::formats::{Opened, Options, load_bytes};

const METRES: &str = "#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);";

/// Records 1 to 9 are taken: #2 is the unit of length, #4 the origin, #5 a frame there and #6 the direction up. The
/// given records start on line 8.
fn file_in(unit: &str, records: &str) -> String {
    format!(
        "ISO-10303-21;\nHEADER;FILE_SCHEMA(('IFC4'));ENDSEC;\nDATA;\n\
         #1=IFCPROJECT('p',$,$,$,$,$,$,$,#3);\n{unit}\n#3=IFCUNITASSIGNMENT((#2));\n\
         #4=IFCCARTESIANPOINT((0.,0.,0.));#5=IFCAXIS2PLACEMENT3D(#4,$,$);#6=IFCDIRECTION((0.,0.,1.));\n\
         {records}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

fn file(records: &str) -> String {
    file_in(METRES, records)
}

/// A product `#n` whose body is `items`. It takes `#n+1` and `#n+2` too.
fn product(n: u32, class: &str, id: &str, placement: &str, items: &str) -> String {
    let (shape, body) = (n + 1, n + 2);
    format!(
        "#{n}={class}('{id}',$,$,$,$,{placement},#{shape},$,$,$);#{shape}=IFCPRODUCTDEFINITIONSHAPE($,$,(#{body}));\
         #{body}=IFCSHAPEREPRESENTATION($,'Body',$,({items}));\n"
    )
}

/// A solid `#n` between two corners. It takes the three numbers after it too.
fn block(n: u32, [x, y, z]: [f64; 3], high: [f64; 3]) -> String {
    let (profile, frame, point) = (n + 1, n + 2, n + 3);
    let [dx, dy, dz] = [high[0] - x, high[1] - y, high[2] - z];
    format!(
        "#{n}=IFCEXTRUDEDAREASOLID(#{profile},#{frame},#6,{dz:?});#{profile}=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{dx:?},{dy:?});\
         #{frame}=IFCAXIS2PLACEMENT3D(#{point},$,$);#{point}=IFCCARTESIANPOINT(({:?},{:?},{z:?}));\n",
        x + dx / 2.0,
        y + dy / 2.0
    )
}

/// A box-shaped product that takes the ten numbers from `n`.
fn boxed(n: u32, class: &str, id: &str, low: [f64; 3], high: [f64; 3]) -> String {
    product(n, class, id, "$", &format!("#{}", n + 3)) + &block(n + 3, low, high)
}

/// The space `a`, 4 by 3 by 3, as #10.
fn room() -> String {
    boxed(10, "IFCSPACE", "a", [0.; 3], [4., 3., 3.])
}

fn opened(text: &str) -> Opened {
    let opened = load_bytes("house.ifc", text.as_bytes(), &Options::default()).unwrap();
    assert_eq!(opened.building.complex().validate(), Ok(()));
    opened
}

fn refusal(text: &str) -> String {
    load_bytes("house.ifc", text.as_bytes(), &Options::default()).unwrap_err().to_string()
}

fn cell(building: &Building, id: &str) -> Cell {
    building.with_id(id).unwrap_or_else(|| panic!("no cell {id}"))
}

fn attribute(building: &Building, cell: Cell, key: &str) -> Option<Value> {
    building.complex().attributes(cell).get(key).cloned()
}

/// The ids of the findings that have these words.
fn reported<'a>(opened: &'a Opened, words: &str) -> Vec<&'a str> {
    let findings =
        opened.report.iter().flat_map(|report| &report.findings).filter(|finding| finding.what.contains(words));
    findings.flat_map(|finding| &finding.ids).map(String::as_str).collect()
}
