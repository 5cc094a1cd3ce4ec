//! What an installation holds.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result};
use testkit::{Run, SYSTEM_LIBRARIES, cargo, target_dir, workspace_root};

use super::{libraries::Libraries, tree::Tree};

pub const VERSION: &str = env!("CARGO_PKG_VERSION");
const MAJOR: &str = env!("CARGO_PKG_VERSION_MAJOR");

/// Files and folders of the checkout, and their places under the prefix.
const COPIED: [(&str, &str); 7] = [
    ("include", "include"),
    ("packaging/liboqs", "share/lgs/liboqs"),
    ("examples", "share/doc/lgs/examples"),
    ("docs", "share/doc/lgs/docs"),
    ("README.md", "share/doc/lgs/README.md"),
    ("LICENSE-APACHE", "share/doc/lgs/LICENSE-APACHE"),
    ("LICENSE-MIT", "share/doc/lgs/LICENSE-MIT"),
];

/// What the command prints, and its place under the prefix.
const PRINTED: [(&[&str], &str); 4] = [
    (&["man"], "share/man/man1/lgs.1"),
    (&["completions", "bash"], "share/bash-completion/completions/lgs"),
    (&["completions", "fish"], "share/fish/vendor_completions.d/lgs.fish"),
    (&["completions", "zsh"], "share/zsh/site-functions/_lgs"),
];

/// The files in `packaging`, and their folders under the libraries'. Those in `.in` are templates.
const PACKAGING: [(&str, &str); 4] = [
    ("lgs.pc.in", "pkgconfig"),
    ("lgs-config.cmake.in", "cmake/lgs"),
    ("lgs-config-version.cmake.in", "cmake/lgs"),
    ("lgs-targets.cmake", "cmake/lgs"),
];

/// The choices that shape an installation.
pub struct Layout {
    /// The libraries' folder, relative to the prefix.
    pub libdir: PathBuf,
    /// The prefix that the pkg-config file names. With none, the tree works wherever it is.
    pub fixed_prefix: Option<PathBuf>,
    pub with_command: bool,
}

impl Layout {
    pub fn relocatable(with_command: bool) -> Self {
        Self { libdir: "lib".into(), fixed_prefix: None, with_command }
    }

    fn fill(&self, template: &str) -> Result<String> {
        let libdir_to_prefix = vec![".."; self.libdir.iter().count()].join("/");
        let prefix = match &self.fixed_prefix {
            Some(prefix) => pkg_config_escape(text(prefix)?),
            None => format!("${{pcfiledir}}/../{libdir_to_prefix}"),
        };
        let values = [
            ("@version@", VERSION),
            ("@major@", MAJOR),
            ("@pointer_bytes@", &size_of::<usize>().to_string()),
            ("@system_libraries@", &SYSTEM_LIBRARIES.join(" ")),
            ("@libdir_to_prefix@", &libdir_to_prefix),
            ("@libdir@", text(&self.libdir)?),
            ("@prefix@", &prefix),
        ];
        Ok(values.iter().fold(template.into(), |text, (name, value)| text.replace(name, value)))
    }
}

/// Builds everything that `layout` asks for.
pub fn contents(layout: &Layout) -> Result<Tree> {
    let mut tree = Tree::default();
    for (name, folder) in PACKAGING {
        let template = fs::read_to_string(workspace_root().join("packaging").join(name))?;
        let path = layout.libdir.join(folder).join(name.trim_end_matches(".in"));
        tree.file(path, layout.fill(&template)?);
    }
    for (source, path) in COPIED {
        tree.copy(&workspace_root().join(source), Path::new(path))?;
    }
    add_libraries(&mut tree, &layout.libdir)?;
    if layout.with_command {
        add_command(&mut tree)?;
    }
    Ok(tree)
}

fn add_libraries(tree: &mut Tree, libdir: &Path) -> Result<()> {
    let (soname, full_name) = (format!("liblgs.so.{MAJOR}"), format!("liblgs.so.{VERSION}"));
    let libraries = Libraries::build(&soname)?;
    tree.file(libdir.join("liblgs.a"), libraries.archive);
    tree.program(libdir.join(&full_name), libraries.shared);
    tree.link(libdir.join(&soname), &full_name);
    tree.link(libdir.join("liblgs.so"), &soname);
    Ok(())
}

fn add_command(tree: &mut Tree) -> Result<()> {
    cargo().args(["build", "--release", "--package", "lgs-cli"]).run()?;
    let command = target_dir()?.join("release/lgs");
    tree.program("bin/lgs", fs::read(&command)?);
    for (arguments, path) in PRINTED {
        tree.file(path, Command::new(&command).args(arguments).read()?);
    }
    Ok(())
}

fn text(path: &Path) -> Result<&str> {
    path.to_str().with_context(|| format!("{} is not UTF-8", path.display()))
}

fn pkg_config_escape(path: &str) -> String {
    let escape = |text: String, special: &char| text.replace(*special, &format!("\\{special}"));
    ['\\', ' ', '#', '"', '\''].iter().fold(path.into(), escape)
}

#[test]
fn the_pkg_config_prefix_is_fixed_or_found() {
    let mut layout = Layout { libdir: "lib/arch".into(), ..Layout::relocatable(false) };
    assert_eq!(layout.fill("@prefix@/@libdir@").unwrap(), "${pcfiledir}/../../../lib/arch");
    layout.fixed_prefix = Some("/opt/my libs #2".into());
    assert_eq!(layout.fill("@prefix@").unwrap(), r"/opt/my\ libs\ \#2");
}
