//! Writes the table that `weights` reads.

use super::{Sum, Wfa, join_runs};
use crate::{
    collections::SharedSort,
    speech::weights::{EMPTY, LOG, NONDETERMINISTIC, VERSION, VERSION_SHIFT},
};

impl Wfa {
    pub(in crate::speech) fn to_table(&self) -> Vec<u8> {
        let is_deterministic = self.is_deterministic();
        let flags = if self.sum == Sum::Total { LOG } else { 0 }
            | if is_deterministic { 0 } else { NONDETERMINISTIC };
        let bits = |cost: f64| (cost as f32).to_bits();

        let mut fields =
            vec![VERSION << VERSION_SHIFT | flags, self.states.len() as u32, self.start.0];
        let mut arcs: Vec<[u32; 4]> = vec![];
        for state in &self.states {
            fields.extend([arcs.len() as u32, bits(state.stop.unwrap_or(f64::INFINITY))]);
            let mut row = state.arcs.clone();
            if is_deterministic {
                join_runs(&mut row);
            }
            row.sort_shared_by_key(|arc| arc.label.is_none());
            arcs.extend(row.iter().map(|arc| {
                let (first, last) = arc.label.map_or((EMPTY, EMPTY), |r| (r.first.0, r.last.0));
                [first, last, arc.to.0, bits(arc.cost)]
            }));
        }
        fields.extend([arcs.len() as u32, 0]);
        fields.iter().chain(arcs.as_flattened()).flat_map(|field| field.to_le_bytes()).collect()
    }
}
