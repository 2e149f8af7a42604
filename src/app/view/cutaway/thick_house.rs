//! A house with thick walls for the tests, those of the real window too.
//!
//! ```text
//!   +--+------+--+------+--+     Two storeys of two rooms, each 4 m square and 2.8 m high. The outer walls are 0.3 m
//!   |  | West |  | East |  |     thick, and the inner wall and the slabs 0.2 m. The four corners are each as tall as
//!   +--+--[]--+--+------+--+     the house. A door leads from West to East, and West has a window to the south.
//! ```

const XS: [f64; 6] = [-0.3, 0.0, 4.0, 4.2, 8.2, 8.5];
const YS: [f64; 4] = [-0.3, 0.0, 4.0, 4.3];
const ZS: [f64; 6] = [-0.2, 0.0, 2.8, 3.0, 5.8, 6.0];

/// The cell in column `i`, row `j` and layer `k` of the grid has the name `i-j-k`, unless it is a room or a fitting.
pub fn script() -> String {
    // The parts are set last, since drawing a cell settles anew those of the cells beside it.
    let (mut lines, mut parts) = (Vec::<String>::new(), Vec::new());
    let mut add = |[x, y, z]: [[f64; 2]; 3], name: &str, kind: &str, part: &str| {
        let id = format!("cell-{}", lines.len() + 1);
        if !part.is_empty() {
            parts.push(format!("set cell {id} part {part}"));
        }
        let corners = format!("{} {} {}  {} {} {}", x[0], y[0], z[0], x[1], y[1], z[1]);
        lines.push(format!("box {corners} ; set cell {id} name \"{name}\" ; set cell {id} kind {kind}"));
    };
    for (k, j, i) in (0..5).flat_map(|k| (0..3).flat_map(move |j| (0..5).map(move |i| (k, j, i)))) {
        let ([x, y, z], name) = ([[XS[i], XS[i + 1]], [YS[j], YS[j + 1]], [ZS[k], ZS[k + 1]]], format!("{i}-{j}-{k}"));
        match (i, j, k) {
            (0 | 4, 0 | 2, 0) => add([x, y, [ZS[0], ZS[5]]], &name, "wall", "junction"),
            (0 | 4, 0 | 2, _) => {}
            (1 | 3, 1, 1 | 3) => {
                let name = format!("{} {}", if i == 1 { "West" } else { "East" }, k / 2);
                add([x, y, z], &name, "room", "");
            }
            (2, 1, 1) => {
                add([x, [0.0, 3.0], z], &name, "wall", "inner");
                add([x, [3.0, 4.0], [0.0, 2.0]], "Door", "door", "");
                add([x, [3.0, 4.0], [2.0, 2.8]], "Lintel", "wall", "inner");
            }
            (1, 0, 1) => {
                add([[0.0, 1.0], y, z], &name, "wall", "outer");
                add([[1.0, 3.0], y, [0.0, 0.9]], "Apron", "wall", "outer");
                add([[1.0, 3.0], y, [0.9, 2.1]], "Window", "window", "");
                add([[1.0, 3.0], y, [2.1, 2.8]], "Head", "wall", "outer");
                add([[3.0, 4.0], y, z], "Pier", "wall", "outer");
            }
            (2, 1, 3) => add([x, y, z], &name, "wall", "inner"),
            (1 | 3, 1, _) => add([x, y, z], &name, "slab", if k == 2 { "inner" } else { "outer" }),
            (0 | 4, 1, 1 | 3) | (1 | 3, _, 1 | 3) => add([x, y, z], &name, "wall", "outer"),
            _ => add([x, y, z], &name, "wall", "junction"),
        }
    }
    [lines, parts].concat().join("\n")
}
