package org.mixhawkes.posterior;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.mixhawkes.data.binding.BoundModel;

/**
 * A fit at some point between its start and its end. Until the end, its chains may differ in length.
 *
 * @param release the version of mixhawkes that began it
 * @param warnings those that reading the model and the data gave
 */
public record Run(
        BoundModel bound, Settings settings, String release, List<String> warnings, List<ChainRecord> chains) {

    public static Run unstarted(BoundModel bound, Settings settings, String release, List<String> warnings) {
        return new Run(
                bound, settings, release, warnings, Collections.nCopies(settings.chains(), ChainRecord.UNSTARTED));
    }

    public Run withChains(List<ChainRecord> others) {
        return new Run(bound, settings, release, warnings, others);
    }

    public Run withDraws(int count) {
        return new Run(bound, settings.withDraws(count), release, warnings, chains);
    }

    /** The draws per chain that the furthest chain has made or begun. */
    public int drawsBegun() {
        long sweeps = chains.stream().mapToLong(ChainRecord::sweeps).max().orElse(0);
        return (int) ((Math.max(0, sweeps - settings.warmup()) + settings.thin() - 1) / settings.thin());
    }

    /** With a warning that goes before the others. */
    public Run headedBy(String warning) {
        return new Run(
                bound,
                settings,
                release,
                Stream.concat(Stream.of(warning), warnings.stream()).toList(),
                chains);
    }
}
