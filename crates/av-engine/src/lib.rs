//! Runs a Plan on threads joined by bounded queues.
