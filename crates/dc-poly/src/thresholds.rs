//! Every size at which the tuned code changes method.
