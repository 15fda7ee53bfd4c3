//! Runs lines as the prompt would, with a time-out and a file in memory: `cargo run --example session`.

use std::time::Duration;

use ponens::{Error, Role, Session};

fn main() -> Result<(), Error> {
    let mut session = Session::new().with_timeout(Duration::from_secs(5));
    println!("8 queens have {} solutions", session.run("count queens(8)").into_result()?);

    session.add_file("argument.txt", "rain ==> wet\nwet\n∴ rain");
    let reply = session.run("entails? read(\"argument.txt\")").into_result()?;
    println!("{}", reply.json());
    for (role, piece) in reply.pieces() {
        match role {
            Role::Yes | Role::No => print!("**{piece}**"),
            _ => print!("{piece}"),
        }
    }
    println!();

    let line = "taut? p ^ q";
    if let Some(error) = session.run(line).error() {
        let place = error.span().map_or("", |span| &line[span]);
        println!("`{place}` is the trouble: {}", error.hint().unwrap_or("there is no hint"));
    }
    Ok(())
}
