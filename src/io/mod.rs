//! Files in, plans out.
