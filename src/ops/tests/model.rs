//! A slow model of the format: one byte for each symbol, and textbook elimination.

use std::{vec, vec::Vec};

use rand_chacha::ChaCha20Rng;
use rand_core::{Rng, SeedableRng};

use super::Random;
use crate::{
    Params,
    backend::Shake256,
    internals::{Element, secret_parts},
    math::hash,
    ops::SchemeId,
};

pub type Rows = Vec<Vec<u8>>;

pub fn mul(e: usize, a: u8, b: u8) -> u8 {
    (0..e).rev().fold(0, |sum, bit| {
        let doubled = if sum >> (e - 1) == 1 { (sum << 1) ^ (1 << e | 3) } else { sum << 1 };
        doubled ^ ((b >> bit & 1) * a)
    })
}

pub fn pack(e: usize, symbols: &[u8]) -> Vec<u8> {
    let mut bytes = vec![0; (symbols.len() * e).div_ceil(8)];
    for bit in 0..symbols.len() * e {
        bytes[bit / 8] |= (symbols[bit / e] >> (bit % e) & 1) << (bit % 8);
    }
    bytes
}

pub fn unpack(e: usize, bytes: &[u8], count: usize) -> Vec<u8> {
    let bit = |index: usize| bytes[index / 8] >> (index % 8) & 1;
    (0..count).map(|symbol| (0..e).map(|i| bit(symbol * e + i) << i).sum()).collect()
}

/// Brings `rows` to reduced echelon form, and returns their rank.
pub fn reduce(e: usize, rows: &mut Rows) -> usize {
    let mut rank = 0;
    for column in 0..rows[0].len() {
        let Some(found) = (rank..rows.len()).find(|&row| rows[row][column] != 0) else { continue };
        rows.swap(rank, found);
        let inverse = (1..1 << e).find(|&x| mul(e, x, rows[rank][column]) == 1).unwrap();
        let pivot: Vec<u8> = rows[rank].iter().map(|&x| mul(e, x, inverse)).collect();
        for row in rows.iter_mut() {
            let factor = row[column];
            row.iter_mut().zip(&pivot).for_each(|(x, &y)| *x ^= mul(e, factor, y));
        }
        rows[rank] = pivot;
        rank += 1;
    }
    rank
}

pub fn rank(params: &Params, word: &[u8]) -> usize {
    reduce(params.e(), &mut word.chunks(params.m()).map(<[u8]>::to_vec).collect())
}

/// Adds `u·vᵀ` to a word.
pub fn add_outer(params: &Params, word: &mut [u8], u: &[u8], v: &[u8]) {
    for (index, symbol) in word.iter_mut().enumerate() {
        *symbol ^= mul(params.e(), u[index % params.m()], v[index / params.m()]);
    }
}

pub fn word_of_rank(params: &Params, wanted: usize, random: &mut Random) -> Vec<u8> {
    loop {
        let mut word = vec![0; params.m() * params.m()];
        for _ in 0..wanted {
            let [u, v] = [(); 2].map(|()| random.symbols(params, params.m()));
            add_outer(params, &mut word, &u, &v);
        }
        if rank(params, &word) == wanted {
            return word;
        }
    }
}

/// `head(word) + T·tail(word)`, packed.
pub fn syndrome(params: &Params, t: &[u8], word: &[u8]) -> Vec<u8> {
    let (head, tail) = word.split_at(params.r());
    let dot =
        |row: &[u8]| row.iter().zip(tail).fold(0, |sum, (&a, &b)| sum ^ mul(params.e(), a, b));
    let symbols: Vec<u8> =
        head.iter().zip(t.chunks(tail.len())).map(|(h, row)| h ^ dot(row)).collect();
    pack(params.e(), &symbols)
}

/// The public key, by writing out all `r` checks over `F_q` and eliminating.
pub fn public_key(params: &Params, scheme: SchemeId, seed: &[u8; 32]) -> Vec<u8> {
    let (e, m, field) = (params.e(), params.m(), &params.field);
    let parts = secret_parts(params, scheme, seed).unwrap();
    let times = |a: Element, b: Element| Element(field.mul(a.0, b.0));
    let coordinates = coordinates_in(params, &parts.basis);

    let (mut rows, mut powers) = (Rows::new(), parts.h.clone());
    for _ in 0..params.parent_checks() {
        let entry = |symbol: usize| {
            times(parts.basis[symbol % m], times(parts.mu[symbol / m], powers[symbol / m]))
        };
        let columns: Rows = (0..m * m).map(|symbol| coordinates(entry(symbol))).collect();
        rows.extend((0..m).map(|a| columns.iter().map(|column| column[a]).collect()));
        powers.iter_mut().for_each(|h| *h = (0..e).fold(*h, |h, _| times(h, h)));
    }

    let mut z_and_rho = [[0; 32]; 2];
    hash::xof::<u64>(params, hash::domain::key(scheme), seed).read(z_and_rho.as_flattened_mut());
    let mut stream = vec![0; params.c() * params.message_bytes()];
    ChaCha20Rng::from_seed(z_and_rho[1]).fill_bytes(&mut stream);
    for (index, bytes) in stream.chunks(params.message_bytes()).enumerate() {
        let mut row = vec![0; params.r()];
        row[params.r() - params.c() + index] = 1;
        rows.push([row, unpack(e, bytes, params.k_prime())].concat());
    }

    assert_eq!(reduce(e, &mut rows), params.r());
    pack(e, &rows.iter().flat_map(|row| &row[params.r()..]).copied().collect::<Vec<_>>())
}

/// The map from an element to its coordinates in `basis`, by inverting a binary matrix.
fn coordinates_in(params: &Params, basis: &[Element]) -> impl Fn(Element) -> Vec<u8> {
    let (e, m, field) = (params.e(), params.m(), params.field);
    let bits = move |x: [u64; 4]| (0..e * m).map(move |bit| (x[bit / 64] >> (bit % 64) & 1) as u8);
    let row = |index: usize| {
        let multiple = (0..index % e).fold(basis[index / e].0, |x, _| field.mul(x, field.omega()));
        bits(multiple).chain((0..e * m).map(|column| u8::from(column == index))).collect()
    };
    let mut rows: Rows = (0..e * m).map(row).collect();
    reduce(1, &mut rows);
    move |element| {
        let mut sum = vec![0; e * m];
        for (bit, row) in bits(element.0).zip(&rows) {
            sum.iter_mut().zip(&row[e * m..]).for_each(|(sum, x)| *sum ^= bit & x);
        }
        unpack(e, &pack(1, &sum), m)
    }
}
