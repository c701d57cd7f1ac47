package org.mixhawkes.prediction.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mixhawkes.data.binding.BoundModel;

/** Two settings of the same columns, with values written as in a file. */
public record Contrast(Map<String, String> set, Map<String, String> against) {
    /** A factor with more levels is compared only when asked. */
    static final int MOST_LEVELS = 8;

    /** Each level of each factor, against its first. */
    public static List<Contrast> ofFactors(BoundModel bound) {
        List<Contrast> contrasts = new ArrayList<>();
        bound.factorLevels().forEach((column, levels) -> {
            for (int k = 1; k < levels.size() && levels.size() <= MOST_LEVELS; k++) {
                contrasts.add(new Contrast(Map.of(column, levels.get(k)), Map.of(column, levels.get(0))));
            }
        });
        return contrasts;
    }

    public String label() {
        return label(set) + " vs " + label(against);
    }

    static String label(Map<String, String> setting) {
        return setting.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(" & "));
    }
}
