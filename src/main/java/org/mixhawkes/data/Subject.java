package org.mixhawkes.data;

/** One subject's diary and design rows. Under {@code offspring ~ none} the offspring row has no columns. */
public record Subject(String id, Diary diary, Covariates background, Covariates offspring) {}
