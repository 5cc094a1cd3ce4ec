//! Filling in a template for each named set.

use crate::table;

/// Each set's name, with `template` after its `@placeholders@` are replaced.
pub fn for_each_set(template: &str) -> impl Iterator<Item = (&'static str, String)> {
    table::NAMED_SETS.into_iter().enumerate().map(move |(index, set)| {
        let [q, _, m, _, k_prime] = set.tuple;
        let bytes = |symbols: usize| (symbols * q.ilog2() as usize).div_ceil(8).to_string();
        let r = m * m - k_prime;
        let values = [
            ("@set@", set.name.to_owned()),
            ("@SET@", set.name.to_uppercase()),
            ("@index@", index.to_string()),
            ("@public_key_bytes@", bytes(r * k_prime)),
            ("@syndrome_bytes@", bytes(r)),
            ("@word_bytes@", bytes(m * m)),
            ("@message_bytes@", bytes(k_prime)),
        ];
        let fill = |text: String, (key, value): &(_, String)| text.replace(key, value);
        (set.name, values.iter().fold(template.to_owned(), fill))
    })
}
