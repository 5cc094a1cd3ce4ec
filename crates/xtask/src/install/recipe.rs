//! What to build and for which system, and the cargo commands that do it.

use std::{env, path::Path, process::Command};

use anyhow::{Context, Result};
use testkit::{Artifacts, BUILD_LIBRARIES, HOST, Run, cargo, workspace_root};

use super::platform::{Format, Platform};
use crate::binutils::words;

#[derive(clap::Args)]
pub struct Recipe {
    /// Rust's target
    #[arg(long)]
    pub target: Option<String>,
    /// Cargo's profile
    #[arg(long)]
    pub profile: String,
    /// Use no operating system
    #[arg(long)]
    pub freestanding: bool,
    /// Also build the shared library
    #[arg(long)]
    pub shared: bool,
    /// Also build the command
    #[arg(long)]
    pub command: bool,
    /// Flags for every crate, which replace those of the environment and of cargo's configuration.
    #[arg(skip)]
    pub rustflags: Option<Vec<String>>,
}

impl Recipe {
    /// Both libraries, as `cargo build --release` would build them.
    pub fn release(command: bool) -> Self {
        let profile = "release".into();
        Self { target: None, profile, freestanding: false, shared: true, command, rustflags: None }
    }

    /// If cargo is configured with a target, then this program was itself built for it.
    pub fn target(&self) -> &str {
        self.target.as_deref().unwrap_or(HOST)
    }

    pub fn platform(&self) -> Result<Platform> {
        let mut platform = Platform::of(self.target())?;
        if self.freestanding {
            platform.system_libraries.clear();
        }
        platform.shared.take_if(|_| !self.shared);
        Ok(platform)
    }

    /// Whether there is also a WebAssembly module for JavaScript.
    pub fn has_module(&self) -> bool {
        self.target() == "wasm32-unknown-unknown" && !self.freestanding
    }

    /// The features of `lgs-capi`. Rust's standard library needs an unwinder, and the one that
    /// `musl-gcc` links is made for glibc.
    pub fn library_features(&self) -> &'static [&'static str] {
        match (self.freestanding, self.target().contains("-musl")) {
            (true, _) => &["--no-default-features"],
            (false, true) => &["--no-default-features", "--features=hosted"],
            (false, false) => &[],
        }
    }

    pub fn build_library(&self) -> Result<Artifacts> {
        let is_plain = self.target.is_none() && self.profile == "release";
        if is_plain && self.library_features().is_empty() {
            // The build that the tests and the README make, so it is often there already.
            return Artifacts::build(cargo().args(BUILD_LIBRARIES));
        }
        let mut cargo = self.cargo_rustc("lgs-capi");
        cargo.arg(match self.has_module() {
            true => "--crate-type=staticlib,cdylib",
            false => "--crate-type=staticlib",
        });
        if let without_std @ [_, ..] = self.library_features() {
            // LTO drops what is unused of `core` and `alloc`.
            let settings = ["panic='abort'", "lto=true"];
            cargo.args(settings.map(|line| format!("--config=profile.{}.{line}", self.profile)));
            cargo.args(without_std);
        }
        Artifacts::build(&mut cargo)
    }

    pub fn build_command(&self) -> Result<Artifacts> {
        let flags = self.command_link_flags()?;
        Artifacts::build_with(self.cargo_rustc("lgs-cli").arg("--bin=lgs"), &flags)
    }

    /// Makes rustc link with the C toolchain and its flags.
    fn command_link_flags(&self) -> Result<Vec<String>> {
        let is_msvc = self.platform()?.format == Format::Msvc;
        let mut linker = words(if is_msvc { "LD" } else { "CC" });
        // rustc takes no launcher such as ccache, and brings its own musl.
        linker.drain(..linker.iter().take_while(|word| !word.starts_with('-')).count().max(1) - 1);
        let program = linker.first().filter(|program| !program.ends_with("musl-gcc"));
        let mut flags: Vec<_> =
            program.iter().map(|program| format!("-Clinker={program}")).collect();

        let own_flags = env::var_os("COMMAND_LDFLAGS").is_some();
        let ldflags = words(if own_flags { "COMMAND_LDFLAGS" } else { "LDFLAGS" });
        let arguments = linker.iter().skip(1).chain(&ldflags).filter(|flag| suits_rust(flag));
        flags.extend(arguments.map(|flag| format!("-Clink-arg={flag}")));
        Ok(flags)
    }

    fn cargo_rustc(&self, package: &str) -> Command {
        let mut cargo = cargo();
        cargo.args(["rustc", "--package", package, "--profile", &self.profile]);
        cargo.args(self.target.iter().map(|target| format!("--target={target}")));
        cargo.envs(self.rustflags.iter().map(|all| ("CARGO_ENCODED_RUSTFLAGS", all.join("\x1f"))));
        cargo
    }

    pub fn pointer_bytes(&self) -> Result<u32> {
        let settings = rustc().args(["--print=cfg", "--target", self.target()]).read()?;
        let width = settings.lines().find_map(|line| line.strip_prefix("target_pointer_width="));
        Ok(width.context("rustc names no pointer width")?.trim_matches('"').parse::<u32>()? / 8)
    }
}

/// Whether a flag for linking C can be used on what rustc made. Its bitcode is for another LLVM,
/// and neither the command nor a shared library can be static on request.
pub fn suits_rust(flag: &str) -> bool {
    !flag.starts_with("-flto") && !["-static", "--static", "-static-pie"].contains(&flag)
}

fn rustc() -> Command {
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.current_dir(workspace_root());
    rustc
}

/// The folder of Rust's toolchain.
pub fn sysroot() -> Result<Box<Path>> {
    Ok(Path::new(rustc().arg("--print=sysroot").read()?.trim_end()).into())
}
