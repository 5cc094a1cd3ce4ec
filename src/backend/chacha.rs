//! The ChaCha20 keystream (RFC 8439) on vector registers, with one block in each 32-bit lane.
//! `rand_chacha` cannot pick vector instructions at run time without `std`.

use super::{Lanes, kernel};

/// A register seen as 32-bit lanes.
pub(super) trait U32Lanes: Lanes {
    fn add(self, other: Self) -> Self;

    fn rotate<const BITS: i32>(self) -> Self;

    /// Turns "lane `i` of every block" into whole blocks, in order.
    fn transpose(lanes: &[Self; 16]) -> [Self; 16];
}

pub(super) fn keystream<V: U32Lanes>(key: &[u8; 32], out: &mut [u8]) {
    kernel!(V, {
        let mut input = [V::zeroed(); 16];
        let fixed = b"expand 32-byte k".as_chunks().0.iter().chain(key.as_chunks().0);
        for (lane, &bytes) in input.iter_mut().zip(fixed) {
            *lane = splat(u32::from_le_bytes(bytes));
        }
        let counters: &mut [u32] = bytemuck::cast_slice_mut(input[12].lanes_mut());
        counters.iter_mut().zip(0..).for_each(|(counter, block)| *counter = block);

        for chunk in out.chunks_mut(size_of_val(&input)) {
            let mut state = input;
            for _ in 0..10 {
                for i in 0..4 {
                    quarter_round(&mut state, [i, 4 + i, 8 + i, 12 + i]);
                }
                for i in 0..4 {
                    quarter_round(
                        &mut state,
                        [i, 4 + (i + 1) % 4, 8 + (i + 2) % 4, 12 + (i + 3) % 4],
                    );
                }
            }
            for (lane, start) in state.iter_mut().zip(&input) {
                *lane = lane.add(*start);
            }
            chunk.copy_from_slice(&bytemuck::bytes_of(&V::transpose(&state))[..chunk.len()]);
            input[12] = input[12].add(splat(2 * V::COUNT as u32));
        }
    });
}

#[inline(always)]
fn splat<V: Lanes>(lane: u32) -> V {
    V::splat(u64::from(lane) << 32 | u64::from(lane))
}

#[inline(always)]
fn quarter_round<V: U32Lanes>(x: &mut [V; 16], [a, b, c, d]: [usize; 4]) {
    x[a] = x[a].add(x[b]);
    x[d] = (x[d] ^ x[a]).rotate::<16>();
    x[c] = x[c].add(x[d]);
    x[b] = (x[b] ^ x[c]).rotate::<12>();
    x[a] = x[a].add(x[b]);
    x[d] = (x[d] ^ x[a]).rotate::<8>();
    x[c] = x[c].add(x[d]);
    x[b] = (x[b] ^ x[c]).rotate::<7>();
}
