package org.mixhawkes.study;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.sampler.Sampler;
import org.mixhawkes.text.InputException;
import org.mixhawkes.workflow.Version;

/**
 * One cell of the grid: how its data are made, and how they are fitted.
 *
 * @param levels its level of each factor
 * @param seed the study's
 */
record Scenario(Map<String, String> levels, long seed, Cohort cohort, List<Analysis> analyses) {
    /** The data follow from the seed, the levels and the number alone; a fit's draws, from those and its name. */
    Replicate run(int number) {
        long replicateSeed = derive(seed, hash(ScenarioGrid.label(new TreeMap<>(levels))), number);
        DataSet data;
        try {
            data = cohort.draw(replicateSeed);
        } catch (InputException fault) {
            List<Replicate.Fit> fits =
                    analyses.stream().map(unused -> failure(fault)).toList();
            return new Replicate(fingerprint(), number, Double.NaN, Double.NaN, fits);
        }
        List<Replicate.Fit> fits = new ArrayList<>();
        for (Analysis analysis : analyses) {
            try {
                fits.add(new Replicate.Fit("", analysis.fit(data, derive(replicateSeed, hash(analysis.name())))));
            } catch (CancellationException cancelled) {
                throw cancelled;
            } catch (RuntimeException fault) {
                // Even a bug is counted and shown: it would recur on every resumption, and so block the study.
                fits.add(failure(fault));
            }
        }
        return new Replicate(fingerprint(), number, data.eventsPerSubject(), data.clampedShare(), fits);
    }

    /** All that decides a replicate's results, beside its number. */
    String definition() {
        return "mixhawkes " + Version.current() + ", chains of version " + Sampler.STATE_VERSION + "\nseed " + seed
                + "\nscenario " + ScenarioGrid.label(new TreeMap<>(levels)) + "\n" + cohort.definition()
                + analyses.stream().map(Analysis::definition).collect(Collectors.joining());
    }

    String fingerprint() {
        return HexFormat.of().toHexDigits(hash(definition()));
    }

    private static Replicate.Fit failure(RuntimeException fault) {
        String reason = fault instanceof InputException
                ? String.valueOf(fault.getMessage())
                : "A bug in mixhawkes, which is worth reporting: " + fault;
        return new Replicate.Fit(reason, List.of());
    }

    private static long derive(long seed, long... keys) {
        return new Variates(seed, keys).source().nextLong();
    }

    static long hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return ByteBuffer.wrap(digest).getLong();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
