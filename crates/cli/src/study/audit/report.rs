//! The audit's findings, for people or as JSON.

use lgs_analysis::{attack::Order, study::audit::Audited, tables};

use crate::table::Format;

/// `prize` is what an attack on the key wins.
pub fn render(audited: &Audited, prize: &str, format: Format) -> String {
    if format.json {
        return format.render(&tables::audit(audited));
    }
    let Audited { set, subject, seed, findings, other_reading, .. } = audited;
    let tests = format.render(&tables::audit_tests(findings));
    let mut text = format!("{set}: {subject}, seed {seed}\n\n{tests}\n\n");
    if findings.key.as_ref().is_some_and(|key| key.order == Order::Rows) {
        text += "The words of this key are transposed: it lists their entries row by row.\n";
    }
    if let Some(reading) = other_reading {
        text += &format!("The entries fit the polynomial {reading} for F_q, not the usual one.\n");
    }
    if let Some(time) = findings.report.recovery_time {
        text += &format!("From the public key to a {prize}: {:.1} ms\n", 1e3 * time.as_secs_f64());
    }
    text + &findings.conclusion()
}
