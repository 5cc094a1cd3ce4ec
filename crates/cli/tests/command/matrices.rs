//! Public keys as matrices of integers: `lgs matrix` writes them, and `lgs audit` reads them.

use itertools::{Itertools, iproduct};
use lgs_analysis::{
    algebra::{BaseField, Basis, Field, Matrix, unfold},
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

/// The matrix under a header, and beside an index.
fn table(
    matrix: &Matrix,
    between: &str,
    column: fn(usize) -> String,
    label: fn(usize) -> String,
) -> String {
    let header = (0..matrix.columns()).map(column).join(between);
    let row = |i| format!("{}{between}{}\n", label(i), matrix.row(i).iter().join(between));
    format!("{between}{header}\n{}", (0..matrix.rows()).map(row).join(""))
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
        ["a) Parity checks of key 3 (16,2,14,5,67)\n\n", "", " ", "\n", "\nMade in 2026\n"],
        ["```text\n", "", "\u{A0}", "\n", "```\n"],
        ["sep=:\n", "", ":", "\n", ":::\n"],
        ["sep=;\n", ";", ",0;", ",0\n", ";;\n"],
        ["H = matrix(GF(16), [", "vector([", ", ", "]),\n", "])"],
        ["GF([", "[", ", ", "],\n", "], order=2^4)"],
        ["", "[", "|", "]\n[---+---]\n", ""],
    ];
    let files = forms.map(|form| text(h, form).into_bytes()).into_iter();
    // `numpy.savetxt` writes a vector as a column.
    shell.ok(r"tr ' ' '\n' < syndrome > column");
    let tables = [
        table(h, ",", |j| j.to_string(), |i| i.to_string()),
        table(h, "\t", |j| format!("x{j}"), |i| format!("check {}", 500 - i)),
        table(h, ";", |j| format!("\"h({j}); bit\""), |i| format!("\"{i}\"")),
        table(h, " | ", |j| (j + 1).to_string(), |i| format!("| {}", i + 1)),
        table(h, ",", |j| format!("V{j}"), |_| String::new()),
        table(h, " ", |_| String::new(), |i| i.to_string()),
    ];
    let files = files.chain(tables.map(String::into_bytes));
    for file in files.chain([json.into_bytes(), pretty.into_bytes(), utf16]) {
        shell.write("form", file);
        shell.ok(&format!("{AUDIT} --parity-check form --ct column | cmp - error"));
    }
    let syndrome = &key.error * &h.transpose();
    for vector in [syndrome.transpose(), syndrome] {
        shell.write("form", table(&vector, ",", |j| j.to_string(), |i| i.to_string()));
        shell.ok(&format!("{AUDIT} --parity-check H --ct form | cmp - error"));
    }
}

/// Each file spells the usual symbols `0 … 15` in its own way.
#[test]
fn field_elements_are_read_under_each_polynomial() {
    let shell = Foreign::new(M).saved();
    let power = |root, i| BaseField::new(16).unwrap().powers(root).nth(i).unwrap();
    for (root, polynomial) in [(2, ""), (9, "w^4 + w^3 + 1"), (8, "w^4 + w^3 + w^2 + w + 1")] {
        let bits = |symbol| {
            let value = |bits: &Vec<_>| bits.iter().fold(0, |sum, &i| sum ^ power(root, i));
            (0..4).rev().powerset().find(|bits| value(bits) == symbol).unwrap()
        };
        let term = |name: &str, i| match i {
            0 => "1".to_owned(),
            1 => name.to_owned(),
            _ => format!("{name}^{i}"),
        };
        let integer = |it| bits(it).iter().map(|i| 1 << i).sum::<u8>().to_string();
        let sage = |it| bits(it).into_iter().map(|i| term("z4", i)).join(" + ");
        let magma = |it| term("$.1", (0..15).find(|&i| power(root, i) == it).unwrap());
        let respell = |name: &str, spell: &dyn Fn(u8) -> String| {
            let entry = |it: &str| if it == "0" { it.into() } else { spell(it.parse().unwrap()) };
            let text = String::from_utf8(shell.read(name)).unwrap();
            text.lines().map(|row| row.split(' ').map(entry).join(" ") + "\n").join("")
        };
        // The last polynomial is not primitive.
        let spellings: [&dyn Fn(u8) -> String; 3] = [&integer, &sage, &magma];
        for (spell, (option, [matrix, ciphertext, plaintext])) in iproduct!(
            &spellings[..if root == 8 { 2 } else { 3 }],
            [("parity-check", ["H", "syndrome", "error"]), ("generator", ["G", "word", "message"])]
        ) {
            shell.write("matrix", respell(matrix, spell));
            shell.write("ct", respell(ciphertext, &sage));
            let (found, report) = shell.exits(0, &format!("{AUDIT} --{option} matrix --ct ct"));
            assert_eq!(found, respell(plaintext, &integer));
            assert_eq!(report.contains("fit the polynomial"), root != 2, "{report}");
            assert!(report.contains(polynomial) && report.ends_with("\nkey recovered\n"));
        }
    }
}

