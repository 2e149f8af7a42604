//! The many ways to spell the name of a reference system.

/// The EPSG registry keeps lower numbers free, so those are versions, zones or the like.
const LOWEST_CODE: u32 = 1024;
const WEB_MERCATOR: u32 = 3857;
/// What Web Mercator was called before it had its code, by EPSG, by Esri, and in jest of Google.
const WEB_MERCATOR_ALIASES: [u32; 4] = [3785, 102_100, 102_113, 900_913];
/// The OGC's own names for longitude and latitude.
const OGC_NAMES: [(&str, u32); 3] = [("CRS84", 4326), ("CRS83", 4269), ("CRS27", 4267)];

/// What a name says, before the registry is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Name {
    /// The EPSG code of the system, or of its first part.
    pub code: u32,
    /// The code of the second part, which is the system of heights.
    pub vertical: Option<u32>,
    /// A URN or an address at the OGC puts the axes in the registry's order. By custom, `EPSG:3006` does not.
    pub has_registry_order: bool,
}

impl Name {
    /// None if the text has no EPSG code.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().to_uppercase();
        let short = |code, vertical| Self { code, vertical, has_registry_order: false };
        if text.contains('[') {
            return code_of_well_known_text(&text).map(|code| short(code, None));
        }
        if let Some(&(_, code)) = OGC_NAMES.iter().find(|(name, _)| text.replace(':', "").contains(name)) {
            return Some(short(code, None));
        }
        let Some((before, after)) = text.split_once("EPSG") else {
            let esri = text.strip_prefix("ESRI:").and_then(first_code).filter(|&code| code == WEB_MERCATOR);
            return esri.or_else(|| text.parse::<u32>().ok().and(first_code(&text))).map(|code| short(code, None));
        };
        let mut codes = after.split("EPSG").flat_map(|part| part.split('+')).filter_map(first_code);
        let has_registry_order = before.starts_with("URN:") || before.contains("/DEF/CRS");
        Some(Self { code: codes.next()?, vertical: codes.next(), has_registry_order })
    }

    /// The spelling that leaves no doubt about the order of the axes.
    pub fn urn(self) -> String {
        match self.vertical {
            Some(vertical) => format!("urn:ogc:def:crs,crs:EPSG::{},crs:EPSG::{vertical}", self.code),
            None => format!("urn:ogc:def:crs:EPSG::{}", self.code),
        }
    }
}

/// A version such as `9.8.15` is one word, and no whole number.
fn first_code(text: &str) -> Option<u32> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '.');
    let code = words.filter_map(|word| word.parse().ok()).find(|&code| code >= LOWEST_CODE)?;
    Some(if WEB_MERCATOR_ALIASES.contains(&code) { WEB_MERCATOR } else { code })
}

/// The code of the whole comes last, as in `PROJCS[..., AUTHORITY["EPSG","2263"]]`. Deeper ones are those of its parts.
fn code_of_well_known_text(text: &str) -> Option<u32> {
    let (_, last) = text.rsplit_once("EPSG")?;
    let closes_the_whole = last.matches(']').count() == 2 && !last.contains('[');
    if closes_the_whole { first_code(last) } else { None }
}
