//! For each line of input, hashes it with Torana's parameters and prints the milliseconds taken.

use std::time::Instant;

use argon2::{Algorithm, Argon2, Block, Params, Version};

fn main() -> Result<(), argon2::Error> {
    let params = Params::new(64 * 1024, 4, 2, None)?;
    let mut memory = vec![Block::new(); params.block_count()];
    let hasher = Argon2::new(Algorithm::Argon2id, Version::V0x13, params);
    for password in std::io::stdin().lines().map_while(Result::ok) {
        let started = Instant::now();
        hasher.hash_password_into_with_memory(password.as_bytes(), &[0; 16], &mut [0; 32], &mut memory)?;
        println!("{}", started.elapsed().as_secs_f64() * 1000.0);
    }
    Ok(())
}