/// `GF(9)` as Sage, galois and Magma print it, and as integers modulo `w² + 1`, whose root is `w + 1`.
#[test]
fn a_key_over_an_odd_field_is_read_in_each_notation() {
    let (shell, set) = (Shell::new(), "--set 9,2,12,5,56,n=10");
    shell.ok(&format!("lgs matrix {set} --seed 1 --generator G"));
    let text = String::from_utf8(shell.read("G")).unwrap();
    for (spelling, remark) in [
        ("0/1/2/z2/z2 + 1/z2 + 2/2*z2/2*z2 + 1/2*z2 + 2", ""),
        ("0/1/2/α/α + 1/α + 2/2α/2α + 1/2α + 2", ""),
        ("0/1/2/$.1/$.1^2/$.1^7/$.1^5/$.1^3/$.1^6", ""),
        ("0/1/2/5/3/4/7/8/6", "fit the polynomial w^2 + 1"),
    ] {
        let spelling = spelling.split('/').collect_vec();
        let spell =
            |row: &str| row.split(' ').map(|it| spelling[it.parse::<usize>().unwrap()]).join("  ");
        shell.write("form", text.lines().map(spell).join("\n"));
        let audit = format!("lgs audit {set} --max-seconds 9 --generator form");
        let (message, _) = shell.exits(0, &format!("{audit} --ct <(head -n 1 form)"));
        assert_eq!(message, format!("1{}\n", " 0".repeat(55)));
        let report = shell.ok(&audit);
        assert!(report.contains(remark) && report.ends_with("\nkey recovered\n"), "{report}");
    }
    for (source, message) in [
        ("sed '2s/^[0-9]/9/' G", "line 2: entry 1 is `9`, not an integer from 0 to 8"),
        ("sed '2s/^[0-9]/3*w/' G", "line 2: entry 1 is `3*w`"),
        ("sed '2s/^[0-9]/w+/' G", "line 2: entry 1 is `w+`"),
        ("head -n 9 G | cut -d' ' -f2- | nl -v0 -s' '", "is an index, which leaves 119 entries"),
        ("cut -d' ' -f1-108 G", "one of 9,2,12,5,56,n=10 has 12*10"),
    ] {
        shell.fails(2, &format!("lgs audit {set} --generator <({source})"), message);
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
        ("sed '3s|^[0-9]*|#N/A|' G", "line 3: a cell holds the error `#N/A`"),
        ("sed '3s/ [0-9]* /  /;s/ /,/g' G", "has 196; a cell is empty"),
        ("sed '1s/^[0-9]*/0.9/' G", "line 1: entry 1 is `0.9`"),
        ("sed '2s/^[0-9]*/w^15/' G", "line 2: entry 1 is `w^15`"),
        (
            "sed '2s/^[0-9]*/w/;3s/^[0-9]*/x/' G",
            "`x`, not an integer from 0 to 15, or a polynomial in `w`",
        ),
        ("sed '2s/.*/see below/' G", "line 2: entry 1 is `see`"),
        ("sed 's/[0-9]\\+/Z&Z/g' G", "no row of a matrix; line 1: entry 1 is `Z"),
        (
            "sed 's/^/1 /' G",
            "line 2: this row has 197 entries, not 196, and the first column is no",
        ),
        ("sed 's/^/1 /;q' G", "the first column is no index: it has no header"),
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
        ("tail -n 1 $DATA/named.sec", "entry 1 is a text of 64 characters, not"),
        ("echo '# nothing'", "empty"),
        ("cat /dev/zero", "binary"),
        ("yes \"$(cat error)\"", "line 785: too large: the limit is 784 rows"),
        ("yes ''", "too large: over 1073664 bytes with no row"),
        ("head -n 1 G; yes ' ' | tr -d '\\n'", "bytes with no row"),
        ("yes 'a title'", "bytes with no row; line 1"),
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
