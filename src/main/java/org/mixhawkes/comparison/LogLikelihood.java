package org.mixhawkes.comparison;

/** The log probability of a subject's diary, and its Monte Carlo standard error, which is 0 where it is exact. */
record LogLikelihood(double value, double mcse) {}
