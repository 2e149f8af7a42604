//! The places of attributes, counted from 0. STEP does not write their names.
//!
//! `ifc_root::NAME` is the attribute `Name` of `IfcRoot`, which has that place in every subclass too. Long names are
//! shortened. An entity's only attribute is not listed, and nor is a measure that gets its name where it is read.

macro_rules! entities {
    ($($entity:ident { $($attribute:ident = $place:literal),* })*) => {
        $(pub(crate) mod $entity { $(pub(crate) const $attribute: usize = $place;)* })*
    };
}

entities! {
    ifc_root { GLOBAL_ID = 0, OWNER_HISTORY = 1, NAME = 2, DESCRIPTION = 3 }
    ifc_object { OBJECT_TYPE = 4 }
    ifc_product { OBJECT_PLACEMENT = 5, REPRESENTATION = 6 }
    ifc_spatial_element { LONG_NAME = 7, COMPOSITION_TYPE = 8 }
    ifc_project { UNITS_IN_CONTEXT = 8 }
    ifc_building_storey { ELEVATION = 9 }
    ifc_space { PREDEFINED_TYPE = 9 }
    ifc_space_type { PREDEFINED_TYPE = 9 }
    ifc_door { OVERALL_HEIGHT = 8, OVERALL_WIDTH = 9, OPERATION_TYPE = 11 }
    ifc_door_style { OPERATION_TYPE = 8 }
    ifc_door_type { OPERATION_TYPE = 10 }
    ifc_opening_element { PREDEFINED_TYPE = 8 }
    ifc_slab { PREDEFINED_TYPE = 8 }
    ifc_geographic_element { PREDEFINED_TYPE = 8 }
    ifc_type_object { HAS_PROPERTY_SETS = 5 }
    ifc_property_set { HAS_PROPERTIES = 4 }
    ifc_element_quantity { QUANTITIES = 5 }
    ifc_property { NAME = 0 }
    ifc_property_single_value { NOMINAL_VALUE = 2, UNIT = 3 }
    ifc_complex_property { HAS_PROPERTIES = 3 }
    ifc_quantity { UNIT = 2, VALUE = 3 }
    ifc_unit_assignment { UNITS = 0 }
    ifc_named_unit { UNIT_TYPE = 1 }
    ifc_si_unit { PREFIX = 2, NAME = 3 }
    ifc_conversion_based_unit { CONVERSION_FACTOR = 3 }
    ifc_measure_with_unit { VALUE = 0, UNIT = 1 }
    ifc_map_conversion {
        TARGET_CRS = 1, EASTINGS = 2, NORTHINGS = 3, HEIGHT = 4, X_AXIS_ABSCISSA = 5,
        X_AXIS_ORDINATE = 6, SCALE = 7, FACTOR_X = 8, FACTOR_Y = 9, FACTOR_Z = 10
    }
    ifc_crs { NAME = 0 }
    ifc_geographic_crs { ANGLE_UNIT = 4, HEIGHT_UNIT = 5 }
    ifc_projected_crs { MAP_UNIT = 6 }
    ifc_product_representation { REPRESENTATIONS = 2 }
    ifc_representation { IDENTIFIER = 1, TYPE = 2, ITEMS = 3 }
    ifc_mapped_item { SOURCE = 0, TARGET = 1 }
    ifc_representation_map { ORIGIN = 0, REPRESENTATION = 1 }
    ifc_geometric_set { ELEMENTS = 0 }
    ifc_boolean_result { OPERATOR = 0, FIRST_OPERAND = 1, SECOND_OPERAND = 2 }
    ifc_half_space { BASE_SURFACE = 0, AGREEMENT_FLAG = 1, POSITION = 2, POLYGONAL_BOUNDARY = 3 }
    ifc_swept_solid { SWEPT_AREA = 0, POSITION = 1 }
    ifc_extruded_solid { DIRECTION = 2, DEPTH = 3, END_SWEPT_AREA = 4 }
    ifc_revolved_solid { AXIS = 2, ANGLE = 3 }
    ifc_placement { LOCATION = 0, AXIS = 1, REF_DIRECTION = 2 }
    ifc_placement_2d { REF_DIRECTION = 1 }
    ifc_local_placement { RELATIVE_TO = 0, RELATIVE_PLACEMENT = 1 }
    ifc_linear_placement { CARTESIAN_POSITION = 2 }
    ifc_transformation { AXIS_1 = 0, AXIS_2 = 1, LOCAL_ORIGIN = 2, SCALE = 3, AXIS_3 = 4 }
    ifc_indexed_curve { POINTS = 0, SEGMENTS = 1 }
    ifc_curve_segment { SAME_SENSE = 1, PARENT_CURVE = 2 }
    ifc_trimmed_curve { BASIS_CURVE = 0, TRIM_1 = 1, TRIM_2 = 2, SENSE_AGREEMENT = 3 }
    ifc_spline { DEGREE = 0, CONTROL_POINTS = 1, KNOT_MULTIPLICITIES = 5, KNOTS = 6, WEIGHTS = 8 }
    ifc_face { BOUNDS = 0, SURFACE = 1 }
    ifc_face_bound { BOUND = 0, ORIENTATION = 1 }
    ifc_oriented_edge { EDGE_ELEMENT = 2, ORIENTATION = 3 }
    ifc_edge_curve { START = 0, END = 1, GEOMETRY = 2, SAME_SENSE = 3 }
    ifc_face_set { COORDINATES = 0 }
    ifc_triangulated_face_set { COORD_INDEX = 3, PN_INDEX = 4 }
    ifc_polygonal_face_set { FACES = 2, PN_INDEX = 3 }
    ifc_indexed_face { COORD_INDEX = 0, INNER_COORD_INDICES = 1 }
}
