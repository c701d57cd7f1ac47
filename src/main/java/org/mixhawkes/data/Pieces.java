package org.mixhawkes.data;

import java.util.Arrays;

/**
 * A subject's time cut into pieces, over each of which every multiplier of the background is constant. Piece {@code p}
 * is {@code (edge(p), edge(p + 1)]}. Subjects on one grid share its arrays, which may run on beyond {@code end}.
 *
 * @param cells the cell of each piece, in rising order. The level of spells changes only between cells
 */
public record Pieces(double[] edges, int[] cells, int size, double end) {
    /** Edges this close, as a share of their size, differ only by rounding. */
    static final double ROUNDING = 1e-9;

    public double edge(int piece) {
        return piece == size ? end : edges[piece];
    }

    public int cellCount() {
        return cells[size - 1] + 1;
    }

    /** The same grid, cut off at an earlier time. */
    public Pieces upTo(double time) {
        return new Pieces(edges, cells, pieceAt(time * (1 - ROUNDING)) + 1, time);
    }

    /** The piece that holds a time. The last also holds any later one. */
    public int pieceAt(double time) {
        int found = Arrays.binarySearch(edges, 1, size, time);
        return (found >= 0 ? found : -found - 1) - 1;
    }

    /** The same, by a walk from a piece that is likely to be near. */
    public int pieceAt(double time, int near) {
        int piece = near;
        while (piece + 1 < size && time > edges[piece + 1]) {
            piece++;
        }
        while (piece > 0 && time <= edges[piece]) {
            piece--;
        }
        return piece;
    }
}
