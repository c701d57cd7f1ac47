/** What pictures show of a cohort: its arms, its rates over time, changes from baseline, and its times in a reader's units. */
package org.mixhawkes.report.cohort;
