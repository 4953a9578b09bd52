//! What two or more Torana functions need.
