package org.mixhawkes.study;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.mixhawkes.posterior.Diagnostics;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.SortedDraws;

/**
 * What is kept of one data set and its fits.
 *
 * @param scenario the scenario's fingerprint
 * @param number counts from 1
 * @param events those that were seen, per subject; NaN if no data could be made
 * @param clamped the share of subjects whose branching ratio was clamped; NaN if no data could be made
 */
public record Replicate(String scenario, int number, double events, double clamped, List<Fit> fits) {
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

    /**
     * One fit.
     *
     * @param failure why there are no estimates; empty if there are
     */
    public record Fit(String failure, List<Estimate> estimates) {
        boolean failed() {
            return !failure.isEmpty();
        }
    }

    /**
     * One variable of one fit.
     *
     * @param truth NaN if the model that made the data has no such variable
     * @param ess the smaller of the bulk and tail effective sample sizes
     */
    public record Estimate(
            String variable,
            double truth,
            double mean,
            double median,
            double sd,
            double lower,
            double upper,
            double rhat,
            double ess) {
        static Estimate of(
                String variable, double truth, SortedDraws sample, Interval.Bounds bounds, Diagnostics diagnostics) {
            return new Estimate(
                    variable,
                    truth,
                    sample.mean(),
                    sample.median(),
                    sample.sd(),
                    bounds.lower(),
                    bounds.upper(),
                    diagnostics.rhat(),
                    diagnostics.ess());
        }
    }

    /** Every number reads back exactly. */
    public String toJson() {
        try {
            return JSON.writeValueAsString(this);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Nothing if the text is damaged. */
    public static Optional<Replicate> fromJson(String text) {
        try {
            return Optional.ofNullable(JSON.readValue(text, Replicate.class));
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
    }
}
