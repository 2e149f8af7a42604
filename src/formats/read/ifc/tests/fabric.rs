//! Walls, slabs and ceilings as cells.

use super::{attribute, boxed, cell, file, opened, room};
use crate::building::{Kind, key};

#[test]
fn a_wall_has_its_id_its_common_properties_and_its_fire_rating_but_not_its_sizes() {
    let sets = "#50=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('REI 90'),$);\
                #51=IFCPROPERTYSET('s',$,'Pset_WallCommon',$,(#50));#52=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#20),#51);\
                #53=IFCPROPERTYSINGLEVALUE('Length',$,IFCREAL(9.),$);\
                #54=IFCPROPERTYSET('t',$,'Sizes',$,(#53));#55=IFCRELDEFINESBYPROPERTIES('q',$,$,$,(#20),#54);";
    let wall = boxed(20, "IFCWALL", "east", [4., 0., 0.], [4.2, 3., 3.]);
    let building = opened(&file(&(room() + &wall + sets))).building;
    let of_wall = |key: &str| attribute(&building, cell(&building, "wall-1"), key);
    assert_eq!(
        [key::ELEMENTS, "Pset_WallCommon.FireRating"].map(of_wall),
        ["east", "REI 90"].map(|it| Some(it.into()))
    );
    assert_eq!([key::FIRE_RATING, "Sizes.Length"].map(of_wall), [Some(90.0.into()), None]);
}

#[test]
fn a_ceiling_is_a_slab_with_a_void_over_it_and_a_skirting_is_nothing() {
    let upstairs = boxed(20, "IFCSPACE", "b", [0., 0., 4.5], [4., 3., 7.]);
    let ceiling = boxed(30, "IFCCOVERING", "ceiling", [0., 0., 3.], [4., 3., 3.05]);
    let skirting = boxed(40, "IFCCOVERING", "skirting", [0., -0.02, 0.], [4., 0., 0.1]);
    let building = opened(&file(&(room() + &upstairs + &ceiling + &skirting))).building;
    let measured = |cell| (building.kind(cell), (building.volume(cell).unwrap() * 10.0).round() / 10.0);
    assert_eq!(building.cells().skip(2).map(measured).collect::<Vec<_>>(), [(Kind::Slab, 0.6), (Kind::Void, 17.4)]);
}
