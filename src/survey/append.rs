//! Putting together what was read apart.

use super::{Form, Link, RingPlace, Space, Survey, Written};

impl Survey {
    /// Adds what another file holds. Of two attributes with one key, this survey's stays.
    pub fn append(&mut self, mut other: Self) {
        let offset = self.spaces.len();
        if self.links.is_some() != other.links.is_some() {
            let without = if self.links.is_none() { &mut self.spaces } else { &mut other.spaces };
            without.iter_mut().for_each(|space| space.is_beyond_graph = true);
        }
        if let Some(links) = other.links {
            self.links.get_or_insert_default().extend(links.iter().map(|link| Link(link.0.map(|end| end + offset))));
        }
        self.spaces.extend(other.spaces);
        self.groups.extend(other.groups);
        other.attributes.retain(|(key, _)| self.attributes.iter().all(|(own, _)| own != key));
        self.attributes.extend(other.attributes);
        self.broken_references.extend(other.broken_references);
        other.repeated_ids.iter_mut().flat_map(|repeated| &mut repeated.spaces).for_each(|space| *space += offset);
        self.repeated_ids.extend(other.repeated_ids);
        self.levels_of_detail.extend(other.levels_of_detail);
        self.levels_of_detail.sort_by(f64::total_cmp);
        self.levels_of_detail.dedup();
        if let Some(fabric) = other.fabric {
            self.fabric.get_or_insert_default().extend(fabric);
        }
        self.coverings.extend(other.coverings);
        self.is_whole_building |= other.is_whole_building;
        self.virtual_boundaries.extend(other.virtual_boundaries);
        self.ground = self.ground.or(other.ground);
        self.lacks_unit |= other.lacks_unit;
        self.is_rounded |= other.is_rounded;
        self.report.append(other.report);
    }
}

impl Space {
    /// Takes on the geometry of another space beside its own. Solids stay apart, and surfaces make one shell.
    pub fn add_geometry(&mut self, other: Self) {
        let Written { form, later_solids, unclosed_rings, .. } = other.written;
        if other.shells.is_empty() {
            return;
        }
        // Where the other's first face comes to be.
        let (mut shell, mut face) = (self.shells.len(), 0);
        match &mut self.shells[..] {
            [] => {
                self.shells = other.shells;
                self.written.form = form;
            }
            [faces] if !form.is_solid() && !self.written.form.is_solid() => {
                (shell, face) = (0, faces.len());
                faces.extend(other.shells.into_iter().flatten());
                self.written.form = Form::MultiSurface;
            }
            _ => {
                self.written.form = Form::MultiSolid;
                self.written.later_solids.push(shell);
                self.shells.extend(other.shells);
            }
        }
        self.written.later_solids.extend(later_solids.iter().map(|start| start + shell));
        let moved = |place: RingPlace| RingPlace { shell: place.shell + shell, face: place.face + face, ..place };
        self.written.unclosed_rings.extend(unclosed_rings.into_iter().map(moved));
    }
}
