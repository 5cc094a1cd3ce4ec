//! A signal at any moment leaves the old keys or the new ones, and nothing else.

use std::{
    ffi::c_int,
    fs::{self, File},
    io::{self, Read},
    os::unix::process::{CommandExt, ExitStatusExt},
    process::{Child, Command, ExitStatus, Stdio},
    ptr,
};

use libc::{SIGHUP, SIGINT, SIGKILL, SIGQUIT, SIGTERM};

use crate::shell::Shell;

const SIGNALS: [c_int; 4] = [SIGINT, SIGTERM, SIGHUP, SIGQUIT];
const KEYGEN: &str = "keygen --set LGS-KEM-q16m17k11";

/// Starts `command` with this action for the four signals, whatever the test inherited.
fn spawn(command: &mut Command, action: libc::sighandler_t) -> Child {
    let prepare = move || {
        for signal in SIGNALS {
            // SAFETY: the action is no function.
            unsafe { libc::signal(signal, action) };
        }
        Ok(())
    };
    // SAFETY: it makes only system calls.
    unsafe { command.pre_exec(prepare) }.spawn().unwrap()
}

fn send(child: &Child, signal: c_int) {
    // SAFETY: it has no precondition. The child has not been waited for, so the number is its own.
    assert_eq!(unsafe { libc::kill(child.id() as i32, signal) }, 0);
}

/// Runs `keygen`, and sends `signal` at system call number `moment` after its warning, which comes
/// before it touches any file. Returns `None` if it has finished by then.
fn interrupt(mut command: Command, signal: c_int, moment: usize) -> Option<ExitStatus> {
    let trace = |request, pid: i32| {
        // SAFETY: these requests read neither pointer.
        let result = unsafe { libc::ptrace(request, pid, ptr::null::<u8>(), ptr::null::<u8>()) };
        if result == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
    };
    let errors = tempfile::tempfile().unwrap();
    command.stderr(errors.try_clone().unwrap());
    // SAFETY: it makes only a system call.
    unsafe { command.pre_exec(move || trace(libc::PTRACE_TRACEME, 0)) };
    #[expect(clippy::zombie_processes, reason = "`waitpid` reaps it")]
    let mut child = spawn(&mut command, libc::SIG_DFL);
    let (pid, mut status, mut stops) = (child.id() as i32, 0, 0);
    loop {
        // SAFETY: the pointer is to an integer.
        assert_eq!(unsafe { libc::waitpid(pid, &mut status, 0) }, pid);
        if !libc::WIFSTOPPED(status) {
            assert_eq!(status, 0);
            return None;
        }
        stops += usize::from(errors.metadata().unwrap().len() > 0);
        // It stops on the way into each call, and on the way out.
        if stops > 2 * moment {
            break;
        }
        trace(libc::PTRACE_SYSCALL, pid).unwrap();
    }
    send(&child, signal);
    if signal != SIGKILL {
        trace(libc::PTRACE_DETACH, pid).unwrap();
    }
    Some(child.wait().unwrap())
}

/// What has become of one key's file.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Fate {
    Old,
    New,
}

/// Interrupts `keygen` at each moment in turn, and returns the fates of `pk` and `sk`.
/// The key `redirected`, if any, goes to standard output, as if by the shell's `>`.
fn fates(signal: c_int, force: bool, redirected: Option<&str>) -> Vec<[Fate; 2]> {
    let mut all = Vec::new();
    for moment in 0.. {
        let shell = Shell::new();
        let names = ["pk", "sk"];
        if force {
            names.iter().for_each(|name| shell.write(name, "old"));
        }
        let [pk, sk] = names.map(|name| if redirected == Some(name) { "-" } else { name });
        let mut command = shell.lgs(&format!("{KEYGEN} --pk {pk} --sk {sk}"));
        command.args(force.then_some("--force"));
        if let Some(name) = redirected {
            command.stdout(File::create(shell.path(name)).unwrap());
        }
        let contents = || names.map(|name| fs::read(shell.path(name)).ok());
        let before = contents();
        let Some(status) = interrupt(command, signal, moment) else { break };

        assert_eq!(status.signal(), Some(signal), "moment {moment}");
        let after = contents();
        let fate = [0, 1].map(|key| if before[key] == after[key] { Fate::Old } else { Fate::New });
        if signal != SIGKILL {
            assert!(
                shell.names().iter().all(|name| names.contains(&name.as_str())),
                "moment {moment}"
            );
        }
        if fate == [Fate::New; 2] {
            let derived = shell.lgs("pubkey --scheme kem --sk sk").output().unwrap();
            assert!(derived.stdout == shell.read("pk"), "moment {moment}");
        }
        all.push(fate);
    }
    all.dedup();
    all
}

#[test]
fn at_every_system_call_a_signal_leaves_both_keys_old_or_both_new() {
    let both = [[Fate::Old; 2], [Fate::New; 2]];
    for signal in SIGNALS {
        for force in [false, true] {
            assert_eq!(fates(signal, force, None), both, "signal {signal}, force {force}");
        }
    }
    for redirected in ["pk", "sk"] {
        assert_eq!(fates(SIGINT, true, Some(redirected)), both, "{redirected}");
    }
}

#[test]
fn not_even_sigkill_leaves_a_new_public_key_beside_an_old_secret_one() {
    let secret_first = [[Fate::Old; 2], [Fate::Old, Fate::New], [Fate::New; 2]];
    for redirected in [None, Some("pk"), Some("sk")] {
        assert_eq!(fates(SIGKILL, true, redirected), secret_first, "{redirected:?}");
    }
}

/// Starts `keygen`, and returns when its secret key is in a temporary file and its public key,
/// which is more than a pipe holds, has begun to come.
fn stalled(shell: &Shell, action: libc::sighandler_t) -> Child {
    let mut command = shell.lgs("keygen --set LGS-KEM-q2m62k46 --pk - --sk sk --force");
    let mut child = spawn(command.stdout(Stdio::piped()).stderr(Stdio::null()), action);
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    assert!(shell.names()[0].starts_with(".lgs-"));
    child
}

#[test]
fn any_fatal_signal_ends_a_wait_for_a_slow_reader() {
    let others = [libc::SIGALRM, libc::SIGUSR1, libc::SIGXCPU, libc::SIGABRT, libc::SIGRTMAX()];
    for signal in SIGNALS.into_iter().chain(others) {
        let shell = Shell::new();
        shell.write("sk", "old");
        let mut child = stalled(&shell, libc::SIG_DFL);
        send(&child, signal);
        let status = child.wait().unwrap();
        assert_eq!((status.signal(), status.core_dumped()), (Some(signal), false));
        assert_eq!((shell.names(), shell.read("sk")), (vec!["sk".into()], b"old".into()));
    }
}

#[test]
fn a_signal_that_the_parent_ignores_stays_ignored() {
    let shell = Shell::new();
    let child = stalled(&shell, libc::SIG_IGN);
    SIGNALS.into_iter().for_each(|signal| send(&child, signal));
    assert!(child.wait_with_output().unwrap().status.success());
    assert_eq!(shell.names(), ["sk"]);
}

#[test]
fn an_interrupted_export_leaves_no_part_of_a_file() {
    let shell = Shell::new();
    let mut command = shell.lgs("kat export . --set LGS-KEM-q8m20k14 --count 100000");
    let mut child = spawn(&mut command, libc::SIG_DFL);
    while shell.names().len() < 2 && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    send(&child, SIGTERM);
    assert_eq!(child.wait().unwrap().signal(), Some(SIGTERM));
    assert!(shell.names().is_empty());
}
