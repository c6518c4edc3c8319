//! Reads the fields of a GPS receiver's sentences as their bytes arrive, without a buffer for the line.

#![no_std]
#![no_main]

use core::{hint::black_box, ops::Range, panic::PanicInfo};

use approx_core::CaptureScanner;
use cortex_m_semihosting::{debug, hio};

approx_macro::grammar! {
    /// A position such as `$GPGLL,5130.44,N,00007.65,W,091502,A`, or the answer to a command.
    #[approx(layout = "small", captures("latitude", "south", "longitude", "west", "time", "ok", "error"))]
    Sentence {
        sentence  = (position | ok | error) "\r"?;
        position  = "$GPGLL," latitude "," ("N" | south) "," longitude "," ("E" | west) "," time ",A";
        latitude  = digit{4} "." digit{2};
        longitude = digit{5} "." digit{2};
        time      = digit{6};
        south     = "S";
        west      = "W";
        ok        = "OK";
        error     = "ERROR " digit{1,3};
        digit     = '0'..='9';
    }
}

const _: () = assert!(size_of::<CaptureScanner<Sentence>>() <= 32);

/// What is known of the line so far. It counts only if the line gets Yes.
#[derive(Default)]
struct Reading {
    /// The digits since the last field ended, as a number.
    digits: i32,
    latitude: i32,
    longitude: i32,
    time: i32,
    answer: Option<Result<(), i32>>,
}

impl Reading {
    fn add(&mut self, byte: u8) {
        if byte.is_ascii_digit() {
            self.digits = self.digits.wrapping_mul(10).wrapping_add((byte - b'0').into());
        }
    }

    /// A field is reported with the byte after it, so its digits have just been added up.
    fn take(&mut self, rule: SentenceRule, _offsets: Range<usize>) {
        let number = core::mem::take(&mut self.digits);
        match rule {
            SentenceRule::Latitude => self.latitude = number,
            SentenceRule::South => self.latitude = -self.latitude,
            SentenceRule::Longitude => self.longitude = number,
            SentenceRule::West => self.longitude = -self.longitude,
            SentenceRule::Time => self.time = number,
            SentenceRule::Ok => self.answer = Some(Ok(())),
            SentenceRule::Error => self.answer = Some(Err(number)),
        }
    }
}

/// Stands in for a UART. The optimizer cannot see what will arrive.
fn received() -> impl Iterator<Item = u8> {
    include_bytes!("../received.txt").iter().map(|&byte| black_box(byte))
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (mut scanner, mut reading) = (Sentence::capture_scanner(), Reading::default());
    for byte in received() {
        if byte != b'\n' {
            scanner.push(byte, |rule, offsets| reading.take(rule, offsets));
            reading.add(byte);
            continue;
        }
        let verdict = scanner.finish(|rule, offsets| reading.take(rule, offsets));
        match core::mem::take(&mut reading) {
            _ if !verdict.is_yes() => report("rejected", &[]),
            Reading { answer: Some(Ok(())), .. } => report("done", &[]),
            Reading { answer: Some(Err(code)), .. } => report("failed", &[code]),
            Reading { latitude, longitude, time, .. } => report("at", &[latitude, longitude, time]),
        }
    }
    exit(debug::EXIT_SUCCESS)
}

fn report(text: &str, numbers: &[i32]) {
    write(text.as_bytes());
    for number in numbers {
        write(if *number < 0 { b" -" } else { b" " });
        write_digits(number.unsigned_abs());
    }
    write(b"\n");
}

fn write_digits(number: u32) {
    if number >= 10 {
        write_digits(number / 10);
    }
    write(&[b'0' + (number % 10) as u8]);
}

fn write(bytes: &[u8]) {
    if hio::hstdout().and_then(|mut out| out.write_all(bytes)).is_err() {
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
