//! Checks lines as their bytes arrive, without a buffer: each is a command, or settings in JSON.

#![no_std]
#![no_main]

use core::{hint::black_box, panic::PanicInfo};

use approx_core::{Scanner, Verdict};
use cortex_m_semihosting::{debug, hio};

approx_macro::grammar! {
    /// Commands for a lamp, such as `repeat 3 (on; wait 100; off)`.
    #[approx(method = "depth:3", layout = "small", max_bytes = 2048)]
    #[accepts("repeat 3 (on; wait 100; off)")]
    #[rejects("repeat 3 (on")]
    Command {
        commands = command ("; " command)*;
        command  = "on" | "off" | "wait " number | "repeat " number " (" commands ")";
        number   = re!("[1-9][0-9]{0,3}");
    }
}

include!(concat!(env!("OUT_DIR"), "/json.rs"));

/// Twelve bytes hold all 32 levels of JSON's stack.
type Settings = Scanner<Json, 12>;

const _: () = assert!(size_of::<Scanner<Command>>() == 8 && size_of::<Settings>() == 12);

/// Stands in for a UART. The optimizer cannot see what will arrive.
fn received() -> impl Iterator<Item = u8> {
    include_bytes!("../received.txt").iter().map(|&byte| black_box(byte))
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (mut command, mut settings) = (Command::scanner(), Settings::with_room(Json));
    for byte in received() {
        if byte != b'\n' {
            command.push(byte);
            settings.push(byte);
            continue;
        }
        report(match (command.verdict(), settings.verdict()) {
            (Verdict::Yes, _) => "command\n",
            (_, Verdict::Yes) => "settings\n",
            (Verdict::No, Verdict::No) => "rejected\n",
            _ => "too deep to tell\n",
        });
        command.reset();
        settings.reset();
    }
    exit(debug::EXIT_SUCCESS)
}

fn report(text: &str) {
    if hio::hstdout().and_then(|mut out| out.write_all(text.as_bytes())).is_err() {
        exit(debug::EXIT_FAILURE);
    }
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    exit(debug::EXIT_FAILURE)
}
