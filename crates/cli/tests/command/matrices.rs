//! Public keys as matrices of integers: `lgs matrix` writes them, and `lgs audit` reads them.

use itertools::{Itertools, iproduct};
use lgs_analysis::{
    algebra::{Basis, Field, Matrix, unfold},
    codes::Gabidulin,
    seeded,
};

use crate::shell::Shell;

const AUDIT: &str = "lgs audit --seed 1 --max-seconds 5 --set 16,2,14,5,67";
const M: usize = 14;

/// A key as the paper makes it, and a ciphertext under each of its matrices. The parity checks are
/// in no systematic form, and two of them are redundant.
struct Foreign {
    generator: Matrix,
    parity_check: Matrix,
    message: Matrix,
    error: Matrix,
}

impl Foreign {
    fn new(n: usize) -> Self {
        let (field, rng) = (Field::new(16, M).unwrap(), &mut seeded(1));
        let parent = Gabidulin::random(field, n, 5, 2, rng).unwrap().code();
        let code = parent.expand(&Basis::random(field, rng)).random_subcode(67, rng).unwrap();
        let mut mixed = |rows: &Matrix, extra| {
            &Matrix::random_full_rank(16, rows.rows() + extra, rows.rows(), rng) * rows
        };
        Self {
            generator: mixed(code.generator(), 0),
            parity_check: mixed(&code.parity_check(), 2),
            message: Matrix::random(16, 1, 67, rng),
            error: Matrix::row_vector(
                16,
                &unfold(&Matrix::random_of_rank(16, M, n, (n - 5) / 4, rng)),
            ),
        }
    }

    /// The same key, with the entries of each word listed row by row.
    fn transposed(self) -> Self {
        let order =
            iproduct!(0..M, 0..self.error.columns() / M).map(|(i, j)| j * M + i).collect_vec();
        Self {
            generator: self.generator.select_columns(&order),
            parity_check: self.parity_check.select_columns(&order),
            error: self.error.select_columns(&order),
            ..self
        }
    }

    fn saved(&self) -> Shell {
        let shell = Shell::new();
        for (name, matrix) in [
            ("G", &self.generator),
            ("H", &self.parity_check),
            ("message", &self.message),
            ("error", &self.error),
            ("word", &(&(&self.message * &self.generator) + &self.error)),
            ("syndrome", &(&self.error * &self.parity_check.transpose())),
        ] {
            shell.write(name, text(matrix, ["", "", " ", "\n", ""]));
        }
        shell
    }
}

/// The matrix with these before it, before each row, between entries, after each row, and after it.
fn text(matrix: &Matrix, [start, open, between, close, end]: [&str; 5]) -> String {
    let row = |row| format!("{open}{}{close}", matrix.row(row).iter().join(between));
    format!("{start}{}{end}", (0..matrix.rows()).map(row).join(""))
}

#[test]
fn a_foreign_key_of_any_length_and_order_gives_its_plaintexts() {
    for (n, is_transposed) in iproduct!([M, 11], [false, true]) {
        let key = Foreign::new(n);
        let shell = if is_transposed { key.transposed() } else { key }.saved();
        let report = shell.ok(&format!("{AUDIT} --parity-check H --ct syndrome --plaintext e"));
        assert!(report.contains(&format!("n = {n}")) && report.ends_with("\nkey recovered\n"));
        assert_eq!(report.contains("this key are transposed"), is_transposed);
        assert_eq!((shell.read("e"), shell.mode("e")), (shell.read("error"), 0o600));
        shell.ok(&format!("{AUDIT} --generator - --ct word < G | cmp - message"));
    }
}

#[test]
fn a_matrix_is_read_as_each_program_saves_it() {
    let key = Foreign::new(M);
    let (shell, h) = (key.saved(), &key.parity_check);
    let json = text(h, ["[", "[", ",", "],", "]"]).replace(",]", "]");
    let pretty = format!("{:#}", json.parse::<serde_json::Value>().unwrap());
    let utf16 = format!("\u{FEFF}{pretty}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let forms = [
        ["", "[", " ", "]\n", ""],
        ["", "[ ", "\n    ", "]\n", "\n"],
        ["[", "(", ", ", "),\n ", "]"],
        ["array([", "[", ",\n ", "],\n", "], dtype=uint8)"],
        ["# from [savetxt\n", "", ".000000000000000000e+00 ", ".\n", ""],
        ["\u{FEFF}", "\"", "\";\"", "\"\r\n", "\r\n"],
        ["", "", "\t", ",\r", ""],
    ];
    let files = forms.map(|form| text(h, form).into_bytes()).into_iter();
    // `numpy.savetxt` writes a vector as a column.
    shell.ok(r"tr ' ' '\n' < syndrome > column");
    for file in files.chain([json.into_bytes(), pretty.into_bytes(), utf16]) {
        shell.write("form", file);
        shell.ok(&format!("{AUDIT} --parity-check form --ct column | cmp - error"));
    }
}

