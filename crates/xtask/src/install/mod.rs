//! `cargo xtask install`: the libraries, their headers and the command, under a prefix.

mod contents;
mod libraries;
mod tree;

use std::path::{self, Component, Path, PathBuf};

use anyhow::{Result, ensure};

pub use contents::{Layout, VERSION, contents};

#[derive(clap::Args)]
pub struct Args {
    /// Where the files will be used from
    #[arg(long, env = "PREFIX", default_value = "/usr/local")]
    prefix: PathBuf,
    /// The libraries' folder, inside the prefix
    #[arg(long, default_value = "lib")]
    libdir: PathBuf,
    /// Write below this folder instead of /, to make a package
    #[arg(long, env = "DESTDIR")]
    destdir: Option<std::ffi::OsString>,
    /// Leave out the command, its manual page and its completions
    #[arg(long)]
    no_command: bool,
    /// Let the pkg-config file find the prefix from its own place, so that the tree can move
    #[arg(long)]
    relocatable: bool,
}

pub fn run(args: Args) -> Result<()> {
    let prefix = path::absolute(&args.prefix)?;
    let layout = Layout {
        libdir: inside(&prefix, &args.libdir)?,
        fixed_prefix: (!args.relocatable).then(|| prefix.clone()),
        with_command: !args.no_command,
    };
    let root = match args.destdir.filter(|destdir| !destdir.is_empty()) {
        Some(destdir) => Path::new(&destdir).join(prefix.strip_prefix("/")?),
        None => prefix,
    };
    contents(&layout)?.write(&root)?;
    println!("installed lgs {VERSION} in {}", root.display());
    Ok(())
}

/// `folder`, relative to `prefix`.
fn inside(prefix: &Path, folder: &Path) -> Result<PathBuf> {
    let relative = folder.strip_prefix(prefix).unwrap_or(folder);
    let descends = relative.components().all(|part| matches!(part, Component::Normal(_)));
    ensure!(
        descends && relative.file_name().is_some(),
        "--libdir {} is not a folder inside {}",
        folder.display(),
        prefix.display()
    );
    Ok(relative.components().collect())
}

#[test]
fn the_libraries_stay_inside_the_prefix() {
    let libdir = |folder: &str| inside(Path::new("/usr"), Path::new(folder)).ok();
    assert_eq!(libdir("lib/x86_64-linux-gnu/"), Some("lib/x86_64-linux-gnu".into()));
    assert_eq!(libdir("/usr/lib64"), Some("lib64".into()));
    for outside in ["/lib", "../lib", "lib/../..", "/usr", ""] {
        assert_eq!(libdir(outside), None, "{outside}");
    }
}
