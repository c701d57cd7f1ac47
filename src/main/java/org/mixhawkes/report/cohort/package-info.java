/** What pictures show of a cohort: its arms, its rates over time, and changes from baseline. */
package org.mixhawkes.report.cohort;