#[test]
fn a_wrong_shape_rank_or_entry_is_named_with_its_line() {
    let shell = Foreign::new(M).saved();
    for (source, message) in [
        ("sed '3s/^[0-9]*/16/' G", "line 3: entry 1 is `16`, not an integer from 0 to 15"),
        ("sed '3s/$/.5/;s/$/\\r/' G", "line 3: entry 196 is `"),
        ("sed '4s/^[0-9]*/-1/' G", "line 4: entry 1 is `-1`"),
        ("sed '4s/^[0-9]*/nan/' G", "line 4: entry 1 is `nan`"),
        ("sed '2s/^[0-9]*/z4^3/' G", "whose bits are its coefficients"),
        ("echo '[[1 0 ... 1]]'", "abridged"),
        (
            "sed '5s/^[0-9]* //' G",
            "line 5: row 5 has 195 entries, and the first, on line 1, has 196",
        ),
        ("sed '5s/^/1 /' G", "line 5: this row has more than 196 entries"),
        ("cut -d' ' -f2- G", "line 1: this row has 195 entries"),
        ("cut -d' ' -f1-112 G", "14*n, for n from 9 to 14"),
        ("cut -d' ' -f1-67 G", "transposed"),
        ("head -n 60 G", "rank 60, and a generator matrix of 16,2,14,5,67 with n = 14 has rank 67"),
        ("head -n 60 G", "it ends on line 60"),
        ("sed '7p;$d' G", "the row on line 8 is the first that depends on earlier ones"),
        ("cat G error", "the row on line 68 is the first too many"),
        ("cat H", "that rank fits --parity-check"),
        ("sed 's/.*/[&]/;$s/]//' G", "line 67: a bracket is never closed"),
        ("sed '2s/$/]/' G", "line 2: this `]` closes no bracket"),
        ("echo '{\"G\": [[1]]}'", "a JSON object"),
        ("gzip < G", "compressed"),
        ("cat $DATA/custom.pub", "--pk reads those"),
        ("echo '# nothing'", "empty"),
        ("cat /dev/zero", "binary"),
        ("yes \"$(cat error)\"", "line 785: too large: the limit is 784 rows"),
        ("yes ''", "too large: the limit is 10883072 bytes"),
        ("yes [", "a bracket opens"),
    ] {
        shell.fails(2, &format!("{AUDIT} --generator <({source}) --certificate c"), message);
    }
    shell.ok("dd if=/dev/null of=huge bs=1 seek=10883073");
    shell.fails(2, &format!("{AUDIT} --generator huge"), "too large");
}

#[test]
fn a_wrong_ciphertext_writes_nothing() {
    let shell = Foreign::new(M).saved();
    for (status, options, message) in [
        (2, "--parity-check H --ct word", "196 entries, not 131: a syndrome has one for each row"),
        (2, "--generator G --ct G", "line 2: a second row"),
        (2, "--generator G --ct word --certificate G --force", "also an input"),
        (2, "--generator G --parity-check H --ct word", "cannot be used with"),
        (2, "--ct word", "--pk"),
        (1, "--generator G --ct <(head -n 1 H)", "not a valid one for this key"),
        (1, "--parity-check H --ct <(cut -d' ' -f1-131 word)", "no word has this syndrome"),
    ] {
        shell.fails(status, &format!("{AUDIT} {options} --plaintext out"), message);
    }
}

#[test]
fn our_keys_are_written_as_the_matrices_that_encrypt() {
    let (shell, set) = (Shell::with_keys("mceliece", "4,1,9,5,41"), "4,1,9,5,41");
    shell.ok("lgs matrix --pk pk --parity-check H --generator G");
    shell.ok("lgs matrix --generator - < pk | cmp - G");
    assert!(shell.read("H").starts_with(b"1 0 0 "));
    shell.fails(2, "lgs matrix --pk pk", "--parity-check");
    shell.fails(2, "lgs matrix --pk pk --generator G", "--force");

    shell.ok("lgs encrypt --pk pk --random-msg message --ct ct");
    let row = |name, length| {
        text(&Matrix::unpack(4, 1, length, &shell.read(name)), ["", "", " ", "\n", ""])
    };
    shell.write("word", row("ct", 81));
    let audit = format!("lgs audit --set {set} --max-seconds 5");
    assert_eq!(shell.ok(&format!("{audit} --generator G --ct word")), row("message", 41));
    assert!(shell.ok(&format!("{audit} --parity-check H")).ends_with("\nkey recovered\n"));
}
