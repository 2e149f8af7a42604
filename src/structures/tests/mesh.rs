use super::{cubes_joined_by_a_vertex, samples};
use crate::complex::tests::shapes::{grid, p};
use crate::complex::{Complex, Cursor};
use crate::geometry::{Point, around};
use crate::structures::mesh::{Conversion, Half, Mesh, Refusal, Unfit};

fn tally(mesh: &Mesh) -> Vec<usize> {
    mesh.size().records.iter().map(|&(_, count)| count).collect()
}

/// Loose faces, sewn wherever they share an edge.
fn sewn(faces: &[Vec<Point>]) -> Complex {
    let mut complex = Complex::new();
    for corners in faces {
        let older: Vec<_> = complex.half_edges().map(Cursor::id).collect();
        let first = complex.make_face(corners).unwrap();
        for e in complex.at(first).face_loop().map(Cursor::id).collect::<Vec<_>>() {
            if let Some(&other) = older.iter().find(|&&h| complex.at(h).sym().ends() == complex.at(e).ends()) {
                complex.sew(e, other).unwrap();
            }
        }
    }
    complex
}

/// A band of four faces, whose ends meet with or without half a turn.
pub(super) fn band(twisted: bool) -> Complex {
    let mut rungs = [(0, 0), (4, 0), (4, 4), (0, 4), (0, 0)].map(|(x, y)| [p(x, y, 0), p(x, y, 1)]);
    if twisted {
        rungs[4].reverse();
    }
    sewn(&rungs.windows(2).map(|two| vec![two[0][0], two[1][0], two[1][1], two[0][1]]).collect::<Vec<_>>())
}

#[test]
fn the_mesh_of_a_cell_has_the_neighbours_that_the_complex_has() {
    for complex in samples() {
        for cell in complex.cells() {
            let Conversion { mesh, halves } = Conversion::of_cell(&complex, cell).unwrap();
            let half = |e: Cursor| halves[&e.id()];
            assert!(mesh.boundary().is_empty());
            assert_eq!(mesh.polygons().count(), complex.sides(cell).count());
            for e in complex.sides(cell).flat_map(Cursor::face_loop) {
                assert_eq!((mesh.pair(half(e)), mesh.next(half(e))), (half(e.sym()), half(e.next_f())));
                assert_eq!(mesh.point(mesh.origin(half(e))), e.point());
                assert_eq!(mesh.star(mesh.origin(half(e))).count(), e.star().count());
                assert!(mesh.rim(mesh.left(half(e)).unwrap()).any(|other| other == half(e)));
            }
        }
    }
}

#[test]
fn a_band_has_two_boundaries_and_a_moebius_strip_is_refused() {
    let boundary = Mesh::of(&band(false)).unwrap().boundary();
    assert_eq!(boundary.iter().map(Vec::len).collect::<Vec<_>>(), [4, 4]);
    let strip = band(true);
    let Err(Unfit::OneSided(e)) = Mesh::of(&strip) else { panic!("a Möbius strip was taken") };
    assert_eq!(strip.at(e).radial().count(), 2);
}

#[test]
fn rooms_that_share_a_wall_or_a_corner_are_refused_with_the_place() {
    assert_eq!(tally(&Mesh::of(&grid([1, 1, 1])).unwrap()), [8, 24, 6]);
    let rooms = grid([2, 1, 1]);
    let Err(Unfit::NonManifoldEdge(e)) = Mesh::of(&rooms) else { panic!("a shared wall was taken") };
    assert_eq!(rooms.at(e).ends().map(|end| end.x), [1.0, 1.0]);
    let rooms = cubes_joined_by_a_vertex();
    let Err(Unfit::NonManifoldVertex(vertex)) = Mesh::of(&rooms) else { panic!("a shared corner was taken") };
    assert_eq!(rooms.point(vertex), p(1, 1, 1));
}

#[test]
fn a_fan_closes_in_whatever_order_its_edges_and_polygons_come() {
    for seed in 0..50 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut mesh = Mesh::default();
        let hub = mesh.add_vertex(Point::ZERO);
        let mut spoke = |i| {
            let tip = mesh.add_vertex(p(i, 1, 0));
            mesh.add_edge(hub, tip).unwrap()
        };
        let mut spokes: Vec<Half> = (0..6).map(&mut spoke).collect();
        rng.shuffle(&mut spokes);
        let mut blades: Vec<_> = around(&spokes).collect();
        rng.shuffle(&mut blades);
        for (out, next) in blades {
            let back = mesh.pair(next);
            let rim = mesh.add_edge(mesh.origin(mesh.pair(out)), mesh.origin(back)).unwrap();
            assert_eq!(mesh.add_polygon(&[out, back]), Err(Refusal::NotAChain));
            mesh.add_polygon(&[out, rim, back]).unwrap();
        }
        assert_eq!((mesh.star(hub).count(), mesh.boundary().len(), mesh.boundary()[0].len()), (6, 1, 6));
        let outsider = mesh.add_vertex(Point::Z);
        assert_eq!(mesh.add_edge(outsider, hub), Err(Refusal::NoGap(hub)));
    }
}

#[test]
fn removing_takes_along_what_rests_on_it() {
    let mut mesh = Mesh::of(&grid([1, 1, 1])).unwrap();
    let lid = mesh.polygons().next().unwrap();
    let rim: Vec<Half> = mesh.rim(lid).collect();
    mesh.remove_polygon(lid).unwrap();
    assert_eq!((mesh.boundary().len(), mesh.remove_polygon(lid)), (1, Err(Refusal::Gone)));
    mesh.add_polygon(&rim).unwrap();
    mesh.remove_edge(rim[0]).unwrap();
    assert_eq!((tally(&mesh), mesh.boundary()[0].len()), (vec![8, 22, 4], 6));
    mesh.remove_vertex(mesh.origin(rim[1])).unwrap();
    assert_eq!((tally(&mesh), mesh.boundary()[0].len()), (vec![7, 18, 3], 6));
    for vertex in mesh.vertices().collect::<Vec<_>>() {
        let ring = mesh.add_edge(vertex, vertex);
        assert!(ring.is_err() || mesh.star(vertex).filter(|&h| mesh.origin(mesh.pair(h)) == vertex).count() == 2);
        mesh.remove_vertex(vertex).unwrap();
        assert_eq!(mesh.vertices().flat_map(|it| mesh.star(it)).count(), tally(&mesh)[1]);
    }
    assert_eq!(tally(&mesh), [0, 0, 0]);
}
