//! The public key `T`, with no large elimination.
//!
//! In the basis `B`, the parent's systematic checks are `[I | P]`, where each entry of `X` has become
//! an `m × m` block of `P`. Clearing the first `c` columns of `P` with the rows `[I_c | R]` leaves the
//! top of `T`, and `R` is the rest. Rows are built a batch at a time, one in each lane.

use super::{
    RandomChecks,
    blocks::Blocks,
    lead::LeadMap,
    rows::{Place, Rows},
};
use crate::{
    backend::{BATCH, Lanes},
    base::{
        arena::{Arena, lines},
        bits::Writer,
        params::Params,
    },
    code::{basis::Basis, gabidulin::ParentCode},
    math::linalg::Pack,
};

/// Room for a step's runs, after those that wait for their batch to fill.
fn queue_packs<V: Lanes, const W: usize>(params: &Params) -> usize {
    let registers = Pack::<V, W>::count(Blocks::<V, W>::order(params).rows_per_step);
    let waiting = BATCH - (1 << registers.trailing_zeros()).min(BATCH);
    waiting * params.k() + Blocks::<V, W>::step_packs(params)
}

pub(crate) fn write_public_key_lines<V: Lanes, const W: usize>(params: &Params) -> usize {
    let queue = lines::<Pack<V, W>>(queue_packs::<V, W>(params));
    Blocks::<V, W>::lines(params, LeadMap::<V>::lines(params) + queue + Rows::<V>::lines(params))
}

/// `public_key` comes in zeroed.
pub(crate) fn write_public_key<V: Lanes, const W: usize>(
    params: &Params,
    (basis, parent, checks): (&Basis<V, W>, &ParentCode<V, W>, &RandomChecks),
    public_key: &mut [u8],
    mut arena: Arena,
) {
    write_checks(params, checks, public_key);

    let blocks = Blocks::new(params, (basis, parent), &mut arena);
    let lead_map = LeadMap::<V>::new(params, checks, &mut arena);
    let queue = arena.take::<Pack<V, W>>(queue_packs::<V, W>(params));
    let mut rows = Rows::<V>::new(params, &mut arena);

    let (order, k) = (Blocks::<V, W>::order(params), params.k());
    let mut places = (0..order.steps).flat_map(|step| {
        (0..order.rows_per_step).step_by(V::COUNT).map(move |row| Place {
            first: step * order.step_stride + row * order.row_stride,
            stride: order.row_stride,
            count: V::COUNT.min(order.rows_per_step - row),
        })
    });
    let mut queued = 0;
    for step in 0..order.steps {
        blocks.step(params, step, &mut queue[queued * k..], arena.scope());
        queued += Pack::<V, W>::count(order.rows_per_step);
        let ready = if step + 1 < order.steps { queued / BATCH * BATCH } else { queued };
        for first in (0..ready).step_by(BATCH) {
            rows.concatenate(&queue[first * k..ready * k], k, params.field.degree());
            lead_map.clear_lead(&mut rows);
            for (register, place) in (0..BATCH).zip(&mut places) {
                rows.add_to_key(register, place, public_key);
            }
        }
        if ready > 0 {
            queue.copy_within(ready * k..queued * k, 0);
            queued -= ready;
        }
    }
}

/// Writes `R`, the key's last rows.
fn write_checks(params: &Params, RandomChecks(checks): &RandomChecks, public_key: &mut [u8]) {
    let position = (params.r() - params.c()) * checks.row_bits;
    let mut writer = Writer::new(&mut public_key[position / 8..]);
    writer.push(0, position % 8);
    for row in 0..checks.rows {
        writer.append(checks.bytes, row * checks.stride, checks.row_bits);
    }
    writer.finish();
}
