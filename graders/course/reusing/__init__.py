"""Work that one run of `grade` leaves for the next, so that only what has changed is marked."""
