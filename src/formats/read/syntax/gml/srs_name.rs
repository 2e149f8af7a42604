//! The reference system of a document, which any of its geometries and envelopes may name.

use crate::building::key;
use crate::formats::read::syntax::xml;
use crate::formats::reference::{Name, is_same_map};
use crate::survey::{Survey, Verdict};
use roxmltree::Node;

/// Takes the first name, unless that is an envelope's and the geometry is in another system. Feature servers often
/// give the envelope in degrees.
pub(crate) fn read_reference_system(root: Node, survey: &mut Survey) {
    let mut named = root.descendants().filter_map(|node| Some((node, xml::attribute(node, "srsName")?))).peekable();
    let Some(&(_, first)) = named.peek() else { return };
    let mut of_geometry: Vec<&str> =
        named.filter(|&(node, _)| !xml::is(node, "Envelope")).map(|(_, name)| name).collect();
    of_geometry.dedup();
    of_geometry.retain(|name| Name::parse(name).is_some());
    let name = of_geometry.first().copied().filter(|own| !is_same_map(own, first)).unwrap_or(first);
    of_geometry.sort_unstable();
    of_geometry.dedup();
    if of_geometry.iter().any(|other| !is_same_map(name, other)) {
        let what = "The file has several reference systems, and all of it is read in the first";
        survey.report.note(Verdict::Guessed, what, &[]);
    }
    survey.attributes.push((key::CRS.to_owned(), name.into()));
}
