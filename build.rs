//! Writes the per-set C functions and, with the `headers` feature, the C headers, into `OUT_DIR`.

#[cfg(feature = "headers")]
#[path = "src/ffi/codegen/headers.rs"]
mod headers;
#[cfg(feature = "ffi")]
#[path = "src/ffi/codegen/templates.rs"]
mod templates;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src/ffi/codegen");
    #[cfg(feature = "ffi")]
    {
        let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").ok_or("no OUT_DIR")?);
        let functions = templates::for_each_set(include_str!("src/ffi/codegen/named_set.rs.in"));
        let named_sets = out.join("named_sets.rs");
        std::fs::write(&named_sets, functions.map(|(_, text)| text).collect::<String>())?;
        #[cfg(feature = "headers")]
        headers::write(&named_sets, &out.join("include"))?;
    }
    Ok(())
}
