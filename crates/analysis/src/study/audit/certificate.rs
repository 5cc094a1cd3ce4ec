//! A recovered key as JSON, for a verifier that shares nothing with this crate.
//!
//! `docs/audit.md` defines the fields.

use itertools::Itertools;
use lgs::{KeyFile, KeyHeader, KeyKind, SchemeId};
use serde_json::Value;

use super::Audited;
use crate::{
    Result,
    algebra::{Element, Numbering},
    attack::{Order, RecoveredKey},
    schemes::SecretKey,
};

impl Audited {
    /// The certificate's text, if a key was recovered.
    pub fn certificate(&self) -> Result<Option<String>> {
        let Self { set, findings, other_reading, .. } = self;
        let Some(RecoveredKey { secret: SecretKey { basis, parent }, order }) = &findings.key
        else {
            return Ok(None);
        };
        let (field, numbering) = (set.field(), Numbering::new(set.field()));
        // A string, since many readers of JSON round a number beyond `2^53`.
        let hex = |element| Value::from(format!("{:#x}", numbering.integer(element)));
        let list = |elements: &[Element]| elements.iter().copied().map(hex).collect();
        let terms = numbering.modulus().into_iter().enumerate().rev().filter(|term| term.1 != 0);
        let (exponents, coefficients): (Vec<_>, Vec<_>) = terms.unzip();

        let mut members: Vec<(_, Value)> = vec![
            ("format", "LGS1 certificate".into()),
            ("q", set.q().into()),
            ("m", set.m().into()),
            ("n", parent.length().into()),
            ("k", parent.dimension().into()),
            ("k_prime", set.k_prime().into()),
            ("delta", parent.delta().into()),
            ("transposed", (*order == Order::Rows).into()),
            ("modulus", exponents.into()),
        ];
        members.extend((field.base().p() > 2).then(|| ("coefficients", coefficients.into())));
        members.extend([
            ("omega", hex(other_reading.map_or(field.omega(), |it| field.embed(it.root())))),
            ("B", list(basis.elements())),
            ("g", list(parent.support())),
            ("lambda", list(parent.lambda())),
        ]);
        // A key that the audit drew exists nowhere else.
        if let Some(bytes) = &findings.fresh_key {
            let (kind, scheme, params) = (KeyKind::Public, SchemeId::Kem, *set.library()?);
            let file = KeyFile::new(KeyHeader { kind, scheme, params }, bytes)?.to_text()?;
            members.push(("public_key", String::from_utf8_lossy(&file).into()));
        }
        if let Some(generator) = &findings.fresh_generator {
            let rows = (0..generator.rows()).map(|row| generator.row(row).iter().join(" "));
            members.push(("generator", rows.format("\n").to_string().into()));
        }
        let lines = members.iter().map(|(name, value)| format!("  \"{name}\": {value}"));
        Ok(Some(format!("{{\n{}\n}}\n", lines.format(",\n"))))
    }
}
