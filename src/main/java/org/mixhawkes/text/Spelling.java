package org.mixhawkes.text;

import java.util.Collection;
import java.util.Locale;

/** Finds the known word that a mistyped one was meant to be. */
public final class Spelling {
    private static final int LONGEST = 200;

    private Spelling() {}

    /** A sentence such as {@code " Did you mean 'age'?"}, with its leading space, or nothing if no word is close. */
    public static String suggestion(String word, Collection<String> known) {
        String typed = word.toLowerCase(Locale.ROOT);
        String best = "";
        int least = Math.max(1, (typed.length() + 1) / 3) + 1;
        for (String candidate : known) {
            String lower = candidate.toLowerCase(Locale.ROOT);
            if (typed.length() > LONGEST || lower.length() > LONGEST) {
                continue;
            }
            int distance = distance(typed, lower);
            if (Math.min(typed.length(), lower.length()) >= 3 && (lower.startsWith(typed) || typed.startsWith(lower))) {
                distance = Math.min(distance, Math.max(1, (typed.length() + 1) / 3));
            }
            if (distance < least && distance < Math.max(typed.length(), lower.length())) {
                least = distance;
                best = candidate;
            }
        }
        return best.isEmpty() ? "" : " Did you mean '" + best + "'?";
    }

    /** The optimal string alignment distance: an insertion, deletion, change or swap of neighbours costs 1. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
