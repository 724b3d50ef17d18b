# Results of 0.2.0 that were wrong, and have been corrected: each with its reason, as a command of sed.
