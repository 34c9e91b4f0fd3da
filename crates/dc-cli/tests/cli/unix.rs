//! Links, modes, special files and terminals.

use std::ffi::OsStr;
use std::fs::{self, File, Permissions};
use std::io::{Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::process::{Child, Command};
use std::sync::mpsc::{Receiver, channel};
use std::thread;
use std::time::Duration;

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::sandbox::{Sandbox, assert_mentions, succeeded};

#[test]
fn output_goes_through_symbolic_links_even_dangling_ones() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("folder")).unwrap();
    symlink("folder/inner", sandbox.path("outer")).unwrap();
    symlink("target", sandbox.path("folder/inner")).unwrap();
    for (line, product) in [("int mul 2 3 -o outer", "6\n"), ("int mul 2 4 -o outer", "8\n")] {
        sandbox.answer(line);
        assert_eq!(sandbox.read("folder/target"), product);
        assert!(sandbox.path("outer").is_symlink() && sandbox.path("folder/inner").is_symlink());
    }
    symlink("loop", sandbox.path("loop")).unwrap();
    assert_mentions(&sandbox.error(1, "int mul 2 3 -o loop"), "symbolic links");
}

#[test]
fn a_replaced_file_keeps_its_mode_and_a_new_one_gets_the_usual() {
    let sandbox = Sandbox::new();
    let mode = |name| fs::metadata(sandbox.path(name)).unwrap().permissions().mode() & 0o777;
    sandbox.write("usual", "").write("old", "");
    fs::set_permissions(sandbox.path("old"), Permissions::from_mode(0o760)).unwrap();
    sandbox.answer("int mul 2 3 -o old");
    sandbox.answer("int mul 2 3 -o new");
    assert_eq!((mode("old"), mode("new")), (0o760, mode("usual")));
}

#[test]
fn dev_stdout_adds_to_a_file_that_the_shell_opened() {
    let sandbox = Sandbox::new();
    let mut log = File::create(sandbox.path("log")).unwrap();
    log.write_all(b"before\n").unwrap();
    let mut command = sandbox.command("int mul 2 3 -o /dev/stdout");
    succeeded(command.stdout(log.try_clone().unwrap()).output().unwrap());
    log.write_all(b"after\n").unwrap();
    assert_eq!(sandbox.read("log"), "before\n6\nafter\n");
}

#[test]
fn a_named_pipe_is_written_to_and_not_replaced() {
    let sandbox = Sandbox::new();
    assert!(Command::new("mkfifo").arg(sandbox.path("pipe")).status().unwrap().success());
    let child = sandbox.command("int mul 2 3 -o pipe").spawn().unwrap();
    assert_eq!(sandbox.read("pipe"), "6\n");
    succeeded(child.wait_with_output().unwrap());
    assert!(fs::metadata(sandbox.path("pipe")).unwrap().file_type().is_fifo());
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = File::options().write(true).open("/dev/full").unwrap();
    let output = Sandbox::new().command("int mul 2 3").stdout(full).output().unwrap();
    assert_mentions(&crate::sandbox::failed(1, output), "cannot write standard output");
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_name_need_not_be_unicode() {
    let sandbox = Sandbox::new();
    fs::write(sandbox.path("").join(OsStr::from_bytes(b"caf\xe9")), "21").unwrap();
    let output = sandbox.command("int mul 2").arg(OsStr::from_bytes(b"@caf\xe9")).output();
    assert_eq!(succeeded(output.unwrap()), "42\n");
}

/// Starts `line` with a new terminal as its standard error, and passes on what appears there.
fn on_a_terminal(sandbox: &Sandbox, line: &str) -> (Child, Receiver<u8>) {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let name = ptsname(&screen, Vec::new()).unwrap();
    let terminal = File::options().write(true).open(OsStr::from_bytes(name.as_bytes())).unwrap();
    let child = sandbox.command(line).env("TERM", "xterm").stderr(terminal).spawn().unwrap();
    let (sender, shown) = channel();
    let bytes = std::io::BufReader::new(File::from(screen)).bytes().map_while(Result::ok);
    thread::spawn(move || { bytes }.try_for_each(|byte| sender.send(byte)));
    (child, shown)
}

#[test]
fn only_long_work_on_a_terminal_shows_progress() {
    let sandbox = Sandbox::new();
    let (quick, shown) = on_a_terminal(&sandbox, "int mul 2 3");
    assert_eq!(succeeded(quick.wait_with_output().unwrap()), "6\n");
    assert_eq!(shown.iter().count(), 0);

    // Both wait for their input until the one on the terminal has shown its spinner.
    let piped = sandbox.command("int mul 2 -").spawn().unwrap();
    let (watched, shown) = on_a_terminal(&sandbox, "int mul 2 -");
    let mut screen = Vec::new();
    while !screen.ends_with(b"reading 1s") {
        screen.push(shown.recv_timeout(Duration::from_secs(30)).expect("a spinner"));
    }
    for mut child in [piped, watched] {
        child.stdin.take().unwrap().write_all(b"3").unwrap();
        assert_eq!(succeeded(child.wait_with_output().unwrap()), "6\n");
    }
    assert!(shown.iter().collect::<Vec<_>>().ends_with(b"\x1b[2K"), "the line is erased");
}
